//! The setting, and what outlives a reload, an eviction or a restart.

use std::fs;

use crate::*;

#[track_caller]
fn expect_bob_to_be_hidden_until_he_speaks(scene: &mut Scene) {
    assert_eq!(listed(&scene.alice.join("Alice")), ["+Alice", "+Owner"]);
    scene.bob.post(TYPING);
    scene.bob.say("still here");
    assert_eq!(heard(&mut scene.alice), ["+Bob", "Bob: still here"]);
}

fn expect_bob(client: &mut Client) {
    client.skip_to(&format!("<presence from='{ROOM}/Bob'/>"));
}

/// Evicts the room as if an earlier process had stored it with this record.
fn restore_with(server: &Server, record: &str) {
    server.unload_module(MODULE);
    server.lua(&format!("room()._data.muc_guard_hidden = [==[{record}]==]; evict_rooms()"));
    server.load_module(MODULE);
}

spec! {
    fn it_is_off_until_an_owner_turns_it_on(prosody: Prosody) {
        let server = prosody.with(MODULE).start();
        let (mut owner, _alice) = (server.open_room(), server.enter("alice", "Alice"));
        assert_eq!(form_value(&owner.room_form(), FIELD), "0");
        assert_eq!(owner.try_configure(&[(FIELD, "-3")]).attr("type"), Some("error"));
        owner.configure(&[(FIELD, "2")]);
        let _bob = server.enter("bob", "Bob");
        assert_eq!(heard(&mut owner), ["+Alice"]);
    }

    fn the_hidden_stay_so_over_reloads_and_eviction(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        for module in [MODULE, "muc_guard_broadcast", "muc_guard_checkpoint", "muc"] {
            scene.server.reload_module(module);
            scene.server.evict_rooms();
        }
        scene.server.reconfigure(|prosody| prosody);
        scene.expect_no_news();
        expect_bob_to_be_hidden_until_he_speaks(&mut scene);
    }

    fn guests_from_another_server_stay_hidden_over_a_restart(prosody: Prosody) {
        let (mut server, remote) = with_audience(prosody).start_federated();
        let [mut owner, mut alice, mut bob] = ["owner", "alice", "bob"].map(|name| remote.connect_remote(name));
        owner.join("Owner");
        alice.join("Alice");
        bob.join("Bob");
        server.restart();
        assert_eq!(count_hidden(&server), 1);
    }

    fn turning_it_off_shows_everyone_in_steps(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        let _crowd: Vec<_> = (0..37).map(|n| scene.server.enter(&format!("guest{n}"), &format!("Guest{n}"))).collect();
        // A timer that is set during a step runs before the next one.
        scene.server.lua(
            "hook('muc-broadcast-presence', function ()
                prosody.watch = prosody.watch or require 'util.timer'.add_task(0, function ()
                    prosody.left = mod('muc_audience').count_hidden(room())
                end)
            end)",
        );
        scene.owner.configure(&[(FIELD, "0")]);
        eventually("everyone to be shown", || count_hidden(&scene.server) == 0);
        assert_eq!(scene.server.lua("return prosody.left"), "13");
        let mut shown = listed(&scene.alice.drain());
        shown.dedup();
        assert_eq!(shown.len(), 38);
    }

    fn a_room_that_empties_shows_those_who_are_left(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        scene.owner.configure(&[(FIELD, "4")]);
        scene.owner.leave("Owner");
        expect_bob(&mut scene.alice);
    }

    fn unloading_shows_everyone_even_in_an_evicted_room(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        scene.server.evict_rooms();
        scene.server.unload_module(MODULE);
        expect_bob(&mut scene.alice);
        scene.server.load_module(MODULE);
        scene.bob.post(TYPING);
        scene.bob.leave("Bob");
        assert_eq!(heard(&mut scene.alice), ["Bob: ", "-Bob"]);
    }

    fn a_destroyed_room_and_a_crash_leave_nobody_hidden(prosody: Prosody) {
        let mut scene = Scene::new(prosody.option("muc_tombstones", false));
        scene.owner.destroy_room();
        assert_eq!(heard(&mut scene.bob), ["-Bob"]);
        scene.owner = scene.server.open_room();
        scene.bob.join("Bob");
        scene.alice.join("Alice");
        assert_eq!(count_hidden(&scene.server), 1);

        scene.server.evict_rooms();
        scene.owner.room_info();
        scene.server.kill();
        scene.server.boot();
        assert_eq!(count_hidden(&scene.server), 0);
    }

    fn the_sample_of_format_1_still_opens(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        scene.bob.say("shown");
        restore_with(&scene.server, &fs::read_to_string(project_path("spec/samples/audience-1.json")).unwrap());
        scene.alice.drain();
        expect_bob_to_be_hidden_until_he_speaks(&mut scene);
    }

    fn the_sample_with_a_short_list_still_opens(prosody: Prosody) {
        let mut scene = Scene::new(prosody.option("muc_audience_listed_speakers", 1));
        let mut carol = scene.server.enter("carol", "Carol");
        restore_with(&scene.server, &fs::read_to_string(project_path("spec/samples/audience-1-short-list.json")).unwrap());
        assert_eq!(listed(&scene.server.connect("dave").join("Dave")), ["+Bob", "+Dave", "+Owner"]);

        [&mut carol, &mut scene.owner].into_iter().for_each(|client| _ = client.drain());
        scene.alice.say("again");
        assert_eq!(heard(&mut carol), ["+Alice", "Alice: again"]);
        assert_eq!(heard(&mut scene.owner), ["Alice: again"]);
    }

    fn a_newer_record_is_reported_and_kept(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        restore_with(&scene.server, r#"{"format":2}"#);
        // A timer may show Bob first.
        scene.alice.say("the room works");
        scene.alice.skip_to(&format!("<message type='groupchat' from='{ROOM}/*'><body>the room works</body></message>"));
        scene.server.expect_log("cannot be read, and is kept: it has format 2");
        scene.server.evict_rooms();
        assert_eq!(scene.server.lua("return room()._data.muc_guard_unreadable_hidden"), r#"{"format":2}"#);
    }

    fn a_ban_of_someone_hidden_still_reaches_versioned_lists(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with("muc_affiliations_versioning"));
        scene.owner.present("Owner", "<x xmlns='http://jabber.org/protocol/muc'><mav xmlns='urn:xmpp:muc:affiliations:1'/></x>");
        scene.owner.drain();
        scene.server.evict_rooms();
        scene.owner.set_affiliation("bob@localhost", "outcast");
        scene.owner.expect("<message><x xmlns='http://jabber.org/protocol/muc#user'><item jid='bob@localhost' affiliation='outcast'/></x></message>");
        assert_eq!(heard(&mut scene.alice), ["+Owner"]);
    }
}
