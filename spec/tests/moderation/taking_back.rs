//! Retractions and corrections by those whose messages are held.

use crate::scene::*;

fn retract(client: &mut Client, target: &str, text: &str) -> String {
    client.post(&format!("<retract xmlns='urn:xmpp:message-retract:1' id='{target}'/><body>{text}</body>"))
}

fn correct(client: &mut Client, target: &str, text: &str) -> String {
    client.post(&format!("<body>{text}</body><replace xmlns='urn:xmpp:message-correct:0' id='{target}'/>"))
}

spec! {
    fn retracting_a_held_message_withdraws_it_for_its_author_alone(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        let mut other = scene.enter("other", "Other");
        let stanza_id = scene.hag.say("oops");
        let id = scene.hag.expect_pending(&stanza_id);
        let attempt = retract(&mut other, &stanza_id, &format!("!accept {id}"));
        other.expect_error(&attempt, "modify", "policy-violation");
        assert_eq!(scene.owner.queue(), std::slice::from_ref(&id));

        retract(&mut scene.hag, &stanza_id, "fallback");
        scene.hag.expect(&outcome("cancelled", &id));
        assert!(scene.owner.queue().is_empty());
        scene.member.expect_nothing();
    }

    fn each_accepted_message_can_be_retracted_once_and_with_no_text(prosody: Prosody) {
        for moderated in ["0", "1"] {
            let prosody = prosody.clone().with("muc_slow_mode").option("muc_slow_mode_duration", 600);
            let mut scene = Scene::new(prosody, "unaffiliated", moderated);
            let id = scene.hold("regrettable");
            scene.owner.decide(&id, "accept");
            let author = scene.member.receive().get_child("occupant-id", "urn:xmpp:occupant-id:0").cloned().unwrap();
            scene.quiet();

            let stanza_id = retract(&mut scene.hag, "room-id-1", "spam");
            let retraction = scene.member.expect(&format!(
                "<message from='{ROOM}/Hag' id='{stanza_id}'><retract xmlns='urn:xmpp:message-retract:1' id='room-id-1'/></message>"
            ));
            assert!(retraction.children().any(|child| *child == author) && !mentions(&[retraction], "spam"));
            scene.quiet();
            let second = retract(&mut scene.hag, "room-id-1", "spam");
            scene.hag.expect_error(&second, "modify", "policy-violation");
            scene.member.expect_nothing();
        }
    }

    fn a_correction_replaces_a_held_message_under_a_new_id(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody.option("muc_msg_moderate_account_messages", 1));
        let original = scene.hag.say("harmless");
        let mut id = scene.hag.expect_pending(&original);
        for text in ["unseen", "better"] {
            let correction = correct(&mut scene.hag, &original, text);
            scene.hag.expect(&outcome("cancelled", &id));
            assert_refused(&scene.owner.try_decide(&id, "accept"), "item-not-found");
            id = scene.hag.expect_pending(&correction);
            assert!(body(&scene.owner.skip_to(&held(&id))).ends_with(&format!("> Hag: {text}")));
        }
        assert_eq!(stored_keys(&scene.server), format!("{id} ids"));
        scene.owner.decide(&id, "accept");
        let message = scene.member.hears("Hag", "better");
        assert!(message.attr("id") == Some(&original) && !mentions(&[message], "message-correct"));
        scene.member.expect_nothing();
    }

    fn an_author_who_was_given_voice_meanwhile_still_withdraws_what_waits(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        let stanza_ids = ["retracted", "corrected"].map(|text| scene.hag.say(text));
        assert_eq!(scene.owner.queue().len(), 2);
        scene.owner.set_role("Hag", "participant");
        retract(&mut scene.hag, &stanza_ids[0], "fallback");
        correct(&mut scene.hag, &stanza_ids[1], "better");
        scene.member.skip_to("<message><body>better</body></message>");
        assert!(scene.owner.queue().is_empty());
    }

    fn nobody_corrects_anothers_message_or_their_own_without_end(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody).in_chat_clients();
        let mut other = scene.enter("other", "Other");
        let original = scene.hag.say("mine");
        correct(&mut other, &original, "theirs");
        assert_eq!(scene.owner.queue().len(), 2);
        (0..20).for_each(|_| _ = correct(&mut scene.hag, &original, "again"));
        let answers = scene.hag.drain();
        assert!(mentions(&answers, "cancelled too many"));
        assert_eq!((count(&answers, &failure(&original)), scene.owner.queue().len()), (0, 2));
    }
}
