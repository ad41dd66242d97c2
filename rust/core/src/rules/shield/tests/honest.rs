use super::*;
use crate::checkpoint::room::Room;

const PASTA: &str = "I was here when the stream went down and all I got was this lousy chat message";

const QUESTION: &str = "Which teapot would you buy for green tea, and why that one?";

/// Nobody is a regular yet, as at the start of a stream.
#[test]
fn under_half_a_percent_of_a_rowdy_stream_is_stopped() {
    for (viewers, seconds_apart) in [(2800, 4), (2800, 1), (60, 1)] {
        let (mut scene, mut sent, mut stopped) = (Scene::new("auto"), 0, 0);
        for second in 0..180 {
            let mut texts = Vec::from_iter((0..3).map(|_| scene.sentence()));
            if second >= 60 && second % seconds_apart == 0 && second % 60 < 14 * seconds_apart {
                texts.push(if second < 120 { PASTA } else { QUESTION }.to_owned());
            }
            for text in texts {
                let speaker = format!("viewer{}", scene.below(viewers));
                (sent, stopped) = (sent + 1, stopped + usize::from(scene.say(&speaker, &text) == HOLD));
            }
            scene.wait(1.0);
        }
        assert!(stopped * 200 < sent && !scene.is_up(), "{stopped} of {sent}");
    }
}

#[test]
fn newcomers_reply_to_a_regular() {
    for said in [QUESTION.to_owned(), format!("{QUESTION}\nI saw https://pots.example/green")] {
        let quote = format!("> {}\n", said.replace('\n', "\n> "));
        let marked = format!(
            "<reply xmlns='urn:xmpp:reply:0' id='1'/><fallback xmlns='urn:xmpp:fallback:0' for='urn:xmpp:reply:0'>\
            <body start='0' end='{}'/></fallback>",
            said.len() + 1
        );
        let mut scene = Scene::with_regulars("auto");
        scene.say("regular0", &said);
        assert_eq!(scene.raid(20, 10.0, |scene| quote.clone() + &scene.sentence()), 20);
        for heading in ["> regular0 wrote on Monday, 21 December 2026, 10:00:\n>", "> regular0:"] {
            assert_eq!(scene.raid(20, 10.0, |scene| quote.replacen('>', heading, 1) + &scene.sentence()), 20);
        }
        assert_eq!(scene.raid_with_markup(20, 10.0, |_| format!("<body>{said}\nyes</body>{marked}")), 20);
    }
}

#[test]
fn newcomers_reply_to_a_newcomer() {
    let (mut scene, said) = (Scene::new("auto"), format!("{QUESTION} https://paste.example/1"));
    scene.say("ann", &said);
    assert_eq!(scene.raid(12, 10.0, |scene| format!("> {said}\n{}", scene.sentence())), 12);
}

#[test]
fn newcomers_link_their_own_logs_on_one_pastebin() {
    let log = |scene: &mut Scene| format!("here is my log: https://paste.example/{}", scene.gibberish(8));
    assert_eq!(Scene::new("auto").raid(20, 10.0, log), 20);
}

#[test]
fn newcomers_mention_one_bug_in_their_own_words() {
    let mention = |scene: &mut Scene| scene.sentence() + " https://bugs.example/17";
    let mut scene = Scene::with_regulars("auto");
    assert_eq!(scene.raid(8, 10.0, mention), 4);
    assert!(scene.chats("bystander") && scene.suspects() == 0 && scene.guard.rules.queue.queues.usage().messages == 4);

    let mut scene = Scene::with_regulars("auto");
    scene.say("regular0", "That is https://bugs.example/3");
    assert_eq!(scene.raid(8, 10.0, mention), 8);
}

#[test]
fn newcomers_retract_with_their_clients_one_sentence() {
    let mut scene = Scene::new("auto");
    let body = "<body>/me retracted a previous message, but your client does not support that</body>";
    let retraction =
        format!("<message type='groupchat'>{body}<retract xmlns='urn:xmpp:message-retract:1' id='a'/></message>");
    for name in (0..50).map(|number| format!("guest{number}")) {
        scene.wait(0.5);
        assert!(scene.chats(&name) && matches!(scene.send(&name, &retraction), Verdict::Pass | Verdict::Rewrite(_)));
    }
}

#[test]
fn sanctions_of_people_who_are_no_newcomers_raise_nothing() {
    let mut scene = Scene::with_regulars("auto");
    for name in ["ann", "ben", "cem", "dov", "eli", "fay"] {
        let account = scene.enter(name);
        if name < "d" {
            scene.room.affiliations.insert(account, Affiliation::Member);
        } else {
            scene.command(&format!("!mod trust {name}"));
        }
    }
    for action in ["timeout", "purge", "ban"] {
        for names in ["@ann @ben @cem", "@dov @eli @fay", "@regular0 @regular1 @regular2"] {
            assert!(!scene.command(&format!("!mod {action} {names}")).contains("Nothing was done"));
            assert!(!scene.is_up(), "{action} {names}");
        }
    }
}

#[test]
fn words_that_begin_nicknames_are_no_mentions() {
    let mut scene = Scene::new("auto");
    let nicks: Vec<_> = (0..3000).map(|_| scene.sentence().split(' ').next().unwrap().to_owned() + " Smith").collect();
    let room = scene.room.key();
    scene.guard.rules.shield.set_occupants(room, nicks.iter().map(String::as_str));
    assert_eq!(scene.raid(100, 20.0, Scene::sentence), 100);
}

#[test]
fn a_class_says_good_morning() {
    let latin = [
        "Good morning!",
        "good morning everyone",
        "Guten Morgen zusammen",
        "+1",
        "👏👏👏",
        ":blobWave::blobHeart::blobParty: :teapot_dance:",
        "hahahahahahahahahahahahahaha",
    ];
    let others = [
        "おはようございます",
        "お誕生日おめでとうございます",
        "新年快乐万事如意",
        "哈哈哈哈哈哈哈哈哈哈哈哈哈哈",
        "새해 복 많이 받으세요",
        "Всем доброе утро",
    ];
    for greeting in latin.into_iter().chain(others) {
        let mut scene = Scene::new("auto");
        assert_eq!(scene.raid(100, 20.0, |_| greeting.into()), 100, "{greeting}");
    }
}

#[test]
fn weak_evidence_stops_only_the_repeated_text() {
    let mut scene = Scene::new("auto");
    let pasted = (0..14).filter(|number| scene.say(&format!("fan{number}"), PASTA) == Verdict::Pass).count();
    assert!(pasted == 4 && !scene.is_up());
    assert!(scene.chats("fan13") && scene.chats("stranger"));
    scene.wait(60.0);
    assert_eq!(scene.say("fan12", PASTA), Verdict::Pass);
}

#[test]
fn newcomers_may_repeat_what_a_member_has_posted() {
    let mut scene = Scene::new("auto");
    scene.say(OWNER, &format!("{PASTA} https://poll.example/1"));
    assert_eq!(scene.raid(100, 30.0, |_| format!("{PASTA} https://poll.example/1")), 100);
}

#[test]
fn a_moderator_who_quotes_a_raid_does_not_vouch_for_it() {
    let mut scene = Scene::new("auto");
    scene.raid(2, 1.0, |_| ADVERT.into());
    scene.say(OWNER, &format!("Do not trust this: {ADVERT}"));
    assert_eq!(scene.raid(60, 10.0, |_| ADVERT.into()), 2);
}

#[test]
fn a_moderator_who_warns_of_a_link_does_not_make_it_familiar() {
    let mut scene = Scene::new("auto");
    scene.say("eve", "https://spam.example/buy");
    scene.say(OWNER, "Do not open https://spam.example/buy");
    scene.wait(90.0);
    assert_eq!(scene.raid(45, 10.0, |_| "Cheap teapots https://spam.example/buy".into()), 4);
}

#[test]
fn people_share_files_from_their_own_server() {
    let mut scene = Scene::new("auto");
    for number in 0..40 {
        scene.wait(0.5);
        let link = format!("https://upload.chat.example/{}/cat.jpg", scene.gibberish(16));
        assert_eq!(scene.say(&format!("user{number}@chat.example"), &link), Verdict::Pass);
    }
}

#[test]
fn a_small_wave_in_a_large_crowd_shuts_nobody_else_out() {
    let mut scene = Scene::new("auto");
    for number in 0..100 {
        assert_eq!(scene.raid(3, 0.3, Scene::sentence), 3);
        assert_eq!(scene.raid(1, 0.1, |_| format!("{ADVERT} spam.example")), usize::from(number < 4));
    }
    assert!(!scene.is_up());
}
