use crate::scene::*;

const EDITORS: &str = "{urn:x-muc-guard:0}switch_editors";

fn with_switches(prosody: Prosody) -> Prosody {
    prosody.with("muc_slow_mode").with("muc_msg_moderate")
}

spec! {
    fn moderators_set_the_switches_within_the_floor_and_the_lock(prosody: Prosody) {
        let Scene { mut server, mut moderator, mut eve, owner: _owner } = Scene::new(with_switches(prosody));
        moderator.is_told("slow 600s", "Slow mode: 600 s in force");
        eve.expect(&format!("<message><x xmlns='{MUC_USER}'><status code='104'/></x></message>"));
        eve.speaks("one");
        let id = eve.say("two");
        eve.expect_error(&id, "wait", "policy-violation");
        moderator.is_told("slow soon", "Slow mode: Expected");
        moderator.is_told("queue on", "Premoderation: unaffiliated");
        moderator.is_told("", "Slow mode: 600 s in force; the room has its own value\n");
        moderator.is_told("", "!mod queue off|submissions|on");
        moderator.is_told("queue off", "Premoderation: off");
        moderator.is_told("slow off", "none in force");
        eve.speaks("three");

        server.reconfigure(|prosody| prosody.option("muc_slow_mode_min_duration", 5));
        moderator.is_told("slow 2s", "5 s in force");
        server.reconfigure(|prosody| prosody.option("muc_slow_mode_configurable", false));
        moderator.is_told("slow 30s", "The operator has locked this");
        assert_eq!(moderator.command("log").matches("by Mod").count(), 5);
    }

    fn an_option_and_a_room_setting_keep_the_switches_to_owners(prosody: Prosody) {
        let prosody = with_switches(prosody).option("muc_moderator_tools_switch_editors", "'owners'");
        let Scene { server: _server, mut owner, mut moderator, eve: _eve } = Scene::new(prosody);
        moderator.is_told("slow 30s", "only an owner");
        owner.is_told("slow 30s", "30 s in force");
        owner.configure(&[(EDITORS, "moderators")]);
        moderator.is_told("queue on", "unaffiliated");
        owner.configure(&[(EDITORS, "owners")]);
        moderator.is_told("queue off", "only an owner");
        moderator.is_told("switch_editors moderators", "no such command");
        moderator.is_told("timeout Eve", "Timed out");
    }
}
