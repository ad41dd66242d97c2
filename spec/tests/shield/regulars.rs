use crate::scene::*;

spec! {
    fn a_room_learns_while_it_is_off_and_remembers_over_a_restart(prosody: Prosody) {
        let Scene { mut server, .. } = Scene::new(prosody.option("muc_shield_regular_after", 0), "off");
        server.enter("carol", "Carol").speaks("Hello");
        server.restart();
        server.enter("owner", "Owner").configure(&[(FIELD, "on")]);
        for name in ["carol", "alice", "bob"] {
            server.enter(name, name).speaks("I am known here");
        }
        assert!(is_refused(&mut server.enter("eve", "Eve"), "spam").contains("until a moderator lowers it"));
    }

    fn each_sanction_ends_it(prosody: Prosody) {
        let prosody = prosody.community_modules().with("muc_mam").with("muc_moderation").with("muc_moderator_tools");
        let Scene { server, mut owner, .. } = Scene::new(prosody.option("muc_shield_regular_after", 0), "off");
        let names = ["kicked", "banned", "timed", "purged"];
        let mut guests = names.map(|name| server.enter(name, name));
        for guest in &mut guests {
            guest.drain();
            guest.speaks("Hello");
        }
        owner.set_role("kicked", "none");
        for command in ["shield on", "ban banned", "unban banned@localhost", "timeout timed", "untimeout timed", "purge purged"] {
            owner.say(&format!("!mod {command}"));
        }
        notice(&mut owner, "Purged");
        for name in names {
            assert!(is_refused(&mut server.enter(name, name), "Again").contains("shield"), "{name}");
        }
    }

    fn a_crash_does_not_undo_a_kick(prosody: Prosody) {
        let Scene { mut server, mut owner, alice: _alice } = Scene::new(prosody, "on");
        owner.set_role("Alice", "none");
        server.kill();
        server.boot();
        server.enter("bob", "Bob").speaks("Still here");
        assert!(is_refused(&mut server.enter("alice", "Alice"), "Back again").contains("shield"));
    }

    fn members_and_the_voiced_count(prosody: Prosody) {
        let Scene { server, mut owner, .. } = Scene::new(prosody, "on");
        owner.set_affiliation("carol@localhost", "member");
        server.enter("carol", "Carol").speaks("I am a member");
        let mut dave = server.enter("dave", "Dave");
        owner.set_role("Dave", "visitor");
        owner.set_role("Dave", "participant");
        dave.skip_to(&status("state='up'"));
        dave.say("I was given voice");
        owner.skip_to("<message><body>I was given voice</body></message>");
    }

    fn a_moderator_with_no_affiliation_rejoins_as_one_and_a_blank_message_makes_none(prosody: Prosody) {
        let Scene { server, mut owner, .. } = Scene::new(prosody.option("muc_shield_regular_after", 0), "off");
        server.enter("eve", "Eve").speaks("\u{200B}");
        let mut mia = server.enter("mia", "Mia");
        owner.set_role("Mia", "moderator");
        owner.configure(&[(FIELD, "on")]);
        mia.drain();
        mia.leave("Mia");
        server.enter("mia", "Mia").speaks("I am back");
        assert!(is_refused(&mut server.enter("eve", "Eve"), "spam").contains("shield"));
    }

    fn the_shell_sets_it_and_shows_it(prosody: Prosody) {
        let Scene { server, owner: _owner, .. } = Scene::new(prosody.with_shell().with("muc_audience"), "off");
        assert!(!server.shell(&["guard", "status", ROOM]).unwrap().contains("Shield"));
        server.shell(&["guard", "set_shield", ROOM, "on"]).unwrap();
        let _carol = server.enter("carol", "Carol");
        let status = server.shell(&["guard", "status", ROOM]).unwrap();
        assert!(status.contains("Shield: on; up\nAudience: 1 hidden"), "{status}");
    }

    fn a_bad_default_is_logged_and_a_bad_value_refused(prosody: Prosody) {
        let server = prosody.with(SHIELD).option("muc_shield_default", "'sometimes'").start();
        server.expect_log("muc_shield_default");
        let reply = server.open_room().try_configure(&[(FIELD, "sometimes")]);
        assert_eq!(reply.attr("type"), Some("error"));
    }
}
