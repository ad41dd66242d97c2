//! The steps of docs/operators/moving-over.md, on a model of livechat's layout: one plugin folder in which each
//! module has a folder of its own, and a fixed list of modules in a configuration that we cannot edit.

use std::os::unix::fs::symlink;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use super::*;

const MODULES: [&str; 2] = ["muc_slow_mode", "muc_peertubelivechat_terms"];

struct PeerTube {
    storage: TempDir,
    version: Version,
}

impl PeerTube {
    fn new(version: Version) -> Self {
        let peertube = Self { storage: TempDir::with_prefix("peer tube ").unwrap(), version };
        for folder in ["bin", "peertube-plugin-livechat"] {
            fs::create_dir(peertube.path(folder)).unwrap();
        }
        for name in ["bin/prosody", "bin/prosodyctl"] {
            symlink(project_path("scripts/livechat-prosody"), peertube.path(name)).unwrap();
        }
        peertube.update_livechat();
        peertube
    }

    fn path(&self, relative: &str) -> PathBuf {
        self.storage.path().join(relative)
    }

    fn update_livechat(&self) {
        _ = fs::remove_dir_all(self.path("prosody-modules"));
        for module in MODULES {
            let folder = self.path(&format!("prosody-modules/mod_{module}"));
            fs::create_dir_all(&folder).unwrap();
            fs::write(folder.join(format!("mod_{module}.lua")), "is_livechats = true").unwrap();
        }
    }

    fn configure(&self, mut prosody: Prosody) -> Prosody {
        prosody.plugin_paths = vec![self.path("prosody-modules")];
        MODULES.into_iter().fold(prosody, Prosody::with)
    }

    fn environment(&self) -> [String; 3] {
        let (wrappers, real) = (self.path("bin"), self.version.program("prosody").with_file_name(""));
        [
            format!("PATH={}:{}:{}", wrappers.display(), real.display(), env::var("PATH").unwrap()),
            format!("PROSODY_CONFIG={}", self.config().display()),
            format!("MUC_GUARD_PLUGIN_DIR={}", project_path("target/plugins").display()),
        ]
    }

    fn config(&self) -> PathBuf {
        self.path("peertube-plugin-livechat/prosody/prosody.cfg.lua")
    }

    /// Starts the `prosody` on PATH, as livechat does, with the harness's folder as livechat's own.
    fn start_system_prosody(&self, prosody: Prosody) -> Server {
        let mut prosody = self.configure(prosody).with_global("posix").global_option("pidfile", "'prosody.pid'");
        let script = r#"config=${!#}; ln -sfn "${config%/*}" "${PROSODY_CONFIG%/*}"; exec prosody -F"#;
        let shell = ["bash", "-c", script].map(str::to_owned);
        prosody.launcher = [&["env".to_owned()][..], &self.environment(), &shell].concat();
        prosody.start()
    }

    #[track_caller]
    fn prosodyctl(&self, arguments: &[&str]) -> String {
        let mut command = Command::new("env");
        command.args(self.environment()).args(["prosodyctl", "--config"]).arg(self.config()).args(arguments);
        let output = command.output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    }
}

fn modules_of_livechat(server: &Server) -> usize {
    MODULES.iter().filter(|name| server.lua(&format!("return rawget(mod({name:?}), 'is_livechats')")) == "true").count()
}

spec! {
    fn an_install_into_livechats_folder_holds_until_livechat_is_updated(prosody: Prosody) {
        let peertube = PeerTube::new(prosody.version);
        let mut install = Command::new(project_path("scripts/plugins"));
        install.arg("install").arg(project_path("target/plugins")).env("PLUGIN_DIR", peertube.path("prosody-modules"));
        assert!(install.env_remove("DESTDIR").output().unwrap().status.success());

        let mut server = peertube.configure(prosody).start();
        assert_eq!(modules_of_livechat(&server), 0);
        server.open_room().configure(&[("muc#roomconfig_slow_mode_duration", "600")]);
        let mut alice = server.enter("alice", "Alice");
        alice.speaks("first");
        assert!(is_refused(&mut alice, "second", "wait").contains("600 seconds"));

        peertube.update_livechat();
        server.restart();
        assert_eq!(modules_of_livechat(&server), 2);
        assert_eq!(server.lua("return room()._data.slow_mode_duration"), "600");
    }

    fn the_wrapper_adds_all_of_muc_guard_and_outlasts_an_update(prosody: Prosody) {
        let peertube = PeerTube::new(prosody.version);
        let mut server = peertube.start_system_prosody(prosody);
        fs::write(server.dir().join("muc-guard.cfg.lua"), "muc_max_char_count = 10").unwrap();
        // livechat writes its file again before some reloads.
        server.reconfigure(|prosody| prosody.option("muc_terms_global", "'Be kind.'"));
        let check = peertube.prosodyctl(&["shell", "guard", "check"]);
        assert!(check.contains("muc_max_char_count = 10  (global)") && check.contains("\"Be kind.\""), "{check}");

        peertube.prosodyctl(&["stop"]);
        server.kill();
        peertube.update_livechat();
        server.boot();
        assert_eq!(modules_of_livechat(&server), 0);
        let _owner = server.open_room();
        assert!(is_refused(&mut server.enter("alice", "Alice"), "more than ten bytes", "modify").contains("10 bytes"));
        assert_no_complaints(&server);
    }

    fn the_wrapper_leaves_another_prosody_alone(prosody: Prosody) {
        let (peertube, server) = (PeerTube::new(prosody.version), prosody.with_shell().start());
        let mut command = Command::new("env");
        command.args(peertube.environment()).args(["prosodyctl", "--config"]).arg(server.config_path());
        assert!(command.args(["shell", "server", "version"]).output().unwrap().status.success());
        assert!(!server.dir().join("guarded.cfg.lua").exists());
    }
}
