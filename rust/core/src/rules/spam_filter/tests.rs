use std::collections::BTreeMap;

use crate::checkpoint::event::Event;
use crate::checkpoint::room::Room;
use crate::rules::scene::*;

const SCAM: &str = "Genuine silver teapots at half price, write to me today";
const DAY: f64 = 86_400.0;

fn filtered() -> Scene {
    let mut scene = Scene::with_regulars("off");
    scene.command("!mod filter on");
    scene
}

/// Returns whether it was published first.
fn remove(scene: &mut Scene, text: &str) -> bool {
    let was_published = scene.holds(text).is_none();
    if was_published {
        scene.retract(text)
    } else {
        _ = scene.decide("!reject")
    }
    was_published
}

/// No two have a sentence in common.
fn advert(scene: &mut Scene) -> String {
    let words =
        Vec::from_iter("CHEAP!! teapots kettles $50 prize jackpot bonus claim offer winner cash voucher".split(' '));
    String::from_iter((0..6).map(|_| format!("{} {} ", words[scene.below(words.len())], scene.gibberish(2))))
}

fn talk(scene: &mut Scene, messages: usize) -> Vec<String> {
    let say = |_| {
        let text = format!("{} {}", scene.sentence(), scene.sentence());
        scene.wait(1.0);
        assert_eq!(scene.say(OWNER, &text), Verdict::Pass);
        text
    };
    (0..messages).map(say).collect()
}

#[test]
fn one_lesson_stops_a_campaign_and_nothing_else() {
    let mut scene = filtered();
    assert!(remove(&mut scene, SCAM));
    for _ in 0..20 {
        let (variant, padding, honest) = (scene.disguise(SCAM), scene.gibberish(500), scene.sentence());
        assert_eq!([scene.holds(&variant), scene.holds(&honest)], [Some("spam-text"), None], "{variant}");
        assert_eq!(scene.holds(&format!("{padding} {SCAM}")), Some("spam-text"));
    }
    assert_eq!(scene.holds_markup(&format!("<body>hi</body><body xml:lang='de'>{SCAM}</body>")), Some("spam-text"));
    assert_eq!(scene.holds("Does anyone know what silver teapots cost?"), None);
}

#[test]
fn padding_does_not_spoil_a_lesson_and_text_that_nobody_saw_is_none() {
    let thanks = "Thank you very much for all your help";
    let mut scene = filtered();
    let padded = |scene: &mut Scene| {
        format!("<body>{SCAM} {}</body><text xmlns='x'>{thanks} {}</text>", scene.gibberish(100), scene.gibberish(900))
    };
    let (first, second) = (padded(&mut scene), padded(&mut scene));
    scene.send("eve", &format!("<message type='groupchat'>{first}</message>"));
    scene.command("!mod spam eve");
    assert_eq!([scene.holds_markup(&second), scene.holds(thanks)], [Some("spam-text"), None]);
}

#[test]
fn a_short_link_is_a_lesson_and_a_greeting_is_none() {
    let mut scene = filtered();
    for (text, cause) in
        [("t.me/pots", Some("spam-text")), ("最好的茶壶就在壶店网", Some("spam-text")), ("hello everyone", None)]
    {
        remove(&mut scene, text);
        assert_eq!(scene.holds(text), cause);
    }
}

#[test]
fn the_model_holds_new_spam_once_it_has_evidence_and_hardly_any_talk() {
    let mut scene = filtered();
    talk(&mut scene, 200);
    let adverts = Vec::from_iter((0..60).map(|_| advert(&mut scene)));
    let published = Vec::from_iter(adverts.iter().map(|text| remove(&mut scene, text)));
    assert!(
        published[..10].iter().all(|&it| it) && published[30..].iter().filter(|&&it| it).count() <= 2,
        "{published:?}"
    );
    let honest = Vec::from_iter((0..300).map(|_| scene.sentence()));
    assert!(honest.iter().filter_map(|text| scene.holds(text)).count() <= 3);
    assert!(scene.command("!mod filter").contains("Lessons: 60."));
}

#[test]
fn spam_that_is_padded_with_the_rooms_talk_does_not_get_that_held() {
    for is_of_newcomers in [false, true] {
        let mut scene = filtered();
        let mut said = talk(&mut scene, 60);
        if is_of_newcomers {
            said = Vec::from_iter((0..60).map(|_| format!("{} {}", scene.sentence(), scene.sentence())));
            assert!(said.iter().all(|text| scene.holds(text).is_none()));
        }
        for padding in said.chunks(2) {
            let text = format!("{} {} {}", padding[0], advert(&mut scene), padding[1]);
            remove(&mut scene, &text);
        }
        let fresh = Vec::from_iter((0..200).map(|_| scene.sentence()));
        assert_eq!(said.iter().chain(&fresh).filter_map(|text| scene.holds(text)).count(), 0);
        let advert = advert(&mut scene);
        assert!(scene.holds(&advert).is_some());
    }
}

#[test]
fn neither_an_unremoved_copy_nor_a_regulars_warning_spoils_a_lesson() {
    let mut scene = filtered();
    scene.holds(&format!("{SCAM} 1"));
    scene.holds(SCAM);
    scene.wait(5.0);
    scene.say("regular0", &format!("Do not believe this: {SCAM}"));
    scene.say(OWNER, &format!("I will remove that: {SCAM}"));
    scene.retract(SCAM);
    assert_eq!(scene.holds(SCAM), Some("spam-text"));
}

#[test]
fn greetings_and_a_wait_buy_nothing_and_members_are_never_judged() {
    let mut scene = filtered();
    remove(&mut scene, SCAM);
    for number in 0..5 {
        scene.wait(600.0);
        assert_eq!(
            [scene.say("eve", "привет 👋👋👋\u{200B}"), scene.say("ann", &format!("this is my sentence {number}"))],
            [Verdict::Pass, Verdict::Pass]
        );
    }
    scene.room.affiliations.insert("mel@x".into(), Affiliation::Member);
    assert!(matches!(
        ["eve", "ann", "mel"].map(|name| scene.say(name, SCAM)),
        [Verdict::Hold(_), Verdict::Pass, Verdict::Pass]
    ));
}

#[test]
fn a_members_retracted_message_is_no_lesson() {
    let mut scene = filtered();
    scene.say(OWNER, SCAM);
    scene.retract(SCAM);
    assert!(scene.command("!mod filter").contains("removed later: 0.") && scene.holds(SCAM).is_none());
}

#[test]
fn what_cannot_wait_is_refused() {
    let mut scene = filtered();
    remove(&mut scene, SCAM);
    let invitation =
        format!("<x xmlns='http://jabber.org/protocol/muc#user'><invite to='a@b'><reason>{SCAM}</reason></invite></x>");
    for stanza in
        [format!("<message to='room/Owner'><body>{SCAM}</body></message>"), format!("<message>{invitation}</message>")]
    {
        assert!(matches!(scene.send("eve", &stanza), Verdict::Refuse(_)), "{stanza}");
    }
}

#[test]
fn a_lesson_is_taken_back_by_its_number_by_an_acceptance_and_by_time() {
    let undos: [fn(&mut Scene); 3] = [
        |scene| _ = scene.command("!mod filter forget 1"),
        |scene| _ = scene.decide("!accept"),
        |scene| scene.wait(366.0 * DAY),
    ];
    for undo in undos {
        let mut scene = filtered();
        remove(&mut scene, SCAM);
        assert!(scene.holds(SCAM).is_some());
        undo(&mut scene);
        assert_eq!(scene.holds(SCAM), None);
    }
}

#[test]
fn accepting_a_warning_keeps_the_lesson() {
    let mut scene = filtered();
    remove(&mut scene, SCAM);
    scene.holds(&format!("Someone wrote to me in private, is it a trick? {SCAM}"));
    scene.decide("!accept");
    assert!(scene.holds(SCAM).is_some());
    assert!(scene.command("!mod filter").contains(
        "Held: 2. Right, as they were rejected: 0. Wrong, as they were accepted: 1. Missed, and removed later: 1."
    ));
}

#[test]
fn a_message_that_no_archive_has_is_a_lesson_too() {
    let mut scene = filtered();
    scene.say("eve", SCAM);
    assert!(scene.command("!mod spam eve").contains("Lesson 1:") && scene.holds(SCAM).is_some());
}

#[test]
fn a_sweep_teaches_the_raids_text() {
    let mut scene = filtered();
    scene.set("auto");
    scene.raid(20, 5.0, |_| ADVERT.into());
    scene.command("!mod sweep");
    scene.command("!mod sweep confirm");
    scene.wait(DAY);
    assert_eq!(scene.holds(ADVERT), Some("spam-text"));
}

#[test]
fn a_held_message_waits_with_no_moderator_until_it_expires() {
    let mut scene = filtered();
    remove(&mut scene, SCAM);
    scene.set("on");
    scene.leave(OWNER);
    scene.holds(SCAM);
    (0..59).for_each(|_| scene.wait(60.0));
    assert!(scene.queue().len() == 1 && scene.told("Your message waits") == 1);
    scene.wait(60.0);
    assert!(scene.queue().is_empty());
}

#[test]
fn a_busy_room_learns_from_a_late_removal_and_its_notes_are_bounded() {
    let mut scene = filtered();
    scene.holds(SCAM);
    scene.raid(1200, 600.0, |scene| scene.gibberish(12));
    scene.retract(SCAM);
    assert!(
        scene.holds(SCAM).is_some() && scene.command("!mod filter").contains("Honest messages to compare with: 999.")
    );
}

/// It has a lesson of the scam, and so pins how texts are hashed.
#[test]
fn the_sample_is_what_the_filters_store_and_has_no_address() {
    const SAMPLE: &str = include_str!("../../../../../spec/samples/people-filters-1.json");
    let sample: BTreeMap<String, serde_json::Value> = serde_json::from_str(SAMPLE).unwrap();
    let (mut written, mut read) = (filtered(), filtered());
    written.room.data.insert("muc_guard_protect_nicknames", "on".into());
    written.handle(Event::Opened);
    remove(&mut written, SCAM);
    written.holds("hi");
    written.say(OWNER, "ho");
    written.command("!mod allow pots.example");
    let (room, date, mut records) = (written.room.key(), written.date(), BTreeMap::new());
    for (writer, reader) in written.guard.rules.memories().zip(read.guard.rules.memories()) {
        if ["lessons", "newcomers_talk", "regulars_talk", "filter_scores", "site_rulings", "moderators"]
            .contains(&writer.topic())
        {
            writer.read(room, None).unwrap();
            records.insert(
                writer.topic().to_owned(),
                serde_json::from_str(&writer.unsaved(room, date).unwrap().1.unwrap()).unwrap(),
            );
            reader
                .read(room, sample.get(writer.topic()).map(|it| it.to_string()).as_ref().map(String::as_bytes))
                .unwrap();
        }
    }
    assert_eq!(records, sample);
    assert!(read.holds(SCAM).is_some() && !SAMPLE.contains("new.example"));
}

#[test]
fn where_talk_is_never_stored_the_model_waits_for_as_much_of_it_as_there_are_lessons() {
    use crate::checkpoint::people::Stored;
    let mut scene = filtered();
    for _ in 0..60 {
        let text = advert(&mut scene);
        remove(&mut scene, &text);
        scene.wait(60.0);
    }
    let key = scene.room.key();
    let has_model = |scene: &Scene| scene.guard.rules.spam_filter.scopes[&key].model.is_some();
    let notes = &mut scene.guard.rules.spam_filter.notes;
    for memory in [&mut notes.regulars as &mut dyn Stored, &mut notes.newcomers] {
        memory.store_speakers(false);
        memory.close(key);
    }
    for (messages, expected) in [(40, false), (30, true)] {
        talk(&mut scene, messages);
        scene.wait(3600.0);
        assert_eq!(has_model(&scene), expected);
    }
}
