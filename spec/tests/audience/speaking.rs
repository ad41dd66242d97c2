//! Someone hidden is shown just before their first message goes out, and not for one that does not.

use crate::*;

spec! {
    fn presence_precedes_the_first_message_and_only_that(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        let mut carol = scene.server.enter("carol", "Carol");
        scene.bob.present("Bob", "<status>lurking</status>");
        scene.bob.say("one");
        scene.bob.say("two");
        scene.alice.expect(&format!("<presence from='{ROOM}/Bob'><status>lurking</status></presence>"));
        assert_eq!(listed(&scene.server.connect("dave").join("Dave")), ["+Alice", "+Bob", "+Dave", "+Owner"]);
        scene.bob.leave("Bob");
        assert_eq!(heard(&mut carol), ["+Bob", "Bob: one", "Bob: two", "-Bob"]);

        scene.bob.join("Bob");
        carol.expect_nothing();
    }

    fn chat_states_and_markers_of_the_hidden_reach_nobody_but_a_reaction_is_speech(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        scene.bob.post(TYPING);
        scene.bob.post("<displayed xmlns='urn:xmpp:chat-markers:0' id='1'/><store xmlns='urn:xmpp:hints'/>");
        scene.bob.whisper("Alice", TYPING);
        scene.expect_no_news();
        scene.bob.expect_nothing();

        scene.bob.post("<reactions xmlns='urn:xmpp:reactions:0' id='1'/>");
        scene.bob.post(TYPING);
        assert_eq!(heard(&mut scene.alice), ["+Bob", "Bob: ", "Bob: "]);
    }

    fn a_private_message_shows_its_sender_and_not_its_recipient(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        scene.owner.whisper("Bob", "<body>all well?</body>");
        scene.bob.whisper("Nobody", "<body>lost</body>");
        scene.expect_no_news();
        scene.bob.whisper("Owner", "<body>yes</body>");
        assert_eq!(heard(&mut scene.owner), ["+Bob", "Bob: yes"]);
        assert_eq!(heard(&mut scene.alice), ["+Bob"]);
    }

    fn a_refused_message_shows_nobody(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with("muc_limits").option("muc_max_char_count", 10));
        let id = scene.bob.say("far too long for this room");
        scene.bob.expect_error(&id, "modify", "policy-violation");
        scene.server.lua("hook('muc-broadcast-message', function () return true end, -500)");
        scene.server.lua("hook('muc-private-message', function () return false end, -500)");
        scene.bob.say("swallowed");
        scene.bob.whisper("Alice", "<body>also</body>");
        scene.expect_no_news();
    }

    fn a_held_message_shows_its_author_when_it_is_accepted(prosody: Prosody) {
        let prosody = prosody.with("muc_msg_moderate").option("muc_msg_moderate_default", "'unaffiliated'");
        let server = with_audience(prosody).start();
        let (_owner, mut alice, mut bob) = (server.open_room(), server.enter("alice", "Alice"), server.enter("bob", "Bob"));
        let decide = |action| {
            server.lua(&format!(
                "local queue = mod('muc_msg_moderate'); assert(queue.decide_held(room(), queue.list_held(room())[1].id, '{action}'))"
            ))
        };
        bob.say("spam");
        decide("reject");
        bob.say("a question");
        alice.expect_nothing();
        decide("accept");
        assert_eq!(heard(&mut alice), ["+Bob", "Bob: a question"]);
    }

    fn a_delayed_message_shows_its_author_when_it_is_delivered(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        scene.server.lua("hook('muc-broadcast-message', function (event) prosody.delayed = st.clone(event.stanza); return true end, -1000)");
        scene.bob.say("later");
        scene.expect_no_news();
        scene.server.lua("room():broadcast(prosody.delayed, function () return true end)");
        assert_eq!(heard(&mut scene.alice), ["+Bob", "Bob: later"]);
    }

    fn so_does_one_that_a_handler_broadcasts_by_itself(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        scene.server.lua(
            "hook('muc-occupant-groupchat', function (event)
                event.stanza.attr.from = event.occupant.nick
                event.room:broadcast(event.stanza)
                return true
            end, 45)",
        );
        scene.bob.post(TYPING);
        scene.bob.say("now");
        assert_eq!(heard(&mut scene.alice), ["+Bob", "Bob: now"]);
    }
}
