//! Settings that other modules write, and an option of Prosody's that undoes the rules.

use crate::scene::*;

const OPTION: &str = "allow_unaffiliated_register";
const AFFECTED: [&str; 3] = ["muc_guard", "muc_limits", "muc_msg_moderate"];

fn changed() -> String {
    format!("<message><x xmlns='{MUC_NS}#user'><status code='104'/></x></message>")
}

fn status(server: &Server, module: &str) -> String {
    server.lua(&format!("return ('%s: %s'):format(mod({module:?}).module:get_status())"))
}

spec! {
    fn a_direct_write_of_the_duration_is_announced_once_by_its_writer_or_by_us(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody).with("neighbour_settings"), &[]);
        let mut elsewhere = scene.open_other_room();
        scene.server.lua("mod('neighbour_settings').write_and_announce(room(), 600)");
        scene.member.expect(&changed());

        // Each announcement in the other room shows that the watcher has looked again.
        for seconds in [5, 6] {
            scene.server.lua(&format!("mod('neighbour_settings').write(room('{OTHER_ROOM}'), {seconds})"));
            elsewhere.expect(&changed());
            elsewhere.expect_nothing();
        }
        scene.member.expect_nothing();
        scene.member.has_left(1);
    }

    fn open_registration_is_warned_of_once_in_the_log_and_in_each_status(prosody: Prosody) {
        let server = prosody.with("muc_guard").option(OPTION, true).start();
        for module in AFFECTED {
            let status = status(&server, module);
            assert!(status.starts_with("warn: ") && status.contains(OPTION), "{module}: {status}");
        }
        let log = server.log();
        let lines: Vec<_> = log.lines().filter(|line| line.contains(OPTION)).collect();
        assert!(matches!(lines[..], [line] if line.contains("warn")), "{lines:#?}");
    }

    fn closed_registration_is_not_warned_of(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        for module in AFFECTED {
            assert_eq!(status(&server, module), "core: Loaded", "{module}");
        }
        assert!(!server.log().contains(OPTION));
    }
}
