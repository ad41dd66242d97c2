//! What anything refuses costs nothing.

use crate::*;

spec! {
    fn a_refused_join_takes_nothing(prosody: Prosody) {
        let server = bucket_of(prosody, 3).with("muc_terms").start();
        let mut owner = server.open_room();
        owner.set_affiliation("mallory@localhost", "outcast");
        let mut alice = server.enter("alice", "Alice");
        let (mut mallory, mut bob) = (server.connect("mallory"), server.connect("bob"));
        for _ in 0..3 {
            let id = mallory.try_join("Mallory");
            mallory.expect_error(&id, "auth", "forbidden");
            for nick in ["Owner", "Service"] {
                let id = bob.try_join(nick);
                bob.expect_error(&id, "cancel", "conflict");
                let id = alice.present(nick, "");
                alice.expect_error(&id, "cancel", "conflict");
            }
        }
        owner.configure(&[("muc#roomconfig_roomsecret", "sesame")]);
        for _ in 0..3 {
            let id = bob.try_join("Bob");
            bob.expect_error(&id, "auth", "not-authorized");
        }
        has_left(&mut alice, 2);
    }

    fn a_message_that_prosody_refuses_takes_nothing_and_starts_no_timer(prosody: Prosody) {
        let server = bucket_of(prosody, 2).with("muc_slow_mode").option("muc_slow_mode_duration", 600).start();
        let mut owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        let id = alice.post("<subject>mine</subject>");
        alice.expect_error(&id, "auth", "forbidden");
        let id = alice.whisper("Nobody", "<body>psst</body>");
        alice.expect_error(&id, "cancel", "item-not-found");
        let mut stranger = server.connect("bob");
        let id = stranger.say("from outside");
        stranger.expect_error(&id, "cancel", "not-acceptable");

        owner.set_role("Alice", "visitor");
        alice.drain();
        let id = alice.say("no voice");
        alice.expect_error(&id, "auth", "forbidden");
        owner.set_role("Alice", "participant");
        alice.speaks("at last");
    }

    fn a_stanza_that_another_module_refuses_takes_nothing_and_starts_no_timer(prosody: Prosody) {
        let server = bucket_of(prosody, 2).with("muc_slow_mode").option("muc_slow_mode_duration", 600).start();
        server.lua(
            "local function refuse(name, word, result, priority)
                hook(name, function (event)
                    if not tostring(event.stanza):find(word) then return end
                    event.origin.send(st.error_reply(event.stanza, 'cancel', 'not-allowed'))
                    return result
                end, priority)
            end
            refuse('muc-occupant-groupchat', 'spam', true, -5000)
            refuse('muc-private-message', 'spam', false, -5000)
            refuse('muc-occupant-pre-change', 'spam', true, -5000)",
        );
        let mut owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        for id in [alice.say("spam"), alice.whisper("Owner", "<body>spam</body>"), alice.present("Alice", "<status>spam</status>")] {
            alice.expect_error(&id, "cancel", "not-allowed");
        }
        alice.expect_nothing();
        owner.set_role("Alice", "visitor");
        owner.set_role("Alice", "participant");
        alice.speaks("ham");
    }

    fn a_message_that_waits_in_another_module_keeps_its_charge(prosody: Prosody) {
        let server = bucket_of(prosody, 4).start();
        server.lua(
            "hook('muc-occupant-groupchat', function (event)
                if event.stanza:get_child_text('body') ~= 'slow' then return end
                local wait, done = require 'util.async'.waiter()
                resume = done
                wait()
            end)",
        );
        let _owner = server.open_room();
        let (mut alice, mut bob) = (server.enter("alice", "Alice"), server.enter("bob", "Bob"));
        alice.send_raw(&format!("<message to='{ROOM}' type='groupchat'><body>slow</body></message>"));
        eventually("the message to wait", || server.lua("return resume ~= nil") == "true");
        has_left(&mut bob, 1);
        server.lua("resume()");
        bob.hears("Alice", "slow");
    }

    fn a_change_of_subject_counts(prosody: Prosody) {
        let server = bucket_of(prosody, 3).start();
        let mut owner = server.open_room();
        owner.configure(&[("muc#roomconfig_changesubject", "1")]);
        let mut alice = server.enter("alice", "Alice");
        alice.post("<subject>mine</subject>");
        has_left(&mut alice, 1);
    }

    fn limits_and_slow_mode_give_one_verdict_in_either_load_order(prosody: Prosody) {
        for order in [["muc_limits", "muc_slow_mode"], ["muc_slow_mode", "muc_limits"]] {
            let mut prosody = bucket_of(prosody.clone(), 4).option("muc_slow_mode_duration", 600);
            prosody.modules.clear();
            let mut server = prosody.start();
            order.iter().for_each(|name| server.load_module(name));
            let _owner = server.open_room();
            let (mut alice, mut bob) = (server.enter("alice", "Alice"), server.enter("bob", "Bob"));
            alice.speaks("first");
            for _ in 0..3 {
                let id = alice.say("too soon");
                assert!(alice.expect_error(&id, "wait", "policy-violation").starts_with("Slow mode"));
            }
            alice.expect_nothing();

            bob.drain();
            bob.present("Bob", "<show>away</show>");
            bob.expect("<presence><show>away</show></presence>");
            is_over_the_rate(&mut bob);
            server.reconfigure(|prosody| prosody.option("muc_event_rate", 1));
            bob.speaks("no timer was started");
        }
    }
}
