use crate::scene::*;

spec! {
    fn an_accepted_newcomer_may_speak(prosody: Prosody) {
        let Scene { server, mut owner, mut alice } = Scene::new(prosody.with(QUEUE), "on");
        let mut carol = server.connect("carol");
        assert!(carol.join("Carol").iter().any(|stanza| matches(stanza, &status("state='up' newcomer='true'"))));
        let id = is_held(&mut carol, &mut owner, "May I ask something?");
        assert_eq!(bodies(&alice.drain_after_timers()), [] as [&str; 0]);

        owner.say(&format!("!accept {id}"));
        alice.hears("Carol", "May I ask something?");
        assert_eq!(carol.skip_to(&status("state='up'")).get_child("shield", GUARD).unwrap().attr("newcomer"), None);
        carol.speaks("Thank you");
    }

    fn a_newcomer_reaches_nobody_by_another_route(prosody: Prosody) {
        let Scene { server, mut alice, owner: _owner } = Scene::new(prosody.with(QUEUE), "on");
        let mut eve = server.connect("eve");
        eve.present("Eve", "<x xmlns='http://jabber.org/protocol/muc'/><status>spam</status>");
        eve.present("Eve", "<status>spam</status>");
        eve.present("spam", "");
        eve.whisper("Alice", "<body>spam</body>");
        eve.post("<subject>spam</subject>");
        eve.post("<reactions xmlns='urn:xmpp:reactions:0' id='1'><reaction>spam</reaction></reactions>");
        eve.send(&format!("<iq type='set' id='1' to='{ROOM}/Alice'><spam xmlns='spam'/></iq>"));
        let invite = format!("<invite to='{}'><reason>spam</reason></invite>", alice.jid);
        eve.send(&format!("<message to='{ROOM}'><x xmlns='http://jabber.org/protocol/muc#user'>{invite}</x></message>"));
        eve.send(&format!("<presence type='unavailable' to='{ROOM}/Eve'><status>spam</status></presence>"));
        eve.drain();
        let seen: String = alice.drain().iter().map(String::from).collect();
        assert!(!seen.contains("spam"), "{seen}");
    }

    fn newcomers_are_unseen_until_they_speak_or_the_shield_falls(prosody: Prosody) {
        let Scene { server, mut owner, mut alice } = Scene::new(prosody.with(QUEUE).with("muc_audience"), "on");
        let (mut carol, _dave) = (server.enter("carol", "Carol"), server.enter("dave", "Dave"));
        server.enter("eve", "spam").leave("spam");
        let _bob = server.enter("bob", "Bob");
        alice.expect(&format!("<presence from='{ROOM}/Bob'/>"));

        let id = is_held(&mut carol, &mut owner, "Hello");
        owner.say(&format!("!accept {id}"));
        alice.expect(&format!("<presence from='{ROOM}/Carol'/>"));
        alice.hears("Carol", "Hello");
        owner.configure(&[(FIELD, "off")]);
        alice.skip_to(&format!("<presence from='{ROOM}/Dave'/>"));
    }

    fn no_number_of_nicknames_gets_a_newcomer_shown(prosody: Prosody) {
        let Scene { server, mut alice, mut owner } = Scene::new(prosody.with("muc_audience"), "off");
        let _mallory = server.enter("mallory", "Mallory");
        owner.configure(&[(FIELD, "on")]);
        let join = |(number, name)| {
            let mut device = server.connect(&format!("{name}/device{number}"));
            device.try_join(&format!("spam{number}"));
            let is_in = device.drain().iter().all(|stanza| stanza.attr("type") != Some("error"));
            (device, is_in)
        };
        let devices: Vec<_> = ["eve"; 9].into_iter().chain(["mallory"]).enumerate().map(join).collect();
        assert_eq!(devices.iter().filter(|(_, is_in)| *is_in).count(), 8);
        let seen: String = alice.drain_after_timers().iter().map(String::from).collect();
        assert!(!seen.contains("spam"), "{seen}");
    }

    fn a_newcomer_gets_the_history_that_they_ask_for(prosody: Prosody) {
        let Scene { server, mut alice, owner: _owner } = Scene::new(prosody, "on");
        alice.speaks("old news");
        let mut carol = server.connect("carol");
        carol.present("Carol", "<x xmlns='http://jabber.org/protocol/muc'><history maxstanzas='0'/></x>");
        assert_eq!(bodies(&carol.drain_after_timers()), [] as [&str; 0]);
        assert_eq!(bodies(&server.connect("dave").join("Dave")), ["old news"]);
    }

    fn a_raid_of_unlike_texts_leaves_an_honest_newcomer_a_place(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with(QUEUE).option("muc_msg_moderate_room_messages", 6), "on");
        let mut raiders = [0, 1, 2].map(|number| scene.raider(number));
        let mut flood = |from: usize| {
            for number in from..from + 9 {
                raiders[number % 3].say(&format!("text {}", number * 3 + 2222));
                raiders[number % 3].drain();
            }
        };
        flood(0);
        let mut carol = scene.server.enter("carol", "Carol");
        let id = is_held(&mut carol, &mut scene.owner, "An honest question");
        flood(9);
        assert_eq!(scene.waiting(), "6");
        scene.alice.drain();
        scene.owner.say(&format!("!accept {id}"));
        scene.alice.hears("Carol", "An honest question");
    }

    fn programs_are_told_of_copies(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with(QUEUE), "on");
        let _raiders = scene.raid(3);
        scene.owner.skip_to(&format!("<message><copies xmlns='{GUARD}' id='1' count='2'/></message>"));
        let mut raider = scene.raider(3);
        raider.say(ADVERT);
        notice(&mut raider, "Your message waits");
    }

    fn what_was_held_outlasts_a_crash(prosody: Prosody) {
        let Scene { mut server, mut owner, .. } = Scene::new(prosody.with(QUEUE), "on");
        let id = is_held(&mut server.enter("carol", "Carol"), &mut owner, "Still there?");
        owner.configure(&[(FIELD, "off")]);
        server.kill();
        server.boot();
        let mut owner = server.enter("owner", "Owner");
        owner.say(&format!("!accept {id}"));
        owner.skip_to("<message><body>Still there?</body></message>");
    }

    fn a_muted_visitor_gets_no_queue_by_it(prosody: Prosody) {
        let Scene { server, mut owner, .. } = Scene::new(prosody.with(QUEUE), "on");
        is_held(&mut server.enter("carol", "Carol"), &mut owner, "Hello");
        owner.configure(&[("muc#roomconfig_moderatedroom", "1")]);
        let mut eve = server.connect("eve");
        assert!(!eve.join("Eve").iter().map(String::from).any(|xml| xml.contains("msg_moderate")));
        let id = eve.say("spam");
        eve.expect_error(&id, "auth", "forbidden");
    }
}
