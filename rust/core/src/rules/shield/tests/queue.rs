//! What becomes of the messages that the shield holds.

use super::*;

const ANSWER: &str = "The capital of Australia is Canberra";

#[test]
fn one_acceptance_publishes_a_class_clears_it_and_lowers_the_shield() {
    let mut scene = Scene::new("auto");
    let answers = [ANSWER.to_owned(), ANSWER.to_lowercase() + "!", ANSWER.replace("rr", "r")];
    let verdicts = Vec::from_iter((0..25).map(|number| scene.say(&format!("pupil{number}"), &answers[number % 3])));
    assert!(verdicts[..4] == vec![Verdict::Pass; 4] && verdicts[4..] == vec![HOLD; 21]);
    assert!(scene.is_up() && scene.queue() == [(1, 20)]);

    scene.command("!accept 1");
    assert!(scene.published() == 21 && !scene.is_up() && scene.suspects() == 0);
    assert_eq!(scene.raid(20, 5.0, |_| ANSWER.into()), 20);
}

#[test]
fn an_acceptance_publishes_no_word_that_the_moderator_has_not_read() {
    let mut scene = Scene::new("on");
    scene.say("ann", ANSWER);
    scene.say("ben", ANSWER);
    scene.say("eve", &format!("{ANSWER} fools"));
    let attachment = "<x xmlns='jabber:x:oob'><url>picture</url></x>";
    scene.send("mal", &format!("<message type='groupchat'><body>{ANSWER}</body>{attachment}</message>"));
    assert_eq!(scene.queue(), [(1, 3)]);
    scene.command("!accept 1");
    scene.wait(1.0);
    assert!(scene.published() == 2 && scene.queue() == [(3, 0), (4, 0)] && scene.told("Message 3 waits") == 1);
    assert!(!scene.chats("eve"));
}

#[test]
fn accepting_a_warning_clears_no_raid() {
    let mut scene = Scene::new("auto");
    scene.raid(20, 5.0, |_| ADVERT.into());
    scene.say("ann", &format!("do not believe this: {ADVERT}"));
    let (id, _) = scene.queue()[1];
    scene.command(&format!("!accept {id}"));
    scene.raid(10, 5.0, |_| ADVERT.into());
    assert!(scene.published() == 1 && scene.is_up() && scene.suspects() == 30);
}

#[test]
fn a_harmless_copy_clears_nobody_who_is_listed_for_another_text() {
    let mut scene = Scene::new("auto");
    let raiders = Vec::from_iter((0..20).map(|number| format!("raider{number}")));
    raiders.iter().for_each(|raider| _ = scene.say(raider, ADVERT));
    scene.say("ann", "hello");
    raiders.iter().for_each(|raider| _ = scene.say(raider, "hello"));
    let (id, _) = scene.queue()[1];
    scene.command(&format!("!accept {id}"));
    assert!(scene.is_up() && scene.suspects() == 20 && scene.chats("ann") && !scene.chats("raider9"));
}

#[test]
fn another_answer_that_several_give_is_an_entry_of_its_own() {
    let mut scene = Scene::new("on");
    for (number, city) in ["Sydney", "Canberra", "Canberra", "Sydney", "Canberra"].into_iter().enumerate() {
        scene.say(&format!("pupil{number}"), &ANSWER.replace("Canberra", city));
    }
    assert_eq!(scene.queue(), [(1, 1), (3, 2)]);
}

#[test]
fn no_copy_goes_out_by_a_mistyped_id_or_from_someone_in_a_timeout() {
    let mut scene = Scene::new("on");
    ["ann", "ben", "eve"].iter().for_each(|name| _ = scene.say(name, ANSWER));
    assert!(scene.command("!accept 2").contains("No such message"));
    scene.command("!mod timeout eve");
    assert!(scene.command("!accept 1").contains("Copies: 2.") && scene.published() == 2);
}

#[test]
fn all_covers_no_copy_that_moderators_were_not_told_of() {
    let mut scene = Scene::new("on");
    scene.room.caps_node = Some("https://gajim.org".into());
    scene.say("ann", ANSWER);
    scene.say("eve", &format!("{ANSWER} fools"));
    scene.raid(8, 0.1, Scene::sentence);
    scene.command("!accept 1");
    scene.wait(0.1);
    assert_eq!(scene.told("fools"), 1);
}

#[test]
fn retracting_a_held_message_reaches_nobody() {
    let mut scene = Scene::new("auto");
    scene.raid(4, 1.0, |_| ANSWER.into());
    scene.send("ann", &format!("<message type='groupchat' id='a'><body>{ANSWER}</body></message>"));
    let retraction =
        "<message type='groupchat'><body>gone</body><retract xmlns='urn:xmpp:message-retract:1' id='a'/></message>";
    assert!(scene.send("ann", retraction) != Verdict::Pass && scene.queue().is_empty());
}

#[test]
fn five_who_ask_one_question_are_not_listed_when_the_shield_is_turned_on() {
    let mut scene = Scene::new("auto");
    scene.raid(5, 1.0, |_| ANSWER.into());
    scene.set("on");
    assert_eq!(scene.suspects(), 0);
}

#[test]
fn five_who_ask_one_question_and_then_use_their_own_words_reach_the_queue() {
    let mut scene = Scene::new("on");
    let own = [
        "Will it be recorded?",
        "is there a replay",
        "Can I watch later",
        "Any recording of it?",
        "Is this stream going to be recorded today?",
    ];
    (0..5).for_each(|number| _ = scene.say(&format!("guest{number}"), "Is the stream going to be recorded today?"));
    (0..).zip(own).for_each(|(number, text)| _ = scene.say(&format!("guest{number}"), text));
    assert!(scene.queue().len() == 6 && scene.suspects() == 0, "{:?}", scene.queue());
}

#[test]
fn a_raid_is_one_entry_and_gets_one_decision() {
    for (mode, link) in [("on", ""), ("auto", " https://spam.example/buy")] {
        let mut scene = Scene::with_regulars(mode);
        let advert = |scene: &mut Scene| format!("{} {ADVERT}{link} #{}", scene.gibberish(8), scene.below(999));
        let reached = scene.raid(300, 10.0, advert);
        assert_eq!(scene.queue(), [(1, 299 - reached as u32)]);
        assert_eq!(scene.guard.rules.queue.queues.usage().messages, 201);
        scene.command("!reject 1");
        scene.raid(10, 1.0, advert);
        assert_eq!(scene.guard.rules.queue.queues.usage().messages, 0);
    }
}

#[test]
fn copies_outlast_their_original() {
    for command in ["!mod ban ann", "!mod purge ann"] {
        let mut scene = Scene::new("on");
        ["ann", "ben", "cem"].iter().for_each(|name| _ = scene.say(name, ANSWER));
        scene.command(command);
        scene.wait(1.0);
        assert!(scene.queue() == [(2, 1)] && scene.told("Message 2 waits") == 1, "{command}");
    }
}

#[test]
fn with_no_moderator_there_a_repeat_is_refused_and_says_why() {
    let mut scene = Scene::new("auto");
    scene.leave(OWNER);
    assert_eq!(scene.raid(5, 1.0, |_| ANSWER.into()), 4);
    assert!(scene.queue().is_empty() && format!("{:?}", scene.effects).contains("shield-repeated"));
}
