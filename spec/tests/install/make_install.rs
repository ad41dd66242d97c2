//! `make install` and `make uninstall`.

use std::os::unix::fs::{MetadataExt, symlink};

use super::*;

/// Every entry below a folder: its path and, for a file, its checksum.
fn contents(folder: &Path) -> String {
    let list = "{ find . -printf '%p %y %l\\n'; find . -type f -exec sha256sum {} +; } | sort";
    run(Command::new("sh").args(["-c", list]).current_dir(folder))
}

fn uninstall(folder: &Path) -> String {
    make("uninstall", &[("PLUGIN_DIR", folder)])
}

spec! {
    fn a_staged_install_guards_a_room(prosody: Prosody) {
        let stage = folder();
        make("install", &[("DESTDIR", stage.path())]);
        let plugins = stage.path().join("usr/local/lib/prosody/modules");
        let server = loading_from(prosody, &[&plugins]).with("muc_guard").start();
        assert_eq!(status(&server, "muc_guard"), "core: Loaded");
        refuses_a_message(&server);
    }

    fn installing_again_leaves_the_running_library_alone(prosody: Prosody) {
        let plugins = installed();
        let server = loading_from(prosody, &[plugins.path()]).with("muc_guard").start();
        assert_eq!(status(&server, "muc_guard"), "core: Loaded");
        let inode = || fs::metadata(plugins.path().join(LIBRARY)).unwrap().ino();
        let loaded = inode();
        install(plugins.path());
        assert_ne!(inode(), loaded);
        server.reload_module("muc_limits");
        refuses_a_message(&server);
    }

    fn modules_of_the_same_name_step_aside_until_ours_are_removed(prosody: Prosody) {
        let plugins = folder();
        let at = |path| plugins.path().join(path);
        symlink(project_path("target/prosody/community/mod_muc_limits"), at("mod_muc_limits")).unwrap();
        write(at("mod_muc_slow_mode.lua"), "-- another slow mode");
        write(at("muc_terms/mod_muc_terms.lua"), "-- other terms");
        write(at("mod_muc_peertubelivechat_terms/mod_muc_peertubelivechat_terms.lua"), "-- livechat's terms");
        write(at("mod_unrelated.lua"), "-- unrelated");
        let before = contents(plugins.path());

        let said = install(plugins.path());
        assert!(said.contains("/mod_muc_limits to mod_muc_limits.before-muc-guard"), "{said}");
        assert!(!install(plugins.path()).contains("Renamed"));
        let server = loading_from(prosody, &[plugins.path()]).with("muc_guard").with("muc_peertubelivechat_terms").start();
        assert_eq!(status(&server, "muc_guard"), "core: Loaded");
        refuses_a_message(&server);

        uninstall(plugins.path());
        assert_eq!(contents(plugins.path()), before);
    }
}

#[test]
fn uninstalling_keeps_what_someone_changed_or_added() {
    let plugins = folder();
    let at = |path| plugins.path().join(path);
    write(at("mod_muc_limits.lua"), "first");
    install(plugins.path());
    write(at("mod_muc_limits.lua"), "second");
    install(plugins.path());
    write(at("mod_muc_limits.lua"), "third");
    write(at("muc_guard/notes"), "fourth");

    let said = uninstall(plugins.path());
    assert!(said.contains("mod_muc_limits.lua, which has changed"), "{said}");
    let kept = run(Command::new("find").arg(plugins.path()).args(["-type", "f", "-exec", "grep", "-h", "", "{}", "+"]));
    let mut kept: Vec<&str> = kept.lines().collect();
    kept.sort_unstable();
    assert_eq!(kept, ["first", "fourth", "second", "third"]);
}

#[test]
fn an_upgrade_removes_the_files_that_only_the_old_release_had() {
    let plugins = installed();
    let fresh = contents(plugins.path());
    let add_one = "echo old >muc_guard/old.lib.lua && sha256sum muc_guard/old.lib.lua >>muc_guard/manifest";
    run(Command::new("sh").args(["-c", add_one]).current_dir(plugins.path()));
    install(plugins.path());
    assert_eq!(contents(plugins.path()), fresh);
}

#[test]
fn uninstalling_from_the_wrong_folder_says_so() {
    let plugins = folder();
    write(plugins.path().join("mod_muc_limits.lua"), "-- not ours");
    let said = try_make("uninstall", &[("PLUGIN_DIR", plugins.path())]).unwrap_err();
    assert!(said.contains("muc-guard is not in"), "{said}");
    assert!(plugins.path().join("mod_muc_limits.lua").exists());
}

#[test]
fn installing_a_finished_build_needs_no_cargo() {
    let _built = installed();
    let (tools, plugins) = (folder(), folder());
    write_program(&tools.path().join("cargo"), "#!/bin/sh\nexit 1\n");
    let path = format!("{}:/usr/bin:/bin", tools.path().display());
    make("install", &[("PLUGIN_DIR", plugins.path()), ("PATH", Path::new(&path))]);
    assert!(plugins.path().join(LIBRARY).exists());
}

#[test]
fn the_build_is_for_the_lua_that_prosody_runs_on() {
    let tools = folder();
    write_program(&tools.path().join("lua"), "#!/bin/sh\nexec lua5.4 -e '_VERSION = \"Lua 5.3\"' \"$@\"\n");
    let plan_with = |launcher: &str| {
        write_program(&tools.path().join("prosody"), launcher);
        let path = format!("{}:/usr/bin:/bin", tools.path().display());
        try_run(fresh_make().args(["--dry-run", "build"]).env("PATH", path))
    };
    assert!(plan_with("#!/usr/bin/env lua\n").unwrap().contains("--features lua53"));
    assert!(plan_with("#!/usr/bin/lua5.4\n").unwrap().contains("--features lua54"));
    assert!(plan_with("#!/bin/sh\n").unwrap_err().contains("Set LUA_VERSION"));
}
