use crate::scene::*;

const FIELD: &str = "{urn:x-muc-guard:0}blocked_words";

spec! {
    fn no_route_carries_a_blocked_word_and_a_room_can_hold_instead(prosody: Prosody) {
        let mut scene = Scene::new(guarded(prosody).with_metrics(), &[]);
        scene.command("!mod block teapot", "Added to the blocked words: 1");
        scene.owner.configure(&[("muc#roomconfig_changesubject", "1")]);
        scene.server.evict_rooms();
        let (mut ann, mut eve) = (scene.guest(), scene.server.connect("eve"));
        let id = eve.try_join("BigTeapot99");
        assert!(matches(&eve.receive(), &format!("<presence id='{id}' type='error'><error type='wait'/></presence>")));
        eve.present("Eve", "<x xmlns='http://jabber.org/protocol/muc'/><status>teapot</status>");
        for payload in ["<body>a t e a p o t</body>", "<subject>teapot</subject>", "<body>a</body><html xmlns='x'><body xmlns='y'>teapot</body></html>"] {
            assert_eq!(fate(&mut eve, payload), "refused");
        }
        eve.present("Eve", "<status>teapot</status>");
        eve.present("teapot", "");
        eve.whisper("Guest1", "<body>teapot</body>");
        let invite = format!("<invite to='{}'><reason>teapot</reason></invite>", ann.jid);
        eve.send(&format!("<message to='{ROOM}'><x xmlns='http://jabber.org/protocol/muc#user'>{invite}</x></message>"));
        assert_eq!(fate(&mut eve, "<body>teapots</body>"), "published");
        eve.send(&format!("<presence type='unavailable' to='{ROOM}/Eve'><status>teapot</status></presence>"));
        eve.drain();
        let seen: String = ann.drain().iter().map(String::from).collect();
        assert_eq!(seen.matches("teapot").count(), 1, "{seen}");
        assert_eq!(scene.metric(["word_filter__matches", "nickname"]), Some(2.0));

        assert_eq!(fate(&mut scene.owner, "<body>teapot</body>"), "published");
        scene.owner.configure(&[("{urn:x-muc-guard:0}word_filter", "hold")]);
        assert_eq!(scene.fate_of("teapot"), "held");
        scene.notice("It has a blocked word.");
        scene.command("!mod unblock teapot", "Taken off");
        assert_eq!(scene.fate_of("teapot"), "published");
    }

    fn ten_thousand_entries_go_through_the_form_and_a_crash(prosody: Prosody) {
        let mut scene = Scene::new(guarded(prosody), &[]);
        let list: Vec<_> = (0..10_000).map(|number| format!("teapot{number}x")).collect();
        scene.owner.configure(&[(FIELD, &list.join(";"))]);
        scene.crash();
        assert_eq!(["a teapot9999x", "a teapot"].map(|text| scene.fate_of(text)), ["refused", "published"]);
        let form = scene.owner.room_form();
        assert_eq!(form_field(&form, FIELD).unwrap().children().map(Element::text).collect::<String>().matches("teapot").count(), 10_000);
        assert!(String::from(&form).len() < 200_000);

        let refusal = scene.owner.try_configure(&[(FIELD, "kettle, /(/")]);
        assert!(matches(&refusal, "<iq type='error'><error><text xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'>*unclosed group*</text></error></iq>"));
        scene.command("!mod blocked", "10000");
    }

    fn the_operators_list_holds_in_every_room_despite_a_bad_entry(prosody: Prosody) {
        let prosody = prosody.with("muc_word_filter").option("muc_blocked_words", "{ '/(/', 'teapot', 'green tea' }");
        let mut scene = Scene::new(prosody, &[("blocked_words", "!teapot")]);
        scene.server.expect_log("Ignoring part of muc_blocked_words");
        assert_eq!(["teapot", "green tea", "green"].map(|text| scene.fate_of(text)), ["refused", "refused", "published"]);
        scene.server.reconfigure(|prosody| prosody.option("muc_blocked_words", "{ 'kettle' }"));
        assert_eq!(["teapot", "kettle"].map(|text| scene.fate_of(text)), ["published", "refused"]);
    }

    fn a_guest_cannot_pass_for_a_moderator_who_is_away(prosody: Prosody) {
        let mut scene = Scene::new(guarded(prosody), &[("protect_nicknames", "on")]);
        scene.server.restart();
        let mut eve = scene.server.connect("eve");
        eve.try_join("0wner_");
        assert!(String::from(&eve.receive()).contains("too much like a moderator"));
        eve.join("Owen");
    }
}
