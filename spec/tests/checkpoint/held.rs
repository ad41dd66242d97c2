//! What neighbours see of a held message, and what the queue costs moderators.

use crate::scene::*;

spec! {
    fn a_held_vote_counts_once_and_overwrites_no_newer_one(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody).with("neighbour_poll"), &[QUEUE]);
        let old = scene.guest.is_held("vote tea");
        scene.guest.is_held("vote coffee");
        scene.owner.accept(&old);
        scene.member.hears("Guest", "vote tea");
        assert_eq!(scene.server.lua("return mod('neighbour_poll').tally()"), "tea coffee");
    }

    fn a_vote_that_a_poll_swallows_is_not_held(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody).with("neighbour_poll"), &[QUEUE]);
        scene.guest.say("secret vote tea");
        assert_eq!(scene.server.lua("return mod('neighbour_poll').tally()"), "tea");
        scene.owner.expect_nothing();
        scene.member.expect_nothing();
    }

    fn neighbours_see_the_content_once_and_those_behind_30_an_empty_message_at_acceptance(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody).with("neighbour_meddler"), &[QUEUE]);
        let notes = |scene: &Scene| scene.server.lua("return mod('neighbour_meddler').notes()");
        for priority in [5000, 60, 40, 31, 29, 0, -5000] {
            scene.meddle("takes_notes", GROUPCHAT, &priority.to_string());
            let held = scene.guest.is_held("hello");
            assert_eq!(notes(&scene), "sent guest@localhost/desk: hello", "at {priority}");
            scene.owner.accept(&held);
            scene.member.hears("Guest", "hello");
            let expected = if priority < 30 { "reviewed guest@localhost/desk: no body" } else { "" };
            assert_eq!(notes(&scene), expected, "at {priority}");
        }
    }

    fn a_blocklist_still_stops_an_accepted_message(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody).with("neighbour_meddler"), &[QUEUE]);
        let held = scene.guest.is_held("before the listing");
        scene.meddle("refuses", GROUPCHAT, "0");
        assert_eq!(scene.owner.accept(&held).attr("type"), Some("error"));
        scene.guest.expect(&outcome("error"));
        scene.guest.expect_nothing();
        scene.member.expect_nothing();
    }

    fn submitting_and_cancelling_in_a_loop_ends_after_five(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with("muc_msg_moderate"), &[QUEUE]);
        let (mut phone, mut other) = (scene.admit("guest/phone", "Phone"), scene.admit("other", "Other"));
        let spare = scene.guest.is_held("cancelled last");
        scene.quiet();

        let (start, mut rounds) = (Instant::now(), 0);
        for _ in 0..30 {
            let id = scene.guest.say("now you see me");
            let answer = scene.guest.receive();
            if matches(&answer, &outcome("pending")) {
                scene.guest.cancel(&held_id(&answer));
                scene.guest.expect(&outcome("cancelled"));
                rounds += 1;
            } else {
                let full = format!("<error type='wait'><resource-constraint xmlns='{STANZAS}'/></error>");
                assert!(matches(&answer, &format!("<message id='{id}'>{full}</message>")));
            }
        }
        Allowance(5, 30.0).was_spent(rounds, start);
        assert_eq!(scene.owner.drain().len(), 2 * rounds);

        scene.guest.cancel(&spare);
        scene.guest.expect(&outcome("cancelled"));
        phone.drain();
        let id = phone.say("from another device");
        phone.expect_error(&id, "wait", "resource-constraint");
        other.is_held("others still submit");
    }

    fn decisions_and_failed_cancellations_do_not_count_against_an_author(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with("muc_msg_moderate"), &[QUEUE]);
        for _ in 0..8 {
            let held = scene.guest.is_held("a question");
            scene.owner.accept(&held);
            scene.guest.drain();
            let id = scene.guest.cancel(&held);
            scene.guest.expect_error(&id, "cancel", "item-not-found");
        }
        assert_eq!(scene.member.drain().len(), 8);
    }
}
