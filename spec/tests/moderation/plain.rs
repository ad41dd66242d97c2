//! The setting `unaffiliated`: ordinary clients, which know nothing of the protocol.

use crate::scene::*;

#[track_caller]
fn is_held(client: &mut Client) -> String {
    client.drain();
    let id = client.say("held");
    client.expect_pending(&id)
}

spec! {
    fn the_author_reads_that_it_waits_and_what_became_of_it(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        for text in ["first", "second"] {
            scene.hag.say(text);
            let pending = scene.hag.expect(&notice(""));
            assert_eq!(body(&pending), format!("Your message waits for a moderator.\n> {text}"));
        }
        scene.member.expect_nothing();
        let ids = scene.owner.queue();

        scene.owner.say(&format!("!reject {} off topic", ids[0]));
        let rejected = scene.hag.expect(&outcome("rejected", &ids[0]));
        assert_eq!(body(&rejected), "Your message was rejected.\n> first\nThe moderator says:\n> off topic");

        scene.owner.decide(&ids[1], "accept");
        assert_eq!(body(&scene.hag.expect(&notice(""))), "Your message was accepted.\n> second");
        scene.hag.hears("Hag", "second");
        scene.member.hears("Hag", "second");
        scene.member.expect_nothing();
    }

    fn a_visitor_in_a_moderated_room_may_send_either_kind(prosody: Prosody) {
        let mut scene = Scene::new(prosody, "unaffiliated", "1");
        let ids = [is_held(&mut scene.hag), scene.hag.submits("marked")];
        assert_eq!(scene.owner.queue(), ids);
        scene.hag.cancel(&ids[0]);
        assert!(body(&scene.hag.expect(&outcome("cancelled", &ids[0]))).starts_with("Your message was cancelled."));
    }

    fn members_and_those_given_voice_speak_freely(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        scene.member.speaks("a member");
        scene.owner.set_role("Hag", "participant");
        scene.hag.speaks("given voice");
        scene.hag.present("Witch", "");
        scene.server.evict_rooms();
        scene.server.reload_module(MODULE);
        scene.hag.speaks("still has it");
        scene.hag.leave("Witch");
        scene.hag.join("Hag");
        is_held(&mut scene.hag);
    }

    fn having_the_role_is_not_having_been_given_voice(prosody: Prosody) {
        let mut scene = Scene::new(prosody, "off", "0");
        let mut voiced = scene.enter("voiced", "Voiced");
        scene.owner.set_role("Voiced", "participant");
        scene.owner.set_affiliation("member@localhost", "none");
        scene.owner.configure(&[(SETTING, "unaffiliated"), (MODERATED, "1")]);
        is_held(&mut scene.hag);
        is_held(&mut scene.member);
        voiced.speaks("given voice before the setting");
    }

    fn voice_does_not_outlive_a_crash(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        scene.owner.set_role("Hag", "participant");
        scene.server.kill();
        scene.server.boot();
        scene.come_back();
        is_held(&mut scene.hag);
    }

    fn someone_muted_stays_muted(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        scene.owner.set_role("Hag", "visitor");
        scene.quiet();
        for id in [scene.hag.say("plain"), scene.hag.submit("marked")] {
            scene.hag.expect_error(&id, "auth", "forbidden");
        }
        scene.owner.expect_nothing();
    }

    fn with_no_moderator_a_plain_message_is_refused(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        scene.owner.leave("Owner");
        scene.quiet();
        let id = scene.hag.say("anyone?");
        assert!(scene.hag.expect_error(&id, "wait", "policy-violation").contains("moderator"));
        scene.member.expect_nothing();
    }

    fn chat_states_and_markers_are_neither_queued_nor_relayed(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        scene.hag.post("<composing xmlns='http://jabber.org/protocol/chatstates'/><no-store xmlns='urn:xmpp:hints'/>");
        scene.hag.post("<active xmlns='http://jabber.org/protocol/chatstates'>smuggled</active><thread>too</thread>");
        scene.hag.post("<displayed xmlns='urn:xmpp:chat-markers:0' id='x'/>");
        scene.hag.post("");
        for client in [&mut scene.hag, &mut scene.owner, &mut scene.member] {
            client.expect_nothing();
        }
    }

    fn no_payload_without_a_body_gets_in(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        scene.owner.configure(&[("muc#roomconfig_changesubject", "1")]);
        scene.quiet();
        for payload in [
            "<subject>spam</subject>",
            "<subject>spam</subject><body/>",
            "<reactions xmlns='urn:xmpp:reactions:0' id='x'><reaction>spam</reaction></reactions>",
            "<x xmlns='jabber:x:oob'><url>https://spam.example/</url></x>",
            "<body xmlns='other'>spam</body>",
            "<body> </body><body xml:lang='de'>spam</body>",
        ] {
            let id = scene.hag.post(payload);
            scene.hag.expect_error(&id, "modify", "policy-violation");
        }
        scene.owner.expect_nothing();
        scene.member.expect_nothing();
    }

    fn a_moderator_is_shown_every_payload_beside_the_body(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        scene.hag.post(
            "<body>harmless</body><body xml:lang='de'>one</body><subject>two</subject>
            <replace xmlns='urn:xmpp:message-correct:0' id='three'/>
            <x xmlns='jabber:x:oob'><url>https://four.example/</url></x>
            <html xmlns='http://jabber.org/protocol/xhtml-im'><body xmlns='http://www.w3.org/1999/xhtml'><img src='five'/></body></html>
            <origin-id xmlns='urn:xmpp:sid:0' id='unseen'/>",
        );
        let text = body(&scene.owner.expect(&held("*")));
        assert_eq!(
            text.lines().skip(1).collect::<Vec<_>>(),
            [
                "> Hag: harmless",
                "It also carries:",
                "> another body: de one",
                "> subject: two",
                "> correction of message: three",
                "> attachment: https://four.example/",
                "> formatted text: five",
            ]
        );
        scene.member.expect_nothing();
    }
}
