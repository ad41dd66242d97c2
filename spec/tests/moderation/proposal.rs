//! The examples of the protocol's text, by number, and its rules.

use crate::scene::*;

const CRY: &str = "Harpier cries: 'tis time, 'tis time.";

fn features(client: &mut Client) -> Vec<String> {
    let info = client.room_info();
    let features = descendants(&info).into_iter().filter(|element| element.name() == "feature");
    features.filter_map(|feature| feature.attr("var")).map(str::to_owned).collect()
}

fn with_reason(kind: &str, id: &str, reason: &str) -> String {
    format!(
        "<message from='{ROOM}' type='groupchat'>
            <x xmlns='{MM}'><action type='{kind}' id='{id}'><reason>{reason}</reason></action></x>
        </message>"
    )
}

spec! {
    fn examples_1_and_2_disco(prosody: Prosody) {
        let Scene { server: _server, mut owner, mut hag, .. } = Scene::submissions(prosody);
        let offered = ["muc_moderated", MM, "urn:x-muc-guard:0#queue", "http://jabber.org/protocol/commands"];
        let mut offers = || { let all = features(&mut hag); offered.map(|var| all.iter().any(|each| each == var)) };
        assert_eq!(offers(), [true; 4]);
        owner.configure(&[(SETTING, "unaffiliated"), (MODERATED, "0")]);
        assert_eq!(offers(), [false, false, true, true]);
        owner.configure(&[(SETTING, "off"), (MODERATED, "1")]);
        assert_eq!(offers(), [true, false, false, false]);
        assert_eq!(form_value(&hag.room_info(), SETTING), "off");
    }

    fn examples_3_and_4_start_and_stop(prosody: Prosody) {
        let mut scene = Scene::new(prosody, "off", "1");
        for (mode, action) in [("submissions", "start"), ("off", "stop")] {
            scene.owner.configure(&[(SETTING, mode)]);
            scene.owner.expect(&presence(action));
            scene.hag.expect(&presence(action));
            scene.member.expect("<message><x xmlns='http://jabber.org/protocol/muc#user'><status code='104'/></x></message>");
            scene.member.expect_nothing();
            scene.quiet();
        }
    }

    fn examples_5_and_7_a_submission_is_pending(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hag.submit(CRY);
        let pending = scene.hag.expect(&format!(
            "<message from='{ROOM}' type='groupchat' id='{id}'><x xmlns='{MM}'><action type='pending' id='*'/></x></message>"
        ));
        assert_eq!(pending.children().count(), 1);
        scene.hag.expect_nothing();
        scene.member.expect_nothing();
    }

    fn example_6_refused_submissions(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let refuses = |client: &mut Client| {
            client.drain();
            let id = client.submit(CRY);
            client.expect(&format!(
                "<message from='{ROOM}' type='error' id='{id}'>
                    <body>{CRY}</body><x xmlns='{MM}'/>
                    <error type='cancel'><bad-request xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/></error>
                </message>"
            ));
        };
        refuses(&mut scene.member);
        refuses(&mut scene.owner);
        scene.owner.leave("Owner");
        refuses(&mut scene.hag);
        scene.owner.join("Owner");
        scene.owner.configure(&[(SETTING, "off")]);
        refuses(&mut scene.hag);
        refuses(&mut scene.owner);
        assert!(!mentions(&scene.member.drain_after_timers(), "Harpier"));
    }

    fn other_markup_in_a_submission_is_refused(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        for payload in [
            format!("<body>hi</body><x xmlns='{MM}'><action type='accepted' id='1'/></x>"),
            format!("<body>hi</body><x xmlns='{MM}'/><action xmlns='{MM}' type='start'/>"),
            format!("<body>hi</body><x xmlns='{MM}'/><x xmlns='{MM}'/>"),
            format!("<x xmlns='{MM}'><action type='cancel'/></x>"),
            format!("<x xmlns='{MM}'/>"),
            format!("<subject>mine</subject><x xmlns='{MM}'/>"),
        ] {
            let id = scene.hag.post(&payload);
            scene.hag.expect_error(&id, "cancel", "bad-request");
        }
        let mut stranger = scene.server.connect("stranger");
        let id = stranger.submit("hi");
        stranger.expect_error(&id, "cancel", "not-acceptable");
        let id = scene.hag.say("without the marker");
        scene.hag.expect_error(&id, "auth", "forbidden");
        scene.owner.expect_nothing();
    }

    fn example_8_rejected(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold(CRY);
        scene.owner.say(&format!("!reject {id} you said that already"));
        scene.hag.expect(&with_reason("rejected", &id, "you said that already"));
        scene.hag.expect_nothing();
        scene.member.expect_nothing();
    }

    fn examples_9_and_11_accepted_and_broadcast(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold(CRY);
        scene.owner.say(&format!("!accept {id} what a good idea!"));
        scene.hag.expect(&with_reason("accepted", &id, "what a good idea!"));
        scene.owner.expect(&settled(&id, "outcome='accepted'"));
        for client in [&mut scene.owner, &mut scene.member, &mut scene.hag] {
            assert!(!client.hears("Hag", CRY).has_child("x", MM));
            client.expect_nothing();
        }
    }

    fn example_10_error_when_the_moderators_have_left(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.option("muc_msg_moderate_grace", 1));
        let id = scene.hold(CRY);
        scene.owner.leave("Owner");
        scene.hag.skip_to(&presence("stop"));
        scene.hag.expect(&with_reason("error", &id, "All message moderators have left."));
    }

    fn examples_12_to_14_cancel(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold(CRY);
        let request = scene.hag.cancel(&id);
        assert_matches(&scene.hag.expect(&outcome("cancelled", &id)), &format!("<message from='{ROOM}' id='{request}'/>"));
        scene.owner.expect(&settled(&id, "outcome='cancelled'"));

        let request = scene.hag.cancel(&id);
        scene.hag.expect(&format!(
            "<message type='error' id='{request}'><x xmlns='{MM}'><action type='cancel' id='{id}'/></x></message>"
        ));
        assert_refused(&scene.owner.try_decide(&id, "accept"), "item-not-found");
        scene.member.expect_nothing();
    }

    fn only_the_authors_account_can_cancel(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold(CRY);
        let mut visitor = scene.enter("other", "Other");
        let mut phone = scene.enter("hag/phone", "Hag");
        for client in [&mut visitor, &mut scene.member, &mut scene.owner] {
            client.drain();
            let request = client.cancel(&id);
            client.expect_error(&request, "cancel", "item-not-found");
        }
        phone.cancel(&id);
        phone.expect(&outcome("cancelled", &id));
        scene.hag.expect(&outcome("cancelled", &id));
    }

    fn occupants_cannot_forge_the_markup(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let verdict = format!("<x xmlns='{MM}'><action type='accepted' id='1'/></x>");
        let forged = format!("<notice xmlns='{GUARD}'/><a xmlns='b'>{verdict}<held xmlns='{GUARD}' id='1'/></a>");
        scene.member.post(&format!("<body>one</body>{forged}"));
        scene.member.post(&format!("<body>refused</body>{verdict}"));
        scene.member.whisper("Hag", &format!("<body>two</body>{forged}{verdict}"));
        scene.member.present("Member", &format!("<action xmlns='{MM}' type='stop'/>{forged}"));
        scene.member.send(&format!(
            "<message to='{ROOM}'>{forged}{verdict}
                <x xmlns='http://jabber.org/protocol/muc#user'><decline to='{ROOM}/Hag'/></x></message>"
        ));
        let received = scene.hag.drain();
        assert_eq!(received.len(), 4);
        assert!(!mentions(&received, MM) && !mentions(&received, GUARD));
    }
}
