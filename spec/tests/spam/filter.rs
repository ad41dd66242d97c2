use crate::scene::*;

const ON: &[(&str, &str)] = &[("spam_filter", "on")];

spec! {
    fn one_command_removes_silences_and_teaches_and_the_lesson_outlasts_a_crash(prosody: Prosody) {
        let mut scene = Scene::new(guarded(prosody).with_metrics(), ON);
        let mut eve = scene.guest();
        assert_eq!(fate(&mut eve, &format!("<body>{SCAM}</body>")), "published");
        let answer = scene.command("!mod spam Guest1", "Timed out for 1 d");
        assert!(answer.contains(&format!("Lesson 1:\n> {SCAM}")), "{answer}");
        scene.notice("Messages retracted: 1");
        assert_eq!(fate(&mut eve, "<body>hi</body>"), "refused");

        scene.crash();
        assert_eq!([scene.fate_of(&format!("*** {} ***", SCAM.to_uppercase())), scene.fate_of("Is silver good for teapots?")], ["held", "published"]);
        scene.notice("much like a text that moderators have removed");
        scene.command("!reject 1", "rejected");
        assert!(scene.command("!mod filter", "Lessons: 1.").contains("Right, as they were rejected: 1."));
        assert_eq!([["spam_filter__held", "spam-text"], ["spam_filter__decisions", "rejected"]].map(|it| scene.metric(it)), [Some(1.0); 2]);

        scene.command("!mod filter forget 1", "Lessons taken back: 1.");
        scene.crash();
        assert_eq!(scene.fate_of(SCAM), "published");
    }

    fn a_reply_teaches_what_came_before_the_filter_was_on_and_needs_no_archive(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with("muc_guard"), &[]);
        scene.owner.configure(&[("muc#roomconfig_historylength", "20")]);
        let mut eve = scene.guest();
        eve.speaks(SCAM);
        scene.command("!mod filter on", "Spam filter: on");
        let answer = scene.command(&format!("> {SCAM}\n!mod spam"), "");
        assert!(answer.contains("Lesson 1") && answer.contains("Nothing can be retracted"), "{answer}");
        assert_eq!(scene.fate_of(SCAM), "held");
    }

    fn a_purge_and_a_clients_own_button_teach_but_not_for_a_member(prosody: Prosody) {
        let mut scene = Scene::new(guarded(prosody), ON);
        let texts = [SCAM, "Copper kettles for free, as long as the stock lasts", "Our porcelain cups are washed by hand on Sundays"];
        scene.owner.set_affiliation("guest3@localhost", "member");
        let mut guests = [0, 1, 2].map(|_| scene.guest());
        guests.iter_mut().zip(texts).for_each(|(guest, text)| _ = fate(guest, &format!("<body>{text}</body>")));
        let message = scene.owner.skip_to(&format!("<message from='{ROOM}/Guest2'><body>Copper*</body></message>"));
        let id = message.get_child("stanza-id", "urn:xmpp:sid:0").unwrap().attr("id").unwrap();
        let moderate = "<moderate xmlns='urn:xmpp:message-moderate:0'><retract xmlns='urn:xmpp:message-retract:0'/></moderate>";
        scene.owner.ask_room("set", &format!("<apply-to xmlns='urn:xmpp:fasten:0' id='{id}'>{moderate}</apply-to>"));
        scene.command("!mod purge @Guest1 @Guest3", "Messages retracted: 2");
        assert_eq!(texts.map(|text| scene.fate_of(text)), ["held", "held", "published"]);

        // Unless a moderator calls it spam.
        let text = "My account was taken over, so buy my tea cosies now";
        fate(&mut guests[2], &format!("<body>{text}</body>"));
        scene.command("!mod spam Guest3", "Lesson 3");
        assert_eq!(scene.fate_of(text), "held");
    }

    fn a_held_message_waits_with_no_moderator_and_a_whisper_is_refused(prosody: Prosody) {
        let mut scene = Scene::new(guarded(prosody).option("muc_msg_moderate_grace", 0), ON);
        scene.fate_of(SCAM);
        scene.command("!mod spam Guest1", "Purged");
        let (_ann, mut ben) = (scene.guest(), scene.guest());
        scene.owner.leave("Owner");
        assert_eq!(fate(&mut ben, &format!("<body>{SCAM}</body>")), "held");
        let id = ben.whisper("Guest2", &format!("<body>{SCAM}</body>"));
        assert!(ben.expect_error(&id, "modify", "policy-violation").contains("looks like spam"));
        ben.expect_nothing();
        scene.crash();
        scene.command("!queue", "1 message waits");
    }

    fn the_model_holds_new_spam_and_padding_gets_no_talk_held(prosody: Prosody) {
        let mut scene = Scene::new(guarded(prosody), ON);
        let pick = |words: &'static str, seed: usize| {
            let words: Vec<_> = words.split(' ').collect();
            let mut random = fastrand::Rng::with_seed(seed as u64);
            (0..8).map(|_| words[random.usize(..words.len())]).collect::<Vec<_>>().join(" ")
        };
        let talk = |seed| pick("the build fails when I run my tests on this branch and nobody knows why it does that here", seed);
        let advert = |seed| pick("CHEAP!! teapots kettles $50 prize jackpot bonus claim offer winner cash voucher", seed);
        (0..40).for_each(|seed| _ = fate(&mut scene.owner, &format!("<body>{}</body>", talk(seed))));
        for seed in 0..15 {
            scene.fate_of(&format!("{} {}", talk(seed), advert(seed)));
            scene.command(&format!("!mod spam Guest{}", seed + 1), "Purged");
        }
        scene.server.restart();
        scene.owner = scene.server.enter("owner", "Owner");
        eventually("the model is trained", || scene.command("!mod filter", "Lessons").contains("new ones of their kind"));
        assert_eq!(scene.fate_of("jackpot!! a cheap kettle voucher, $90 cash for each prize winner"), "held");
        scene.notice("its wording is more like removed messages");
        assert_eq!([3, 7, 99].map(|seed| scene.fate_of(&talk(seed))), ["published"; 3]);
    }

    fn lessons_count_in_their_own_room_unless_they_are_shared(prosody: Prosody) {
        let mut scene = Scene::new(guarded(prosody).option("muc_spam_filter_default", "'on'"), &[]);
        for (number, expected) in [(0, "published"), (1, "held")] {
            let theirs = format!("theirs{number}@muc.localhost");
            let (mut stranger, mut puppet) = (scene.server.open_room_at(&theirs), scene.server.enter_at(&theirs, "puppet", "Puppet"));
            fate(&mut puppet, &format!("<body>{SCAM}</body>"));
            stranger.say("!mod spam Puppet");
            stranger.skip_to("<message><body>*Lesson 1*</body></message>");
            scene.crash();
            assert_eq!(scene.fate_of(SCAM), expected);
            scene.server.reconfigure(|prosody| prosody.option("muc_spam_filter_shared", true));
        }
    }

    fn damaged_lessons_are_reported_and_kept(prosody: Prosody) {
        let mut scene = Scene::new(guarded(prosody), ON);
        let store = "mod('muc').module:open_store('muc_guard_people')";
        scene.server.lua(&format!("{store}:set('lessons/room', {{ json = [[{{\"format\":2}}]] }})"));
        scene.crash();
        scene.server.expect_log("The lessons of room@muc.localhost are kept in memory only");
        scene.fate_of(SCAM);
        scene.command("!mod spam Guest1", "could not be stored");
        assert_eq!(scene.fate_of(SCAM), "held");
        assert_eq!(scene.server.lua(&format!("return {store}:get('lessons/room').json")), r#"{"format":2}"#);
    }

    fn by_default_all_three_are_off(prosody: Prosody) {
        let mut scene = Scene::new(guarded(prosody), &[]);
        let info = scene.owner.room_info();
        assert_eq!(["spam_filter", "newcomer_links"].map(|name| form_value(&info, &format!("{{{GUARD}}}{name}"))), ["off", "allow"]);
        let text = format!("{SCAM} https://pots.example/a.png");
        scene.fate_of(&text);
        scene.command("!mod spam Guest1", "The spam filter is off here");
        assert_eq!(scene.fate_of(&text), "published");
    }
}
