use crate::scene::*;

spec! {
    fn a_timeout_holds_on_every_route_even_for_a_member(prosody: Prosody) {
        let Scene { server, mut owner, mut eve, moderator: _moderator } =
            Scene::new(prosody.with("muc_limits").option("muc_event_rate", 1000));
        owner.configure(&[("muc#roomconfig_changesubject", "1")]);
        owner.set_affiliation("eve@localhost", "member");
        let mut outsider = server.connect("outsider");
        outsider.send("<presence/>");
        outsider.drain();
        owner.is_told("timeout Eve 2h no ads", "Timed out for 2 h:");
        let told = eve.notice();
        assert!((told.contains("in 2 h") || told.contains("in 1 h 5")) && told.ends_with("\n> no ads"), "{told}");

        let mediated = |verb| format!("<x xmlns='{MUC_USER}'><{verb} to='{}'><reason>ad</reason></{verb}></x>", outsider.jid);
        let voice = "<x xmlns='jabber:x:data' type='submit'><field var='FORM_TYPE'>\
            <value>http://jabber.org/protocol/muc#request</value></field></x>";
        for (name, to, attributes, payload) in [
            ("message", "", "type='groupchat'", "<body>ad</body>"),
            ("message", "", "type='groupchat'", "<subject>ad</subject>"),
            ("message", "", "type='groupchat'", "<reactions xmlns='urn:xmpp:reactions:0' id='1'/>"),
            ("message", "/Owner", "type='chat'", "<body>ad</body>"),
            ("message", "", "", &mediated("invite")),
            ("message", "", "", &mediated("decline")),
            ("message", "", "", voice),
            ("presence", "/Buy pills", "", ""),
            ("presence", "/Buy pills", "", "<x xmlns='http://jabber.org/protocol/muc'/>"),
            ("iq", "", "type='set'", "<query xmlns='jabber:iq:register'><remove/></query>"),
            ("iq", "/Owner", "type='get'", "<ad xmlns='ad'/>"),
            ("iq", "/Owner", "type='set'", "<ad xmlns='ad'>ad</ad>"),
        ] {
            eve.send(&format!("<{name} to='{ROOM}{to}' id='ad' {attributes}>{payload}</{name}>"));
            assert!(eve.expect_error("ad", "wait", "policy-violation").contains("no ads"), "{payload}");
        }
        eve.present("Eve", "<status>ad</status>");
        eve.send(&format!("<presence to='{ROOM}'><status>ad</status></presence>"));
        eve.post("<composing xmlns='http://jabber.org/protocol/chatstates'/>");
        eve.send(&format!("<message to='{ROOM}/Owner' type='error'><body>ad</body><error type='cancel'>\
            <not-allowed xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/></error></message>"));
        eve.expect_nothing();
        owner.send(&format!("<iq to='{ROOM}/Eve' type='get' id='q'><query xmlns='jabber:iq:version'/></iq>"));
        let question = eve.receive();
        eve.send(&format!("<iq to='{ROOM}/Owner' type='result' id='{}'><ad xmlns='ad'/></iq>", question.attr("id").unwrap()));
        let answer = owner.receive();
        assert!(outcome(&answer) == "service-unavailable" && answer.children().count() == 1, "{answer:?}");
        owner.expect_nothing();
        outsider.expect_nothing();

        owner.speaks("still readable");
        eve.hears("Owner", "still readable");
        let ping = format!("<iq to='{ROOM}/Eve' type='get' id='p'><ping xmlns='urn:xmpp:ping'/></iq>");
        assert_eq!(outcome(&eve.request(&ping)), "result");

        for leave in [
            format!("<presence to='{ROOM}/Eve' type='unavailable'><status>pills</status></presence>"),
            format!("<message to='{ROOM}/Eve' type='error'><error type='cancel'>\
                <gone xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/><text xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'>pills</text>\
                </error></message>"),
        ] {
            eve.join("Eve");
            owner.drain();
            eve.send(&leave);
            assert!(!String::from(&owner.expect("<presence type='unavailable'/>")).contains("pills"));
        }
    }

    fn a_timeout_holds_across_nicknames_devices_and_rejoins(prosody: Prosody) {
        let Scene { server, mut owner, mut moderator, mut eve } = Scene::new(prosody);
        owner.configure(&[("muc#roomconfig_historylength", "5")]);
        owner.speaks("earlier");
        moderator.is_told("timeout Eve", "Timed out for 10 min");
        eve.leave("Eve");
        owner.drain();

        let join = "<x xmlns='http://jabber.org/protocol/muc'><history maxstanzas='0'/></x><status>pills</status>";
        eve.present("Buy pills", join);
        let own = eve.skip_to(&format!("<presence from='{ROOM}/Eve'><x xmlns='{MUC_USER}'><status code='210'/></x></presence>"));
        assert_matches(&own, "<presence><occupant-id xmlns='urn:xmpp:occupant-id:0'/></presence>");
        eve.expect("<message><subject/></message>");
        assert!(eve.notice().contains("timed you out"));
        assert!(!String::from(&owner.expect(&format!("<presence from='{ROOM}/Eve'/>"))).contains("pills"));
        eve.is_silenced();

        let mut phone = server.enter("eve/phone", "More pills");
        owner.expect(&format!("<presence from='{ROOM}/Guest 1'/>"));
        phone.is_silenced();
        server.evict_rooms();
        server.reload_module(TOOLS);
        phone.is_silenced();

        moderator.is_told("untimeout Eve", "No longer timed out");
        assert_eq!(phone.notice(), "A moderator has ended your timeout.");
        eve.speaks("sorry");
        moderator.is_told("untimeout Eve", "applies to nobody");
    }

    fn a_timeout_ends_by_itself(prosody: Prosody) {
        let Scene { server: _server, mut moderator, mut eve, owner: _owner } = Scene::new(prosody);
        moderator.is_told("timeout Eve 1s", "Timed out for 1 s");
        eventually("the timeout to end", || {
            eve.drain();
            eve.say("back");
            eve.receive().attr("type") == Some("groupchat")
        });
    }

    fn a_timeout_brings_no_old_nickname_back_and_lets_no_new_one_in(prosody: Prosody) {
        let Scene { server, mut owner, mut moderator, eve: _eve } = Scene::new(prosody);
        let mut trolls = ["stays", "goes"].map(|name| server.enter(name, &format!("Rude {name}")));
        trolls[0].present("Polite", "");
        trolls[0].drain();
        trolls[1].leave("Rude goes");
        moderator.is_told("timeout @Rude stays @Rude goes", "Timed out");
        trolls[0].leave("Polite");
        owner.drain();

        for (troll, given) in trolls.iter_mut().zip(["Polite", "Guest 1"]) {
            for wanted in ["Rude stays", "Rude goes", "Guest 666", "Buy pills"] {
                troll.drain();
                troll.try_join(wanted);
                troll.skip_to(&format!("<presence from='{ROOM}/{given}'><x xmlns='{MUC_USER}'><status code='210'/></x></presence>"));
                troll.present(wanted, "");
                troll.try_join(wanted);
                troll.leave(given);
            }
            let seen = owner.drain();
            assert!(seen.len() == 8 && seen.iter().all(|it| it.attr("from") == Some(&format!("{ROOM}/{given}"))), "{seen:?}");
        }
    }
}
