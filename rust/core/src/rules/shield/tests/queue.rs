//! What becomes of the messages that the shield holds.

use super::scene::*;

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
