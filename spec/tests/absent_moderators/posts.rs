use crate::scene::*;

const QUEUE_ON: (&str, &str) = ("premoderation", "unaffiliated");

spec! {
    fn a_held_message_waits_for_a_moderator_who_was_offline(prosody: Prosody) {
        let prosody = guarded(prosody).option("muc_msg_moderate_grace", 0).option("muc_msg_moderate_expiry", 1);
        let Scene { mut server, .. } = Scene::new(prosody, &[QUEUE_ON]);
        assert_eq!(server.enter("eve", "Eve").fate("When does it start?"), "held");
        server.restart();
        let held_at = server.lua("return os.time()");
        eventually("the usual expiry", || server.lua(&format!("return os.time() > {held_at} + 1")) == "true");

        let (mut ann, mut reader) = (server.enter_at(MODS, "ann", "Ann"), server.enter("reader", "Reader"));
        ann.drain_after_timers();
        assert_has(&ann.archive(), "In room@muc.localhost:\nMessage 1 waits for review. Type !accept 1");
        ann.is_told("!accept 1", "In room@muc.localhost:\nMessage 1 was accepted.");
        reader.skip_to(&format!("<message from='{ROOM}/Eve'><body>When does it start?</body></message>"));
        assert_has(&ann.archive(), "Eve, 1, by Ann");
    }

    fn the_shield_holds_and_tells_where_it_would_have_refused(prosody: Prosody) {
        let Scene { server, mut ann, mut ada } = Scene::new(guarded(prosody), &[]);
        ada.is_told("!mod shield on in hall", "Shield: on");
        ann.reads("In hall@muc.localhost:\nThe shield is up");
        assert_eq!(server.enter_at(HALL, "eve", "Eve").fate("Hello"), "held");
        ann.reads("Eve: Hello");
    }

    fn visitors_are_told_that_moderation_is_active(prosody: Prosody) {
        let Scene { server, .. } = Scene::new(guarded(prosody), &[("premoderation", "submissions")]);
        server.connect("owner").configure(&[("muc#roomconfig_moderatedroom", "1")]);
        let start = "<presence><action xmlns='http://jabber.org/protocol/muc#msg_moderate' type='start'/></presence>";
        assert!(server.connect("eve").join("Eve").iter().any(|stanza| matches(stanza, start)));
    }

    fn a_picture_is_no_link_there_and_no_address_is_told(prosody: Prosody) {
        let Scene { server, mut ann, mut ada } = Scene::new(guarded(prosody), &[QUEUE_ON]);
        let (mut eve, url) = (server.enter("secret", "Eve"), "https://pots.example/lid.png");
        eve.post(&format!("<body>{url}</body><x xmlns='jabber:x:oob'><url>{url}</url></x>"));
        let post = ann.reads("https[://]pots[.]example/lid[.]png");
        assert_eq!(Vec::from_iter(post.children().map(Element::name)), ["body", "about", "stanza-id"]);
        assert!(!(body(&post) + &ann.is_told("!queue 1", "lid[.]png")).contains("lid.png"));
        ann.whisper("Moderation", "<body>held 1</body>");
        ann.reads(url);

        ada.is_told("!mod ban secret@localhost in room", "secret@localhost");
        ann.reads("someone named by address");
        let seen = [ann.archive(), ann.is_told("!mod log in room", "ban")].concat();
        assert!(!seen.contains("secret"), "{seen}");
    }

    fn a_burst_becomes_a_digest_and_all_covers_only_what_was_posted(prosody: Prosody) {
        let Scene { mut server, mut ann, .. } = Scene::new(guarded(prosody).option("muc_room_join_rate", 1000), &[QUEUE_ON]);
        let mut guests = Vec::from_iter((1..=30).map(|n| server.enter(&format!("guest{n}"), &format!("Guest{n}"))));
        guests.iter_mut().zip(1..).for_each(|(guest, number)| _ = guest.say(&format!("Question {number}")));
        let posted = ann.archive().matches("waits for review").count();
        assert!((1..10).contains(&posted), "{posted}");
        let digest = body(&ann.reads("Held for review."));
        assert_has(&digest, &format!("from Guest{}: Question", posted + 1));
        assert_has(&digest, &format!("… and {} more.", 30 - posted - 15));

        server.enter("late", "Late").say("Not seen yet");
        ann.is_told("!reject all", "30 messages were rejected");
        server.restart();
        assert_has(&server.enter_at(MODS, "ann", "Ann").archive(), "Not seen yet");
    }
}
