//! The tarball and the rock.

use std::path::PathBuf;

use super::*;

fn pack(target: &str, dist: &Path) -> PathBuf {
    make(target, &[("DIST_DIR", dist)]);
    fs::read_dir(dist).unwrap().next().expect("nothing was packed").unwrap().path()
}

spec! {
    fn the_tarball_unpacks_into_a_plugin_path(prosody: Prosody) {
        let (dist, plugins) = (folder(), folder());
        run(Command::new("tar").arg("-xf").arg(pack("dist", dist.path())).arg("-C").arg(plugins.path()));
        refuses_a_message(&loading_from(prosody, &[plugins.path()]).with("muc_guard").start());

        make("uninstall", &[("PLUGIN_DIR", plugins.path())]);
        assert_eq!(fs::read_dir(plugins.path()).unwrap().count(), 0);
    }

    fn prosodyctl_installs_and_removes_the_rock(prosody: Prosody) {
        // prosodyctl does not quote the paths that it gives to LuaRocks.
        let (dist, tree) = (TempDir::new().unwrap(), TempDir::new().unwrap());
        let rock = pack("rock", dist.path());
        let program = prosody.version.program("prosodyctl");
        let mut server =
            loading_from(prosody, &[]).global_option("installer_plugin_path", format!("{:?}", tree.path())).start();
        let config = server.config_path();
        let prosodyctl = |verb: &str, what: &Path| run(Command::new(&program).arg("--config").arg(&config).arg(verb).arg(what));

        server.stop();
        prosodyctl("install", &rock);
        server.reconfigure(|prosody| prosody.with("muc_guard"));
        server.boot();
        assert_eq!(status(&server, "muc_guard"), "core: Loaded");
        refuses_a_message(&server);

        prosodyctl("remove", Path::new("mod_muc_guard"));
        assert_eq!(run(Command::new("find").arg(tree.path()).args(["-name", "*muc*"])), "");
    }
}
