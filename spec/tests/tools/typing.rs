//! A command does what was meant, or nothing. Either way it reaches nobody else.

use crate::scene::*;

fn reply(to: &Element, quote: &str, command: &str) -> String {
    let (id, author) = (attribute_in(std::slice::from_ref(to), "stanza-id", "id"), to.attr("from").unwrap());
    format!(
        "<body>{quote}{command}</body><reply xmlns='urn:xmpp:reply:0' to='{author}' id='{id}'/>\
        <fallback xmlns='urn:xmpp:fallback:0' for='urn:xmpp:reply:0'><body start='0' end='{}'/></fallback>",
        quote.chars().count()
    )
}

spec! {
    fn no_bystander_is_banned_for_a_name_that_starts_like_another(prosody: Prosody) {
        let Scene { server, mut owner, eve: _eve, moderator: _moderator } = Scene::new(prosody);
        let nicks = ["John", "John Doe", "Ann", "Ann is a big liar", "José"];
        let _guests = Vec::from_iter(nicks.iter().enumerate().map(|(number, nick)| server.enter(&format!("guest{number}"), nick)));
        for (line, meant) in [("John Doe.", 1), ("John Deo", 1), ("Ann is a big liar", 3), ("Jose", 4)] {
            let question = owner.command(&format!("ban {line}"));
            assert_eq!(server.banned(), "", "{line}");
            let lines: Vec<_> = question.lines().collect();
            let offer = lines.windows(2).find(|pair| pair[1] == format!("> {}", nicks[meant])).expect(&question)[0];
            let handle = handles(offer)[0];
            owner.is_told(&format!("ban {handle}"), "Banned:");
            assert_eq!(server.banned(), format!("guest{meant}@localhost"));
            owner.is_told(&format!("unban {handle}"), "No longer banned");
        }
    }

    fn a_spammer_cannot_pass_his_name_on_by_shedding_it(prosody: Prosody) {
        let Scene { server, mut owner, eve: _eve, moderator: _moderator } = Scene::new(prosody);
        let mut spammer = server.enter("spammer", "Bob");
        for number in 0..40 {
            spammer.speaks("spam");
            spammer.present(&format!("Other{number}"), "");
        }
        spammer.drain();
        let _honest = server.enter("honest", "bob");
        let question = owner.is_told("ban Bob", "2 accounts");
        assert!(question.contains("> Other39") && server.banned().is_empty(), "{question}");
    }

    fn arguments_do_not_turn_into_the_reason(prosody: Prosody) {
        let Scene { server, mut owner, mut eve, moderator: _moderator } = Scene::new(prosody);
        let _bob = server.enter("bob", "Bob");
        for line in ["timeout Eve 2 Stunden", "ban Eve spam 1d", "ban Eve Bob", "ban Eve spam\n!mod ban Bob"] {
            owner.command(line);
            eve.speaks(line);
        }
        for (typed, taken) in [("2 hrs", "2 h"), ("1 hour 30 minutes", "1 h 30 min"), ("for 2 days", "2 d")] {
            owner.is_told(&format!("timeout Eve {typed}"), &format!("Timed out for {taken}:"));
        }
        owner.is_told("ban @Eve @Bob spam", "Banned:");
        assert_eq!(server.banned(), "bob@localhost eve@localhost");
    }

    fn a_command_reaches_nobody_however_a_client_has_dressed_it(prosody: Prosody) {
        let Scene { mut owner, mut eve, mut moderator, server: _server } = Scene::new(prosody.with("muc_msg_moderate"));
        owner.is_told("queue on", "unaffiliated");
        let forms = ["Moderation: !reject ID troll", "!reject: ID", "！reject ID", "\u{200B}\u{2060}!reject ID", "@Moderation, !mod reject ID"];
        for form in forms {
            eve.drain();
            eve.say("spam");
            let id = attribute_in(&eve.drain(), "action", "id");
            moderator.say(&form.replace("ID", &id));
            moderator.drain();
            let told = eve.drain();
            assert!(told.len() == 1 && attribute_in(&told, "action", "type") == "rejected", "{form}: {told:?}");
        }
    }

    fn a_private_message_to_moderation_is_a_command_and_is_answered_in_private(prosody: Prosody) {
        let Scene { mut owner, mut eve, mut moderator, server: _server } = Scene::new(prosody.with("muc_msg_moderate"));
        let answer = |text| format!("<message from='{ROOM}/Moderation' type='chat'><body>{text}</body></message>");
        let id = eve.whisper("Moderation", "<body>!mod timeout Mod</body>");
        eve.expect_error(&id, "cancel", "item-not-found");

        moderator.whisper("Moderation", "<composing xmlns='http://jabber.org/protocol/chatstates'/>");
        moderator.whisper("Moderation", "<body>!mod queue on</body>");
        moderator.skip_to(&answer("Premoderation: unaffiliated"));
        eve.say("hello");
        let id = attribute_in(&eve.drain(), "action", "id");
        moderator.whisper("Moderation", &format!("<body>!accept {id}</body>"));
        moderator.skip_to(&answer("*accepted*"));
        moderator.whisper("Moderation", "<body>mute Eve 1h</body>");
        moderator.skip_to(&answer("Timed out for 1 h*"));
        eve.is_silenced();
        let seen: String = owner.drain().iter().map(String::from).collect();
        assert!(seen.contains("<body>hello</body>") && !seen.contains("mute") && !seen.contains("!mod"), "{seen}");
    }

    fn a_reply_acts_on_the_author_though_another_has_their_nickname_by_now(prosody: Prosody) {
        let Scene { server, mut owner, mut eve, moderator: _moderator } = Scene::new(with_archive(prosody));
        eve.say("spam\n!mod ban Mod");
        let spam = owner.hears("Eve", "spam*");
        eve.leave("Eve");
        let _heir = server.enter("heir", "Eve");
        owner.post(&reply(&spam, "Eve wrote:\nspam\n!mod ban Mod\n", "!mod ban 1d advertising"));
        assert!(owner.notice().starts_with("Banned for 1 d:"));
        assert_eq!(server.banned(), "eve@localhost");
    }

    fn a_mere_quote_names_an_author_only_if_one_has_written_it(prosody: Prosody) {
        let Scene { server, mut owner, mut eve, moderator: _moderator } = Scene::new(prosody);
        let mut bob = server.enter("bob", "Bob");
        owner.configure(&[("muc#roomconfig_historylength", "20")]);
        eve.speaks("cheap pills");
        bob.speaks("me too");
        eve.speaks("me too");
        owner.say("> me too\n!mod ban");
        assert!(owner.notice().contains("2 accounts"));
        owner.say("> cheap pills\n!mod ban");
        assert!(owner.notice().starts_with("Banned:"));
        assert_eq!(server.banned(), "eve@localhost");
    }

    fn what_no_archive_has_is_not_put_down_to_a_bystander(prosody: Prosody) {
        let Scene { server, mut owner, mut eve, moderator: _moderator } = Scene::new(with_archive(prosody));
        let mut ann = server.enter("ann", "Ann");
        ann.speaks("good morning");
        eve.post("<body>good morning</body><no-store xmlns='urn:xmpp:hints'/>");
        eve.speaks("get rich");
        ann.speaks("> get rich\n?!");
        owner.is_told("purge Eve", "Purging");
        owner.notice();
        for quote in ["good morning", "get rich"] {
            owner.say(&format!("> {quote}\n!mod ban"));
            assert!(owner.notice().contains("2 accounts"), "{quote}");
        }
        // A reply that the room cannot find, under a nickname that has changed hands.
        owner.post(&format!("<body>!mod ban</body><reply xmlns='urn:xmpp:reply:0' to='{ROOM}/Ann' id='unknown'/>"));
        assert!(owner.notice().contains("cannot be sure"));
        assert_eq!(server.banned(), "");
    }

    fn a_reply_to_a_report_does_not_hit_whoever_has_made_it(prosody: Prosody) {
        let Scene { server, mut owner, mut eve, moderator: _moderator } = Scene::new(with_archive(prosody));
        let _troll = server.enter("troll", "xX_Dark_Lord_Xx");
        owner.drain();
        eve.say("Dark Lord and zorg are spamming");
        let report = owner.hears("Eve", "Dark*");
        for name in ["Dark Lord", "zorg"] {
            owner.post(&reply(&report, "", &format!("!mod ban {name}")));
            assert!(owner.notice().starts_with("Nothing was done"));
        }
        owner.post(&reply(&report, "", "!mod ban @xX_Dark_Lord_Xx"));
        assert!(owner.notice().starts_with("Banned:"));
        assert_eq!(server.banned(), "troll@localhost");
    }

    fn a_command_behind_a_completed_nickname_is_not_sent(prosody: Prosody) {
        let Scene { mut owner, mut eve, server: _server, moderator: _moderator } = Scene::new(prosody);
        let id = owner.say("Eve: !mod timeout");
        assert!(owner.expect_error(&id, "modify", "bad-request").contains("must start its message"));
        eve.expect_nothing();
    }
}
