//! What the features store beside each other, when it is old, damaged or newer.

use std::fs;

use crate::scene::*;

const TOPICS: [&str; 5] = ["timeouts", "trusted", "actions", "speakers", "occupants"];
const STORE: &str = "require 'core.storagemanager'.open('muc.localhost', 'muc_guard_people')";

/// Puts this JSON into the stored room's data, and only then loads muc-guard.
fn with_room_data(prosody: Prosody, json: &str) -> (Server, Client) {
    let server = prosody.start();
    let owner = server.open_room();
    server.lua(&format!(
        "for key, value in pairs(require 'util.json'.decode([[{json}]])) do room()._data[key] = value end"
    ));
    server.evict_rooms();
    server.load_module("muc_guard");
    (server, owner)
}

fn settings(owner: &mut Client) -> [String; 4] {
    let form = owner.room_form();
    ["shield", "event_rate", "switch_editors", "audience_threshold"]
        .map(|name| form_value(&form, &format!("{{{GUARD}}}{name}")))
}

spec! {
    fn the_sample_of_a_rooms_settings_still_opens(prosody: Prosody) {
        let sample = fs::read_to_string(project_path("spec/samples/room-settings-1.json")).unwrap();
        let (_server, mut owner) = with_room_data(prosody, &sample);
        assert_eq!(settings(&mut owner), ["on", "2.5", "owners", "20"]);
        assert!(mentions(&[owner.room_info()], &format!("{GUARD}#queue")), "the queue is on call");
    }

    fn the_sample_of_the_filters_settings_still_opens(prosody: Prosody) {
        let sample = fs::read_to_string(project_path("spec/samples/room-settings-filters-1.json")).unwrap();
        let (server, mut owner) = with_room_data(prosody.option("muc_event_rate", 100), &sample);
        let form = owner.room_form();
        let values = ["spam_filter", "newcomer_links", "word_filter", "protect_nicknames", "reports", "moderators_room"]
            .map(|name| form_value(&form, &format!("{{{GUARD}}}{name}")));
        assert_eq!(values, ["on", "familiar", "hold", "on", "on", "mods"]);

        // As a member, whose links only the list of words stops.
        owner.set_affiliation("member@localhost", "member");
        let mut member = guest(&server, "Member");
        ["kettle", "teapot", "teacher", "https://pots.example", "l1d"].into_iter().for_each(|text| _ = member.say(text));
        let answers = member.drain();
        assert_eq!((said_by("Member", &answers), pending(&answers).len()), (vec!["teacher".to_owned()], 4));
    }

    fn an_unknown_setting_is_reported_and_kept(prosody: Prosody) {
        let keys = ["muc_guard_shield", "muc_guard_event_rate", "muc_guard_switch_editors", "muc_guard_audience_threshold"];
        let (mut server, mut owner) =
            with_room_data(prosody, &format!("{{ {} }}", keys.map(|key| format!(r#""{key}": "later""#)).join(", ")));
        assert_eq!(settings(&mut owner), ["on", "0.5", "owners", "0"]);
        owner.configure(&[("muc#roomconfig_roomname", "Saved again")]);
        let log = server.log();
        server.restart();
        for key in keys {
            assert_eq!(server.lua(&format!("return room()._data.{key}")), "later");
            assert!(log.contains(&format!("{ROOM} has the unknown {key}")), "{key}");
        }
    }

    fn damaged_and_newer_notes_are_reported_and_kept(prosody: Prosody) {
        for (json, complaint) in [(r#"{"format":1,"notes":[{"#, "it is damaged"), (r#"{"format":2}"#, "it has format 2")] {
            let mut server = prosody.clone().start();
            let mut owner = server.open_room();
            for topic in TOPICS {
                server.lua(&format!("assert({STORE}:set('{topic}/room', {{ json = [[{json} ]] }}))"));
            }
            // Only room scope has notes about occupants.
            server.reconfigure(|prosody| guarded(prosody).option("muc_shield_regular_after", 0));
            server.load_module("muc_guard");

            let [mut alice, mut eve] = ["Alice", "Eve"].map(|nick| guest(&server, nick));
            alice.speaks("Hello");
            owner.commands("shield on", "on");
            alice.speaks("The room knows me for now");
            owner.commands("trust Alice", "in force, but could not be stored");
            owner.commands("timeout Eve", "in force, but could not be stored");
            eve.is_refused("spam", "timed you out");

            let log = server.log();
            server.restart();
            for topic in TOPICS {
                let reports: Vec<_> = log.lines().filter(|line| line.contains(&format!("The {topic} of {ROOM}"))).collect();
                assert!(reports.len() == 1 && reports[0].contains(complaint), "{topic}: {reports:?}");
                assert_eq!(server.lua(&format!("return {STORE}:get('{topic}/room').json")).trim_end(), json);
            }
        }
    }
}
