//! A native library that cannot be used. A traceback in the log fails any of these.

use super::*;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Makes the Lua files those of a later release.
fn upgrade_lua_files(plugins: &Path) {
    let loader = plugins.join("muc_guard/native.lib.lua");
    write(&loader, &fs::read_to_string(&loader).unwrap().replace(VERSION, "99.0.0"));
}

/// The log's one complaint is also the status of `muc_guard`. Returns it.
#[track_caller]
fn diagnosis(server: &Server) -> String {
    let status = status(server, "muc_guard");
    let advice = status.strip_prefix("error: ").unwrap_or_else(|| panic!("the status is {status}"));
    assert!(only_complaint(server).ends_with(advice));
    advice.to_owned()
}

#[track_caller]
fn assert_says(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "{text}\nlacks one of {parts:?}");
}

spec! {
    fn a_missing_library_is_reported_with_the_paths_tried(prosody: Prosody) {
        let plugins = installed();
        let library = plugins.path().join(LIBRARY);
        fs::remove_file(&library).unwrap();
        let server = loading_from(prosody, &[plugins.path()]).with("muc_guard").start();
        assert_says(&diagnosis(&server), &["was not found", "make install LUA_VERSION=5.4", library.to_str().unwrap()]);

        install(plugins.path());
        server.reload_module("muc_guard");
        assert_eq!(status(&server, "muc_guard"), "core: Loaded");
        refuses_a_message(&server);
    }

    /// `make test-lua-versions` does this with the real builds.
    fn a_library_for_another_lua_is_reported(prosody: Prosody) {
        let plugins = installed();
        let source = plugins.path().join("for_lua_5_3.c");
        write(&source, "int lua_newuserdata(void); int luaopen_muc_guard_native(void) { return lua_newuserdata(); }");
        run(Command::new("cc").args(["-shared", "-fPIC", "-o"]).arg(plugins.path().join(LIBRARY)).arg(source));
        let server = loading_from(prosody, &[plugins.path()]).with("muc_guard").start();
        assert_says(&diagnosis(&server), &["built for another Lua", LIBRARY, "make install LUA_VERSION=5.4"]);
    }

    fn a_file_that_is_no_library_is_reported(prosody: Prosody) {
        let plugins = installed();
        write(plugins.path().join(LIBRARY), "");
        let server = loading_from(prosody, &[plugins.path()]).with("muc_guard").start();
        assert_says(&diagnosis(&server), &["cannot be loaded here", LIBRARY, "make install"]);
    }

    fn a_library_of_another_version_is_reported(prosody: Prosody) {
        let plugins = installed();
        upgrade_lua_files(plugins.path());
        let server = loading_from(prosody, &[plugins.path()]).with("muc_guard").start();
        assert_says(&diagnosis(&server), &[LIBRARY, VERSION, "the Lua files are 99.0.0", "Install muc-guard 99.0.0"]);
    }

    fn a_reload_after_an_upgrade_asks_for_a_restart_and_the_old_modules_go_on(prosody: Prosody) {
        let plugins = installed();
        let server = loading_from(prosody, &[plugins.path()]).with("muc_guard").start();
        assert_eq!(status(&server, "muc_guard"), "core: Loaded");
        upgrade_lua_files(plugins.path());
        server.reload_module("muc_guard");
        assert_says(&diagnosis(&server), &["in this process", VERSION, "99.0.0", "Restart Prosody"]);
        refuses_a_message(&server);
    }

    fn a_module_on_its_own_says_the_same_in_the_status_of_muc(prosody: Prosody) {
        let plugins = installed();
        fs::remove_file(plugins.path().join(LIBRARY)).unwrap();
        let server = loading_from(prosody, &[plugins.path()]).with("muc_limits").start();
        assert_says(&only_complaint(&server), &["muc_limits", "was not found", "make install"]);
        assert_says(&status(&server, "muc"), &["error: ", "was not found", "make install"]);

        for name in ["slow_mode", "terms", "peertubelivechat_terms", "affiliations_versioning", "msg_moderate"] {
            let error = server.lua(&format!("return select(2, modulemanager.load({MUC:?}, 'muc_{name}'))"));
            assert!(error.starts_with("muc-guard's native library was not found"), "{name}: {error}");
        }

        install(plugins.path());
        server.load_module("muc_limits");
        assert_eq!(status(&server, "muc"), "core: Loaded");
        refuses_a_message(&server);
    }

    fn muc_guard_on_a_virtual_host_says_where_it_belongs(prosody: Prosody) {
        let server = prosody.start();
        server.lua("assert(modulemanager.load('localhost', 'muc_guard'))");
        server.expect_log("Move it to the modules_enabled of a MUC component");
    }

    fn muc_guard_leaves_out_a_disabled_module(prosody: Prosody) {
        let server = prosody.with("muc_guard").option("modules_disabled", "{ 'muc_msg_moderate' }").start();
        assert_eq!(server.lua("return mod('muc_msg_moderate')"), "nil");
        refuses_a_message(&server);
    }
}
