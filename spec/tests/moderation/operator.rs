//! The setting, the options, the exported functions and the metrics.

use crate::scene::*;

/// Calls an exported function, and returns its two results.
fn call(server: &Server, call: &str) -> String {
    server.lua(&format!("local a, b = mod('{MODULE}').{call}; return tostring(a)..', '..tostring(b)"))
}

spec! {
    fn the_form_offers_three_modes_and_refuses_others(prosody: Prosody) {
        let server = prosody.with(MODULE).start();
        let mut owner = server.open_room();
        let form = owner.room_form();
        assert_eq!(form_value(&form, SETTING), "off");
        assert_matches(form_field(&form, SETTING).unwrap(), "<field xmlns='jabber:x:data' type='list-single'>
            <option><value>off</value></option><option><value>submissions</value></option>
            <option><value>unaffiliated</value></option></field>");
        owner.configure(&[(SETTING, " Unaffiliated ")]);
        assert_refused(&owner.try_configure(&[(SETTING, "everyone")]), "not-acceptable");
        owner.configure(&[("muc#roomconfig_roomname", "A form without the field")]);
        assert_eq!(form_value(&owner.room_form(), SETTING), "unaffiliated");
    }

    fn rooms_follow_the_default_until_their_owner_chooses(prosody: Prosody) {
        let mut scene = Scene::new(prosody, "off", "1");
        scene.server.evict_rooms();
        scene.server.reconfigure(|prosody| prosody.global_option("muc_msg_moderate_default", "'submissions'"));
        scene.hag.expect(&presence("start"));
        scene.quiet();
        scene.hold("by default");
        scene.owner.configure(&[(SETTING, "off")]);
        scene.server.reconfigure(|prosody| prosody.option("muc_msg_moderate_default", "'unaffiliated'"));
        assert_eq!(form_value(&scene.owner.room_info(), SETTING), "off");
    }

    fn a_bad_option_is_logged_and_replaced(prosody: Prosody) {
        let prosody = prosody.option("muc_msg_moderate_default", true).option("muc_msg_moderate_nickname", "'Desk'");
        let mut scene = Scene::submissions(prosody);
        scene.server.expect_log("Ignoring muc_msg_moderate_default = true");
        scene.owner.say("!queue");
        scene.owner.hears("Desk", "No message waits*");
    }

    fn other_modules_can_read_and_set_the_mode(prosody: Prosody) {
        let mut scene = Scene::new(prosody.storage(Storage::Sqlite), "off", "1");
        assert_eq!(call(&scene.server, "set_premoderation(room(), 'submissions')"), "true, nil");
        scene.hag.expect(&presence("start"));
        scene.hag.expect("<message><x xmlns='http://jabber.org/protocol/muc#user'><status code='104'/></x></message>");
        assert_eq!(call(&scene.server, "set_premoderation(room(), 'submissions')"), "true, nil");
        assert!(call(&scene.server, "set_premoderation(room(), 'all')").starts_with("nil, expected"));
        assert!(call(&scene.server, "set_premoderation(room())").starts_with("nil, expected"));
        scene.hag.expect_nothing();
        scene.server.kill();
        scene.server.boot();
        assert_eq!(call(&scene.server, "get_premoderation(room())"), "submissions, nil");
    }

    fn other_modules_can_list_and_decide(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let ids = [scene.hold("one"), scene.hold("two")];
        let listed = scene.server.lua(&format!(
            "local held = mod('{MODULE}').list_held(room());
            assert(math.abs(os.time() - held[2].time) < 600);
            return table.concat({{ #held, held[2].id, held[2].nick, held[2].jid, held[2].body, held[2].stanza.name }}, ' ')"
        ));
        assert_eq!(listed, format!("2 {} Hag hag@localhost two message", ids[1]));

        assert_eq!(call(&scene.server, &format!("decide_held(room(), {}, 'accept')", ids[0])), "true, nil");
        scene.member.hears("Hag", "one");
        assert!(call(&scene.server, &format!("decide_held(room(), {}, 'accept')", ids[0])).starts_with("nil, No such"));
        assert!(call(&scene.server, &format!("decide_held(room(), {}, 'maybe')", ids[1])).starts_with("nil, The action"));
        scene.quiet();
        assert_eq!(call(&scene.server, &format!("decide_held(room(), '{}', 'reject', 'no\\0\\n\\255')", ids[1])), "true, nil");
        assert!(mentions(&[scene.hag.expect(&outcome("rejected", &ids[1]))], "no \u{FFFD}"));
        assert!(!matches(&scene.owner.expect(&settled(&ids[1], "")), &settled(&ids[1], "by='*'")));
    }

    fn metrics_count_the_queue_and_its_outcomes(prosody: Prosody) {
        let prosody = prosody.global_option("statistics", "'internal'").global_option("statistics_interval", "'manual'");
        let mut scene = Scene::submissions(prosody);
        let ids = ["a", "b", "c", "d"].map(|text| scene.hold(text));
        scene.owner.decide(&ids[0], "accept");
        scene.owner.decide(&ids[1], "reject");
        scene.owner.decide(&ids[2], "reject");
        let metrics = scene.server.lua(
            "local stats = require 'core.statsmanager'; stats.collect(); return stats.get_metric_registry():render()",
        );
        let value = |name: &str, label: &str| {
            let prefix = format!("prosody_mod_{MODULE}__{name}{{");
            let line = metrics.lines().find(|line| line.starts_with(&prefix) && line.contains(label));
            line.unwrap_or_else(|| panic!("no {name} in {metrics}")).rsplit(' ').next().unwrap().parse::<f64>().unwrap()
        };
        assert_eq!(value("outcomes_total", "accepted"), 1.0);
        assert_eq!(value("outcomes_total", "rejected"), 2.0);
        assert_eq!(value("queue_messages", MUC), 1.0);
        assert!(value("queue_bytes", MUC) > 0.0);
    }
}
