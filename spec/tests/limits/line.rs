//! Joins that wait.

use crate::*;

const MAV: &str = "<x xmlns='http://jabber.org/protocol/muc'><mav xmlns='urn:xmpp:muc:affiliations:1'/></x>";

/// A room whose line stands still, as a first guest has had the only turn. Returns its owner and that guest too.
fn stalled(prosody: Prosody) -> (Server, Client, Client) {
    let server = prosody.with("muc_guard").global_option("muc_room_join_rate", 0.001).start();
    let mut owner = server.open_room();
    let first = server.enter("first", "First");
    owner.drain();
    (server, owner, first)
}

fn let_it_move(server: &mut Server) {
    server.reconfigure(|prosody| prosody.option("muc_room_join_rate", 10));
}

#[track_caller]
fn waits(server: &Server, name: &str) -> Client {
    let mut client = server.connect(name);
    client.try_join(name);
    client.expect_nothing();
    client
}

#[track_caller]
fn sees_join(owner: &mut Client, nick: &str) {
    let presence = owner.expect(&format!("<presence from='{ROOM}/{nick}'/>"));
    assert_eq!(presence.attr("type"), None);
}

spec! {
    fn joins_are_answered_late_and_in_order_over_reloads_and_eviction(prosody: Prosody) {
        let (mut server, mut owner, _first) = stalled(prosody);
        let mut guests = ["a", "b", "c"].map(|name| waits(&server, name));
        guests[0].try_join("again");
        server.evict_rooms();
        ["muc_limits", "muc_guard_checkpoint", "muc_guard", "muc"].iter().for_each(|name| server.reload_module(name));
        owner.expect_nothing();
        let_it_move(&mut server);
        guests.iter_mut().for_each(gets_in);
        ["again", "b", "c"].iter().for_each(|nick| sees_join(&mut owner, nick));
        owner.expect_nothing();
    }

    fn only_a_full_line_refuses_and_a_member_never_waits(prosody: Prosody) {
        let (server, mut owner, _first) = stalled(prosody.option("muc_max_waiting_joins", 2));
        let (mut a, _b) = (waits(&server, "a"), waits(&server, "b"));
        let mut c = server.connect("c");
        let id = c.try_join("c");
        assert!(c.expect_error(&id, "wait", "policy-violation").starts_with("Too many are waiting"));

        a.say("from the line");
        owner.set_affiliation("a@localhost", "member");
        a.join("a");
        owner.skip_to("<message><body>from the line</body></message>");
        c.try_join("c");
        c.expect_nothing();
    }

    fn what_is_sent_while_waiting_follows_the_join_and_is_judged_then(prosody: Prosody) {
        let (mut server, mut owner, _first) = stalled(prosody.option("muc_max_char_count", 10));
        let mut alice = waits(&server, "alice");
        alice.present("alice", "<show>away</show>");
        alice.say("early");
        let too_long = alice.say("more than ten bytes");
        (0..7).for_each(|_| _ = alice.post(TYPING));
        alice.expect_nothing();
        let id = alice.say("eleventh");
        alice.expect_error(&id, "wait", "resource-constraint");

        let_it_move(&mut server);
        sees_join(&mut owner, "alice");
        owner.expect("<presence><show>away</show></presence>");
        owner.hears("alice", "early");
        alice.skip_to(&format!("<message type='error' id='{too_long}'><error type='modify'/></message>"));
    }

    fn a_leave_or_a_disconnect_gives_up_the_place(prosody: Prosody) {
        let (mut server, mut owner, _first) = stalled(prosody);
        let mut leaver = waits(&server, "leaver");
        leaver.say("never heard");
        leaver.send(&format!("<presence to='{ROOM}/leaver' type='unavailable'/>"));
        drop(waits(&server, "dropped"));
        eventually("the disconnect", || server.lua("return prosody.bare_sessions['dropped@localhost']") == "nil");
        let (mut back, _last) = (server.connect("dropped"), waits(&server, "last"));
        let_it_move(&mut server);
        sees_join(&mut owner, "last");
        [&mut owner, &mut leaver, &mut back].into_iter().for_each(Client::expect_nothing);
    }

    fn passwords_and_nicknames_count_as_they_are_at_the_turn(prosody: Prosody) {
        let (mut server, mut owner, _first) = stalled(prosody);
        let mut keyless = waits(&server, "keyless");
        let with_key = "<x xmlns='http://jabber.org/protocol/muc'><password>sesame</password></x>";
        let [mut alice, mut rival] = ["alice", "rival"].map(|name| server.connect(name));
        alice.present("Alice", with_key);
        let rivals_join = rival.present("Alice", with_key);
        owner.configure(&[("muc#roomconfig_roomsecret", "sesame")]);

        let_it_move(&mut server);
        keyless.expect_error("id1", "auth", "not-authorized");
        gets_in(&mut alice);
        rival.expect_error(&rivals_join, "cancel", "conflict");
    }

    fn a_ban_or_the_end_of_the_room_reaches_those_who_wait(prosody: Prosody) {
        let (mut server, mut owner, _first) = stalled(prosody);
        let mut banned = waits(&server, "banned");
        owner.set_affiliation("banned@localhost", "outcast");
        server.reconfigure(|prosody| prosody.option("muc_room_join_rate", 0.002));
        banned.expect_error("id1", "auth", "forbidden");

        let mut late = waits(&server, "late");
        owner.destroy_room();
        let_it_move(&mut server);
        late.expect_error("id1", "cancel", "gone");
    }

    fn a_guest_who_waits_does_not_make_a_temporary_room_anew(prosody: Prosody) {
        let (mut server, mut owner, mut first) = stalled(prosody);
        owner.configure(&[("muc#roomconfig_persistentroom", "0")]);
        let mut late = waits(&server, "late");
        owner.leave("Owner");
        first.leave("First");
        late.expect_error("id1", "wait", "item-not-found");
        let_it_move(&mut server);
        late.expect_nothing();
        assert_eq!(server.lua("return room()"), "nil");
    }

    fn a_late_join_has_its_request_for_affiliations_answered_once(prosody: Prosody) {
        let (mut server, mut owner, _first) = stalled(prosody);
        let mut alice = server.connect("alice");
        alice.present("Alice", MAV);
        alice.expect_nothing();
        owner.set_affiliation("alice@localhost", "admin");
        let_it_move(&mut server);
        let answer: Vec<_> = [alice.receive()].into_iter().chain(alice.drain()).collect();
        let is_list = |stanza: &&Element| stanza.name() == "message" && String::from(*stanza).contains("until=");
        assert_eq!(answer.iter().filter(is_list).count(), 1);
        assert!(answer.iter().any(|stanza| matches(stanza, OWN_PRESENCE)));
    }

    fn a_user_of_another_server_waits_though_its_connection_closes(prosody: Prosody) {
        let (mut home, remote) = prosody.with("muc_guard").global_option("muc_room_join_rate", 0.001).start_federated();
        let (mut owner, _first) = (home.open_room(), home.enter("first", "First"));
        let [mut zoe, mut rival] = ["zoe", "rival"].map(|name| remote.connect_remote(name));
        let [_, rivals_join] = [&mut zoe, &mut rival].map(|client| client.try_join("Zoe"));
        zoe.say("from afar");
        zoe.expect_nothing();
        home.lua("for session in pairs(prosody.incoming_s2s) do session:close() end");
        eventually("the connection to close", || home.lua("return next(prosody.incoming_s2s)") == "nil");
        let_it_move(&mut home);
        gets_in(&mut zoe);
        owner.skip_to("<message><body>from afar</body></message>");
        rival.expect_error(&rivals_join, "cancel", "conflict");
    }

    fn unloading_leaves_nobody_waiting(prosody: Prosody) {
        let (server, _owner, _first) = stalled(prosody.clone());
        let mut alice = waits(&server, "alice");
        server.unload_module("muc_limits");
        gets_in(&mut alice);

        let (server, _owner, _first) = stalled(prosody);
        let mut alice = waits(&server, "alice");
        server.unload_module("muc");
        alice.expect_error("id1", "wait", "service-unavailable");
    }
}
