//! What a held message is kept from, and what it becomes once accepted.

use crate::moderators::step;
use crate::scene::*;

const OCCUPANT_ID: &str = "urn:xmpp:occupant-id:0";

fn occupant_id(stanza: &Element) -> String {
    stanza.get_child("occupant-id", OCCUPANT_ID).and_then(|element| element.attr("id")).unwrap().to_owned()
}

spec! {
    fn a_held_message_is_in_no_history_and_no_archive(prosody: Prosody) {
        for prosody in [prosody.clone(), prosody.with("muc_mam")] {
            let is_archived = !prosody.modules.is_empty();
            let mut scene = Scene::unaffiliated(prosody);
            scene.owner.configure(&[("muc#roomconfig_historylength", "20")]);
            scene.quiet();
            let ids = ["secret waiting", "secret rejected", "public"].map(|text| scene.hold(text));
            scene.owner.decide(&ids[1], "reject");
            scene.owner.decide(&ids[2], "accept");

            let history = scene.server.connect("late").join("Late");
            assert_eq!(count(&history, "<message><body/></message>"), 1);
            assert!(mentions(&history, "public") && !mentions(&history, "secret"));
            assert!(!mentions(&scene.member.drain_after_timers(), "secret"));
            if is_archived {
                assert_eq!(archive(&scene.server), ["public"]);
            }
        }
    }

    fn an_accepted_message_is_an_ordinary_one_from_its_author(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.with("muc_mam"));
        scene.hag.present("Hag", "");
        let author = occupant_id(&scene.member.receive());
        scene.quiet();
        let payload = "<body xml:lang='fr'>a &amp; b</body><data xmlns='urn:example' xmlns:n='urn:other' n:key='v'>x<i/>y</data>";
        let stanza_id = scene.hag.post(&format!(
            "{payload}<x xmlns='{MM}'/><occupant-id xmlns='{OCCUPANT_ID}' id='forged'/>
            <stanza-id xmlns='urn:xmpp:sid:0' by='{ROOM}' id='forged'/>"
        ));
        let id = scene.hag.expect_pending(&stanza_id);
        scene.server.reload_module(MODULE);
        scene.owner.decide(&id, "accept");

        let message = scene.member.expect(&format!(
            "<message from='{ROOM}/Hag' type='groupchat' id='{stanza_id}'>
                {payload}<stanza-id xmlns='urn:xmpp:sid:0' by='{ROOM}' id='*'/></message>"
        ));
        assert_eq!(occupant_id(&message), author);
        assert_eq!(message.children().count(), 4);
        assert!(!mentions(&[message], "forged"));
        scene.member.expect_nothing();
        assert_eq!(archive(&scene.server), ["a & b"]);
    }

    fn an_attribute_in_a_namespace_is_kept(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let payload = "<body xmlns:n='urn:a' n:key='v'>odd</body>";
        scene.hag.post(&format!("{payload}<x xmlns='{MM}'/>"));
        scene.server.reload_module(MODULE);
        scene.owner.decide("1", "accept");
        scene.member.expect(&format!("<message>{payload}</message>"));
    }

    fn it_follows_its_author_to_a_new_nickname(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("mine");
        scene.hag.present("Witch", "");
        let _impostor = scene.enter("impostor", "Hag");
        scene.owner.decide(&id, "accept");
        scene.member.hears("Witch", "mine");
    }

    fn it_waits_while_someone_else_holds_an_absent_authors_nickname(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("mine");
        scene.hag.leave("Hag");
        let author = occupant_id(&scene.member.receive());
        let mut impostor = scene.enter("impostor", "Hag");
        assert_refused(&scene.owner.try_decide(&id, "accept"), "conflict");
        impostor.leave("Hag");

        let reserve = "<item jid='impostor@localhost' affiliation='member' nick='Hag'/>";
        scene.owner.ask_room("set", &format!("<query xmlns='http://jabber.org/protocol/muc#admin'>{reserve}</query>"));
        assert_refused(&scene.owner.try_decide(&id, "accept"), "conflict");
        scene.owner.set_affiliation("impostor@localhost", "none");
        assert!(!mentions(&scene.member.drain_after_timers(), "mine"));

        scene.owner.decide(&id, "accept");
        assert_eq!(occupant_id(&scene.member.hears("Hag", "mine")), author);
        scene.hag.skip_to(&outcome("accepted", &id));
    }

    fn a_moderator_who_insists_publishes_it_under_a_nickname_that_is_nobodys(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let ids = ["one", "two", "three"].map(|text| scene.hold(text));
        scene.hag.leave("Hag");
        let author = occupant_id(&scene.member.receive());
        let _reconnected = scene.enter("anonymous2", "Hag");
        let command = scene.owner.say(&format!("!accept {}", ids[0]));
        let advice = scene.owner.expect_error(&command, "cancel", "conflict");
        assert!(advice.contains(&format!("!accept {} anyway", ids[0])), "{advice}");
        scene.owner.say(&format!("!accept {} anyway", ids[0]));
        assert_eq!(occupant_id(&scene.member.hears("Hag (earlier)", "one")), author);

        let again = step(&mut scene.owner, "next", &[("id", &ids[1]), ("action", "accept")]);
        assert!(mentions(&[again], "accept-anyway"));
        step(&mut scene.owner, "next", &[("id", &ids[1]), ("action", "accept-anyway")]);
        scene.member.hears("Hag (earlier)", "two");

        let _squatter = scene.enter("squatter", "Hag (earlier)");
        scene.owner.ask_room("set", &format!("<decide xmlns='{GUARD}' id='{}' action='accept' anyway='true'/>", ids[2]));
        scene.member.hears(&format!("Hag (earlier, {})", ids[2]), "three");
    }

    fn other_filters_shape_what_moderators_see(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        scene.server.lua(
            "hook('muc-occupant-groupchat', function (event)
                assert(event.occupant.role == 'visitor');
                local body = event.stanza:get_child('body');
                body[1] = body[1]:gsub('darn', '####');
                if body[1] == 'swallow' then return true; end
                if body[1] == 'stop the chain' then return false; end
            end, 40)",
        );
        let id = scene.hag.submits("darn it");
        assert!(!mentions(&[scene.owner.expect(&held(&id))], "darn"));
        scene.hag.submit("swallow");
        scene.owner.expect_nothing();
        scene.hold("stop the chain");
        scene.member.expect_nothing();
        scene.owner.decide(&id, "accept");
        scene.member.hears("Hag", "#### it");
    }
}
