//! The queue in `urn:x-muc-guard:0`.

use crate::scene::*;

spec! {
    fn the_queue_and_notices_carry_the_same_held_element(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let stanza_id = scene.hag.submit("a question");
        let id = scene.hag.expect_pending(&stanza_id);
        let notice = scene.owner.expect(&notice(&format!(
            "<held xmlns='{GUARD}' id='{id}' nick='Hag' stamp='2*T*Z'>
                <message xmlns='jabber:client' from='{ROOM}/Hag' type='groupchat' id='{stanza_id}'>
                    <body>a question</body><occupant-id xmlns='urn:xmpp:occupant-id:0' id='*'/>
                </message>
            </held>"
        )));
        let page = scene.owner.ask_room("get", &format!("<queue xmlns='{GUARD}'/>"));
        assert_eq!(page.get_child("queue", GUARD).unwrap().get_child("held", GUARD), notice.get_child("held", GUARD));
        assert!(!mentions(&[notice], MM));
    }

    fn pages_follow_one_another_while_the_queue_changes(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.option("muc_msg_moderate_account_messages", 60));
        let ids: Vec<_> = (0..53).map(|number| scene.hold(&number.to_string())).collect();
        assert_eq!(ids_of("held", &scene.owner.page("<max>1000</max>")), ids[..50]);
        assert_eq!(scene.owner.queue(), ids);

        let first = scene.owner.page("<max>2</max>");
        assert_matches(&first, &format!(
            "<iq><queue xmlns='{GUARD}' complete='false'><set xmlns='http://jabber.org/protocol/rsm'>
                <first>{}</first><last>{}</last><count>53</count></set></queue></iq>",
            ids[0], ids[1]
        ));
        scene.owner.decide(&ids[1], "reject");
        assert_eq!(ids_of("held", &scene.owner.page(&format!("<max>2</max><after>{}</after>", ids[1]))), ids[2..4]);
        assert!(ids_of("held", &scene.owner.page("<max>0</max>")).is_empty());
    }

    fn a_decision_takes_a_reason(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("a question");
        scene.owner.ask_room("set", &format!("<decide xmlns='{GUARD}' id='{id}' action='reject'><reason>a &lt; b</reason></decide>"));
        let reason = "<reason>a &lt; b</reason>";
        scene.owner.expect(&notice(&format!("<settled xmlns='{GUARD}' id='{id}' outcome='rejected' by='Owner'>{reason}</settled>")));
        scene.hag.expect(&format!("<message><x xmlns='{MM}'><action type='rejected'>{reason}</action></x></message>"));
    }

    fn malformed_requests_change_nothing(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("a question");
        for set in ["<max>-1</max>", "<after>x</after>", "<before/>"] {
            assert_refused(&scene.owner.page(set), "bad-request");
        }
        assert_refused(&scene.owner.try_decide(&id, "approve"), "bad-request");
        assert_refused(&scene.owner.try_decide("99999999999999999999999", "accept"), "item-not-found");
        assert_refused(&scene.owner.ask_room("set", &format!("<decide xmlns='{GUARD}' action='accept'/>")), "bad-request");
        assert_eq!(scene.owner.queue(), [id]);
    }
}
