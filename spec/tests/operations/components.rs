use crate::*;

const TERMS: &str = "{urn:x-muc-guard:0}terms";
const SLOW_MODE: &str = "muc#roomconfig_slow_mode_duration";

fn text_of(stanzas: &[Element]) -> String {
    stanzas.iter().map(String::from).collect()
}

fn queue_of(moderator: &mut Client) -> String {
    String::from(&moderator.ask_room("get", "<queue xmlns='urn:x-muc-guard:0'/>"))
}

spec! {
    fn each_component_follows_its_own_options(prosody: Prosody) {
        let prosody = guarded(prosody)
            .option("muc_max_char_count", 10)
            .option("muc_slow_mode_duration", 600)
            .option("muc_terms_global", "'Terms here'")
            .option("muc_terms_service_nickname", "'Here'");
        let server = and_component(prosody, "muc_guard")
            .option("muc_terms_global", "'Terms there'")
            .option("muc_msg_moderate_default", "'unaffiliated'")
            .start();
        let _owners = [server.open_room(), server.open_room_at(OTHER_ROOM)];

        for name in ["alice", "bob"] {
            let (mut here, mut there) = (server.connect(name), server.connect(&format!("{name}/phone")));
            there.room = OTHER_ROOM.to_owned();
            let (welcome_here, welcome_there) = (text_of(&here.join(name)), text_of(&there.join(name)));
            assert!(welcome_here.contains("Terms here") && !welcome_here.contains("Terms there"));
            assert!(welcome_there.contains("Terms there") && !welcome_there.contains("Terms here"));

            let id = here.say("more than ten bytes");
            here.expect_error(&id, "modify", "policy-violation");
            here.speaks("brief");
            let id = here.say("again");
            here.expect_error(&id, "wait", "policy-violation");
            let id = here.try_join("Here");
            here.expect_error(&id, "cancel", "conflict");

            hold(&mut there, "more than ten bytes");
            hold(&mut there, "again");
            there.join("Here");
            there.leave("Here");
            // The second round finds that neither component has taken the other's options.
            server.reload_module("muc");
        }
    }

    fn a_component_that_stops_leaves_the_other_guarded(prosody: Prosody) {
        let server = and_component(guarded(prosody), "muc_guard").option("muc_slow_mode_duration", 600).start();
        let (_here, mut owner) = (server.open_room(), server.open_room_at(OTHER_ROOM));
        owner.configure(&[(PREMODERATION, "unaffiliated")]);
        let mut alice = server.enter_at(OTHER_ROOM, "alice", "Alice");
        let held = hold(&mut alice, "first");
        server.unload_module("muc");

        let id = alice.say("too soon");
        alice.expect_error(&id, "wait", "policy-violation");
        owner.say(&format!("!accept {held}"));
        owner.post("<body>second</body><x-livechat-terms/>");
        let heard = text_of(&alice.drain());
        assert!(heard.contains("<body>first") && heard.contains("second") && !heard.contains("x-livechat"), "{heard}");
    }

    fn components_on_one_database_keep_apart(prosody: Prosody) {
        for storage in [Storage::Sqlite, Storage::Postgres] {
            let mut server = and_component(guarded(prosody.clone()), "muc_guard").storage(storage).start();
            let rooms = [(ROOM, "11", "one"), (OTHER_ROOM, "22", "two")];
            let before = rooms.map(|(room, seconds, word)| {
                let mut owner = server.open_room_at(room);
                owner.configure(&[(SLOW_MODE, seconds), (TERMS, word), (PREMODERATION, "unaffiliated")]);
                let version = version_in(&join_since(&mut owner, "Owner", ""));
                owner.set_affiliation(&format!("{word}@localhost"), "member");
                (version, hold(&mut server.enter_at(room, "alice", "Alice"), &format!("held {word}")))
            });
            assert_eq!(before[0].1, before[1].1, "the two records have one key");
            server.kill();
            server.boot();

            for (((room, seconds, word), (version, _)), other) in rooms.iter().zip(&before).zip(["two", "one"]) {
                let mut owner = server.connect("owner");
                owner.room = room.to_string();
                let answer = text_of(&join_since(&mut owner, "Owner", version));
                assert!(answer.contains(&format!("since='{version}'")), "{answer}");
                assert!(answer.contains(&format!("{word}@localhost")) && !answer.contains(&format!("{other}@")), "{answer}");
                let form = owner.room_form();
                assert_eq!([form_value(&form, SLOW_MODE), form_value(&form, TERMS)], [*seconds, *word]);
                let queue = queue_of(&mut owner);
                assert!(queue.contains(&format!("held {word}")) && !queue.contains(&format!("held {other}")), "{queue}");

                // What this erases from storage must not be the other component's.
                owner.destroy_room();
                server.restart();
            }
        }
    }
}
