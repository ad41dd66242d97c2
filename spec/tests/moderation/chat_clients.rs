//! Clients that show a person what the room sends, known by their caps node. These specs model them.

use crate::scene::*;

/// Hag says something. Returns the stanza's id, and the ID.
#[track_caller]
fn hold(scene: &mut Scene) -> (String, String) {
    scene.quiet();
    let stanza_id = scene.hag.say("held");
    let pending = scene.hag.expect(&outcome("pending", "*"));
    assert_ne!(pending.attr("id"), Some(&*stanza_id), "Dino would take the notice for the message");
    (stanza_id, ids_of("action", &pending).remove(0))
}

spec! {
    fn the_notice_has_a_fresh_id_also_after_a_resync_and_eviction(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody).in_chat_clients();
        hold(&mut scene);
        scene.hag.try_join("Hag");
        scene.hag.present("Witch", "<show>away</show>");
        scene.server.evict_rooms();
        let (stanza_id, id) = hold(&mut scene);
        scene.owner.decide(&id, "accept");
        scene.hag.expect(&outcome("accepted", &id));
        assert_eq!(scene.hag.hears("Witch", "held").attr("id"), Some(&*stanza_id));
        scene.hag.expect_nothing();

        scene.server.reconfigure(|prosody| prosody.option("muc_guard_chat_clients", "{ 'other.example' }"));
        scene.hag.submits("now it counts as a program");
    }

    fn every_ending_without_publication_marks_the_message_as_failed(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody).in_chat_clients();
        let endings: [fn(&mut Scene, &str); 4] = [
            |scene, id| scene.owner.decide(id, "reject"),
            |scene, id| _ = scene.hag.cancel(id),
            |scene, _| scene.owner.configure(&[(SETTING, "off")]),
            |scene, _| scene.owner.set_role("Hag", "none"),
        ];
        for end in endings {
            scene.owner.configure(&[(SETTING, "unaffiliated")]);
            let (stanza_id, id) = hold(&mut scene);
            end(&mut scene, &id);
            let stanzas = scene.hag.drain();
            assert_eq!([count(&stanzas, &failure(&stanza_id)), count(&stanzas, &outcome("*", &id))], [1, 1]);
        }
    }

    fn a_rejected_correction_fails_under_both_ids(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody).in_chat_clients();
        let (original, _) = hold(&mut scene);
        let correction = scene.hag.post(&format!("<body>better</body><replace xmlns='urn:xmpp:message-correct:0' id='{original}'/>"));
        let id = ids_of("action", &scene.hag.skip_to(&outcome("pending", "*"))).remove(0);
        scene.server.reload_module("muc_msg_moderate");
        scene.owner.decide(&id, "reject");
        let stanzas = scene.hag.drain();
        assert_eq!([original, correction].map(|id| count(&stanzas, &failure(&id))), [1, 1]);
    }

    fn a_message_that_was_stored_without_its_client_fails_in_the_client_that_is_there_now(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        let stanza_id = scene.hag.say("held");
        let id = scene.hag.expect_pending(&stanza_id);
        scene.server.reload_module(MODULE);
        let mut phone = scene.enter("hag/phone", "Hag");
        phone.present("Hag", CAPS);
        scene.quiet();
        scene.owner.decide(&id, "reject");
        phone.skip_to(&failure(&stanza_id));
        scene.hag.expect(&outcome("rejected", &id));
        scene.hag.expect_nothing();
    }

    fn a_moderator_is_mentioned_for_what_waits_and_not_for_their_own_decision(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody.with("muc_mam")).in_chat_clients();
        let mut crone = scene.second_moderator();
        crone.present("Crone", CAPS);
        let (_, id) = hold(&mut scene);
        assert!(body(&scene.owner.expect(&held(&id))).starts_with(&format!("Owner: Message {id} waits")));
        assert!(body(&crone.skip_to(&held(&id))).starts_with("Crone: "));

        let command = scene.owner.say(&format!("!reject {id} rude"));
        assert_eq!(body(&scene.owner.expect(&settled(&id, "by='Owner'"))), format!("Message {id} was rejected.\n> rude"));
        assert_eq!(scene.owner.hears("Owner", "!reject*").attr("id"), Some(&*command));
        assert!(body(&crone.expect(&settled(&id, ""))).ends_with("> by Owner: rude"));
        crone.expect_nothing();
        scene.member.expect_nothing();
        assert!(archive(&scene.server).is_empty());
    }

    fn a_wrong_command_is_explained_in_a_notice(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody).in_chat_clients();
        let command = scene.owner.say("!accept 99");
        let text = scene.owner.expect_error(&command, "cancel", "item-not-found");
        assert_eq!(body(&scene.owner.expect(&notice(""))), text);
    }

    fn a_reply_is_shown_as_its_text_alone(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        for (inside, is_shown) in [("", false), ("smuggled", true)] {
            scene.hag.post(&format!(
                "<body>&gt; question\nanswer</body><reply xmlns='urn:xmpp:reply:0' to='{ROOM}/Member' id='m1'/>
                <fallback xmlns='urn:xmpp:fallback:0' for='urn:xmpp:reply:0'><body start='0' end='10'>{inside}</body></fallback>"
            ));
            let text = body(&scene.owner.expect(&held("*")));
            assert_eq!(text.ends_with("> answer"), !is_shown, "{text}");
        }
    }
}
