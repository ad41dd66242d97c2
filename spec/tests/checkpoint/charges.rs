//! A charge stands unless the stanza was seen refused, and no neighbour switches a rule off.

use crate::scene::*;

fn meddled(prosody: Prosody, settings: &[(&str, &str)]) -> Scene {
    Scene::new(prosody.with("neighbour_meddler"), settings)
}

const SELF_DELIVERY: [(&str, &str); 4] = [
    ("broadcasts", "40"),
    ("broadcasts", "0"),
    ("broadcasts_without_an_event", "40"),
    ("broadcasts_without_an_event", "0"),
];

spec! {
    fn slow_mode_holds_beside_a_module_that_broadcasts_by_itself(prosody: Prosody) {
        let Scene { server: _server, mut member, mut guest, owner: _owner } =
            Scene::new(roomy(prosody).with("neighbour_delay"), &[SLOW_MODE]);
        guest.speaks("first");
        member.hears("Guest", "first");
        (0..19).for_each(|_| guest.must_wait());
        member.expect_nothing();
        member.speaks("my timer is my own");
    }

    fn the_bucket_holds_beside_a_module_that_delays(prosody: Prosody) {
        let prosody = bucket_of(prosody, 2).with("neighbour_delay").option("neighbour_delay", 0.1);
        let mut scene = Scene::new(prosody, &[]);
        for text in ["one", "two", "three"] {
            scene.guest.say(text);
        }
        assert_eq!(count(&scene.guest.drain(), &over_the_rate("message")), 1);
        scene.member.skip_to("<message><body>two</body></message>");
        scene.owner.say("the end");
        let before_the_end = std::iter::repeat_with(|| scene.member.receive())
            .take_while(|stanza| !matches(stanza, "<message><body>the end</body></message>"));
        assert_eq!(count(&before_the_end.collect::<Vec<_>>(), "<message><body>three</body></message>"), 0);
    }

    fn a_timer_runs_unless_a_later_handler_both_ends_the_event_and_tells_the_sender(prosody: Prosody) {
        let mut scene = meddled(roomy(prosody), &[SLOW_MODE]);
        for (habit, event) in [
            ("ends_the_event", GROUPCHAT),
            ("ends_the_event", "muc-broadcast-message"),
            ("complains_and_lets_pass", GROUPCHAT),
            ("refuses_something_else", GROUPCHAT),
        ] {
            let name = format!("{habit}{}", event.len());
            let mut guest = scene.admit(&name, &name);
            scene.meddle(habit, event, "10");
            guest.say("first");
            scene.stop_meddling();
            guest.must_wait();
        }
    }

    fn what_a_later_handler_refuses_costs_nothing(prosody: Prosody) {
        let mut scene = meddled(bucket_of(prosody, 2), &[SLOW_MODE]);
        let mut newcomer = scene.server.connect("newcomer");
        for priority in ["10", "-5000"] {
            scene.meddle("refuses", GROUPCHAT, priority);
            let id = scene.guest.say("spam");
            scene.guest.expect_error(&id, "cancel", "not-allowed");

            scene.meddle("refuses", "muc-occupant-pre-change", priority);
            let id = scene.guest.present("Guest", "<status>spam</status>");
            scene.guest.expect_error(&id, "cancel", "not-allowed");

            scene.meddle("refuses", "muc-occupant-pre-join", priority);
            let id = newcomer.try_join("Newcomer");
            newcomer.expect_error(&id, "cancel", "not-allowed");
        }
        scene.stop_meddling();
        scene.guest.speaks("ham");
        newcomer.join("Newcomer");
        newcomer.must_wait();
    }

    fn a_handler_that_returns_false_skips_no_rule_for_messages(prosody: Prosody) {
        let mut scene = meddled(bucket_of(prosody, 2), &[SLOW_MODE]);
        let (mut second, mut third) = (scene.admit("second", "Second"), scene.admit("third", "Third"));
        scene.meddle("waves_through", GROUPCHAT, "40");
        let id = scene.guest.say(&filler(MAX_TEXT + 1));
        scene.guest.is_too_large(&id);
        scene.guest.speaks("first");
        scene.guest.must_wait();
        scene.member.hears("Guest", "first");

        scene.owner.configure(&[QUEUE]);
        scene.quiet();
        second.is_held("for review");
        third.must_wait();
        scene.member.expect_nothing();
    }

    fn a_handler_that_returns_false_skips_no_rule_for_presence(prosody: Prosody) {
        let mut scene = meddled(bucket_of(prosody, 2), &[]);
        scene.meddle("waves_through", "muc-occupant-pre-change", "0");
        let id = scene.guest.present(&filler(24), "");
        scene.guest.is_too_large(&id);
        scene.guest.present("Guest", "<show>away</show>");
        scene.member.expect("<presence><show>away</show></presence>");

        scene.meddle("waves_through", "muc-occupant-pre-join", "0");
        let _second = scene.server.enter("second", "Second");
        scene.quiet();
        let mut third = scene.server.connect("third");
        let id = third.try_join("Third");
        third.expect_error(&id, "wait", "policy-violation");
        scene.member.expect_nothing();
    }

    fn what_a_handler_broadcasts_for_an_occupant_obeys_slow_mode(prosody: Prosody) {
        let mut scene = meddled(roomy(prosody), &[SLOW_MODE]);
        for (number, (habit, priority)) in SELF_DELIVERY.into_iter().enumerate() {
            let nick = format!("Guest{number}");
            let mut guest = scene.admit(&nick.to_lowercase(), &nick);
            scene.meddle(habit, GROUPCHAT, priority);
            guest.speaks("first");
            guest.must_wait();
            scene.member.hears(&nick, "first");
            scene.member.expect_nothing();
        }
    }

    fn what_a_handler_broadcasts_for_a_guest_is_held_and_published_once(prosody: Prosody) {
        let mut scene = meddled(roomy(prosody), &[QUEUE]);
        for (habit, priority) in SELF_DELIVERY {
            scene.meddle(habit, GROUPCHAT, priority);
            let held = scene.guest.is_held("for review");
            scene.member.expect_nothing();
            scene.owner.accept(&held);
            scene.member.hears("Guest", "for review");
            scene.member.expect_nothing();
            scene.member.speaks("members are not held");
        }
    }

    fn a_vote_that_a_poll_swallows_starts_no_timer_and_needs_none(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody).with("neighbour_poll"), &[SLOW_MODE]);
        scene.guest.say("secret vote tea");
        scene.guest.speaks("I have voted");
        scene.guest.say("secret vote coffee");
        scene.guest.expect_nothing();
        assert_eq!(scene.server.lua("return mod('neighbour_poll').tally()"), "tea coffee");
        scene.guest.must_wait();
    }

    fn a_moderator_without_an_affiliation_is_exempt_on_every_route(prosody: Prosody) {
        let mut scene = Scene::new(bucket_of(prosody, 1), &[SLOW_MODE]);
        let mut moderator = scene.admit("moderator", "Moderator");
        scene.owner.set_role("Moderator", "moderator");
        scene.quiet();
        let (long, member) = (filler(MAX_TEXT + MAX_PAYLOAD), scene.member.jid.clone());
        let payload = format!("<data xmlns='urn:example'>{long}</data>");
        for _ in 0..25 {
            moderator.say(&long);
            moderator.post(&payload);
            moderator.whisper("Member", &format!("<body>{long}</body>"));
            moderator.present("Moderator", &format!("<status>{long}</status>"));
            moderator.emit("iq", "Member", "type='set'", &payload);
            moderator.emit("iq", "Member", "type='get'", "<ping xmlns='urn:xmpp:ping'/>");
            moderator.mediate("invite", &member, "");
            assert_eq!(scene.member.drain().len(), 7);
        }
        moderator.present(&filler(30), "");
        assert!(moderator.drain().iter().all(|stanza| stanza.attr("type") != Some("error")));

        scene.owner.set_role(&filler(30), "participant");
        moderator.speaks("the bucket was left alone");
        scene.guest.must_wait();
    }
}
