use crate::scene::*;
use crate::unattended::*;

spec! {
    fn a_remote_user_meets_all_five_features(prosody: Prosody) {
        let (home, remote) = guarded(prosody).start_federated();
        let Scene { server: _home, mut owner, mut member, .. } = Scene::new(home);
        let mut zoe = remote.connect_remote("zoe");

        // Limits
        let id = zoe.try_join(&"z".repeat(24));
        zoe.expect_error(&id, "modify", "policy-violation");

        // Terms, and their nickname
        let id = zoe.try_join("Service");
        zoe.expect_error(&id, "cancel", "conflict");
        let terms = "<message><body>Be kind.</body><x-livechat-terms type='muc'/></message>";
        assert!(zoe.join("Zoe").iter().any(|stanza| matches(stanza, terms)));

        // The queue, the filter and slow mode
        owner.configure(&[(SLOW_MODE, "600")]);
        zoe.present("Zoe", FORGERIES);
        zoe.whisper("Member", &format!("<body>psst</body>{FORGERIES}"));
        zoe.post(&format!("<body>from afar</body>{FORGERIES}"));
        let held = pending(&zoe.drain());
        let id = zoe.say("too soon");
        assert!(zoe.expect_error(&id, "wait", "policy-violation").starts_with("Slow mode"));
        let heard = member.drain();
        assert!(mentions(&heard, "psst") && !mentions(&heard, "from afar") && !mentions(&heard, FORGED));

        owner.ask_room("set", &decision(&held[0], "accept"));
        zoe.expect(&format!("<message><x xmlns='{MM}'><action type='accepted' id='{}'/></x></message>", held[0]));
        assert_lacks(&[zoe.hears("Zoe", "from afar"), member.hears("Zoe", "from afar")], FORGED);

        // Versioning, in the form whose attributes have a namespace that each server must pass on
        owner.set_affiliation(zoe.bare_jid(), "admin");
        zoe.drain();
        zoe.present("Zoe", &format!("<x xmlns='{MUC_NS}' xmlns:v='urn:xmpp:muc:affiliations:0' v:since=''/>"));
        let (answer, list) = (zoe.drain(), format!("<x xmlns='{MUC_NS}#user'/>"));
        assert!(mentions(&answer, "member@localhost"));
        owner.set_affiliation("new@localhost", "member");
        let step = zoe.drain();
        assert!(mentions(&step, "new@localhost"));
        assert_eq!(values(&step, &list, "since"), [values(&answer, &list, "until").remove(0)]);
    }

    fn a_remote_moderator_shields_the_room_from_remote_newcomers(prosody: Prosody) {
        let (home, remote) = prosody.with("muc_guard").start_federated();
        let mut owner = home.open_room();
        owner.set_affiliation(&format!("zoe@{REMOTE}"), "admin");
        let [mut zoe, mut nina, mut eve] = ["zoe", "nina", "eve"].map(|name| remote.connect_remote(name));
        zoe.join("Zoe");
        zoe.commands("shield on", "on");
        assert!(mentions(&nina.arrive("Nina", FORGERIES), "newcomer="));
        eve.arrive("Eve", "<status>spam</status>");

        nina.say("May I ask?");
        eve.say("spam");
        eve.whisper("Owner", "<body>spam</body>");
        let held = queue(&mut zoe);
        let reply = zoe.ask_room("set", &format!("<act xmlns='{GUARD}' action='timeout' held='{}'/>", held[1]));
        assert!(mentions(&[reply], "Timed out"));
        eve.is_refused("more spam", "timed you out");
        zoe.commands("purge Eve", "Purging only the queue");
        zoe.skip_to("<message><body>Purged. Messages retracted: 0; rejected: 1*</body></message>");
        zoe.say("!accept all");
        nina.skip_to(&format!("<message from='{ROOM}/Nina'><body>May I ask?</body></message>"));
        nina.speaks("Thank you");

        let heard = owner.drain();
        assert_eq!(said_by("Nina", &heard), ["May I ask?", "Thank you"]);
        assert_eq!([said_by("Eve", &heard), said_by("Zoe", &heard)], [[""; 0]; 2]);
        assert_lacks(&heard, FORGED);
        let shown = values(&heard, &format!("<presence from='{ROOM}/*'/>"), "from");
        assert_eq!(shown, ["Zoe", "Nina"].map(|nick| format!("{ROOM}/{nick}")), "a newcomer is shown once accepted");
        assert_lacks(&nina.drain_after_timers(), "spam");
    }

    fn a_remote_user_in_the_line_meets_the_room_as_it_is_at_their_turn(prosody: Prosody) {
        let (mut home, remote) = prosody.with("muc_guard").global_option("muc_room_join_rate", 0.001).start_federated();
        let (mut owner, mut first) = (home.open_room(), guest(&home, "First"));
        let [mut nina, mut eve] = [("nina", "Nina"), ("eve", "Eve")].map(|(name, nick)| {
            let mut client = remote.connect_remote(name);
            client.present(nick, &format!("<x xmlns='{MUC_NS}'/><status>from the line</status>"));
            client.say("from the line");
            client.expect_nothing();
            client
        });
        owner.commands("shield on", "on");
        owner.commands(&format!("timeout eve@{REMOTE}"), "Timed out");
        home.evict_rooms();
        home.reload_module("muc");

        home.reconfigure(|prosody| prosody.option("muc_room_join_rate", 10));
        nina.skip_to(&format!("<message><x xmlns='{MM}'><action type='pending'/></x></message>"));
        eve.skip_to("<message type='error'><error type='wait'/></message>");
        assert_eq!(queue(&mut owner).len(), 1);
        assert_lacks(&first.drain_after_timers(), "from the line");
    }

    fn a_remote_moderator_reviews_the_largest_messages(prosody: Prosody) {
        let (home, remote) = guarded(prosody).option("muc_max_char_count", 100_000).start_federated();
        let mut scene = Scene::new(home);
        scene.owner.set_affiliation(&format!("zoe@{REMOTE}"), "admin");
        let mut zoe = remote.connect_remote("zoe");
        zoe.join("Zoe");

        // Each of these takes six bytes between the servers.
        let text = "'".repeat(10_000);
        (0..4).for_each(|_| drop(scene.stranger.say(&text)));
        let held = pending(&scene.stranger.drain());
        assert_eq!(held.len(), 4);
        let notice = format!("<held xmlns='{GUARD}'/>");
        assert_eq!(values(&zoe.drain(), &notice, "id"), held);
        let page = zoe.ask_room("get", &format!("<queue xmlns='{GUARD}'/>"));
        assert_eq!(values(&[page], &notice, "id")[0], held[0]);

        scene.member.drain();
        zoe.say(&format!("!accept {}", held[0]));
        scene.member.hears("Stranger", &text);
        scene.member.expect_nothing();
    }

    fn remote_newcomers_meet_the_filters_and_a_remote_team_decides(prosody: Prosody) {
        let (home, remote) = unattended(prosody).start_federated();
        let mut scene = Unattended::new(home);
        let [mut zoe, mut nina, mut eve] = ["zoe", "nina", "eve"].map(|name| remote.connect_remote(name));
        let mut owner = scene.server.connect("owner");
        owner.room = MODS.to_owned();
        owner.set_affiliation(zoe.bare_jid(), "admin");
        zoe.room = MODS.to_owned();
        zoe.join("Zoe");
        let mut reader = guest(&scene.server, "Reader");
        nina.join("Nina");
        eve.join("Eve");

        for text in ["Is https://docs.example down?", "https://paste.example/1"] {
            nina.post(&format!("<body>{text}</body>{FORGERIES}"));
        }
        let post = zoe.skip_to("<message><body>*Nina: Is https[://]docs[.]example down?*</body></message>");
        let advert = "Copper pans for free, as long as the stock lasts";
        for text in [SCAM, BLOCKED, advert] {
            eve.say(text);
        }
        let answers = eve.drain();
        assert!(pending(&answers).len() == 1 && mentions(&answers, "word that is blocked"));
        let id = values(&[post], "<stanza-id xmlns='urn:xmpp:sid:0'/>", "id").remove(0);
        zoe.post(&format!("<body>!accept</body><reply xmlns='urn:xmpp:reply:0' id='{id}' to='{MODS}/Moderation'/>"));
        zoe.skip_to("<message><body>*Message 1 was accepted.</body></message>");

        nina.say(&format!("&gt; {advert}\n!report adverts"));
        nina.skip_to("<message><body>Thank you.*</body></message>");
        zoe.commands("in room reports", "by Nina: adverts");
        zoe.commands("spam Eve", "Lesson 2");
        zoe.skip_to("<message><body>*Purged. Messages retracted: 1; rejected: 1*</body></message>");
        zoe.commands("ban Eve 2d", "Banned for 2 d");
        eve.skip_to(&format!("<presence from='{ROOM}/Eve' type='unavailable'/>"));
        scene.ada.commands(&format!("in room who eve@{REMOTE}"), "The ban ends in");

        let heard = reader.drain();
        assert_eq!(said_by("Nina", &heard), ["https://paste.example/1", "Is https://docs.example down?"]);
        assert_eq!(said_by("Eve", &heard), [advert]);
        assert_lacks(&heard, FORGED);
        reader.say(advert);
        assert_eq!(pending(&reader.drain()).len(), 1);
    }
}
