//! Nobody can make another look guilty, and a sweep bans only what it has shown.

use proptest::prelude::*;

use super::*;
use crate::base::time::DAY;
use crate::checkpoint::event::Event;
use crate::checkpoint::reading::Reading;
use crate::guard::Facts;
use crate::guard::simulation::message;
use crate::xmpp::muc::Role;

const LINK: &str = "https://ann.example/teapots";

fn say_elsewhere(scene: &mut Scene, account: &str, text: &str) {
    let facts = Facts {
        room: b"theirs",
        data: &[("muc_guard_shield", "auto".into())],
        account: account.as_bytes(),
        affiliation: Affiliation::None,
        role: Role::Participant,
        was_given_voice: false,
        nick: None,
        holder: None,
        date: scene.date(),
    };
    let now = scene.now();
    scene.guard.check(&Reading::of(&mut message(text)), &facts, now);
}

fn whisper(scene: &mut Scene, from: &str, to: &str, text: &str) {
    scene.enter(to);
    scene.send(from, &format!("<message to='room/{to}'><body>{text}</body></message>"));
}

#[test]
fn what_puppets_whisper_or_post_elsewhere_counts_for_nothing_here() {
    let (mut scene, text) = (Scene::new("auto"), format!("I wrote about my collection of teapots at {LINK}"));
    for puppet in (0..50).map(|number| format!("puppet{number}")) {
        scene.wait(0.5);
        whisper(&mut scene, &puppet, &puppet, &text);
        whisper(&mut scene, &puppet, "puppet0", &text);
        say_elsewhere(&mut scene, &puppet, &text);
    }
    assert!(scene.say("ann", &text) == Verdict::Pass && !scene.is_up() && scene.suspects() == 0);
}

/// The raid's accounts are `raider0` to `raider39`. Ann warns of it, and Ben adds a word.
fn raided() -> Scene {
    let (mut scene, advert) = (Scene::new("auto"), format!("{ADVERT} https://spam.example/buy"));
    (0..40).for_each(|number| _ = scene.say(&format!("raider{number}"), &advert));
    scene.say("ann", "do not click this https://spam.example/buy");
    scene.say("ben", &format!("SCAM: {advert}"));
    scene
}

#[test]
fn a_warning_stands_out_and_can_be_spared() {
    for whom in ["2 ben", "ann@x, ben@x", "@ann @ben", "group 2, ben", "#2 and ben", "ann,ben"] {
        let mut scene = raided();
        let listing = scene.command("!mod sweep");
        assert!(listing.contains("honest.\nGroup 2, 1 account:\n> do not click this https[://]spam[.]example/buy\nPosted by:\n> ann@x\nGroup 1, 41"));
        assert!(
            listing.contains("Posted by:\n> raider0@x, who posted it first\n> ben@x, who added: SCAM:\n"),
            "{listing}"
        );
        assert!(scene.command("!mod sweep spare ann 3").contains("no group 3"));
        assert_eq!(scene.command(&format!("!mod sweep spare {whom}")), "Accounts spared: 2. Left in the wave: 40.");
        scene.say("ann", "I said do not click https://spam.example/buy");
        scene.command("!mod sweep confirm");
        assert!(scene.banned().len() == 40 && scene.suspects() == 0);
    }
}

#[test]
fn whoever_has_since_become_more_than_a_guest_is_not_swept() {
    let mut scene = raided();
    scene.command("!mod sweep");
    scene.command("!mod trust ann");
    scene.room.affiliations.insert("ben@x".into(), Affiliation::Member);
    let mut occupant = scene.room.occupants[1].clone();
    occupant.role = Role::Moderator;
    scene.room.occupants[1] = occupant.clone();
    scene.handle(Event::Shown { occupant, is_by_moderator: true });
    scene.leave("raider0@x");
    scene.command("!mod sweep confirm");
    assert!(scene.banned().len() == 39 && !scene.banned().contains(&"raider0@x"));
}

#[test]
fn a_large_raid_is_swept_a_listing_at_a_time() {
    let mut scene = Scene::new("auto");
    scene.raid(450, 10.0, |_| ADVERT.into());
    let mut shown = String::new();
    for banned in [200, 400, 450] {
        shown += &scene.command("!mod sweep");
        scene.command("!mod sweep confirm");
        assert!(scene.banned().len() == banned && scene.banned().iter().all(|account| shown.contains(account)));
    }
}

#[test]
fn a_list_that_has_expired_stays_gone() {
    let mut scene = raided();
    scene.say(OWNER, "Sorry about that");
    scene.wait(300.0);
    scene.elapsed += DAY / 24;
    scene.set("on");
    assert_eq!(scene.command("!mod sweep"), "There is no wave to sweep.");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, ..crate::seeded() })]

    /// Each step is a puppet, where it posts, and which of Ann's words it puts around which of its own.
    #[test]
    fn whoever_wrote_their_own_words_is_never_swept_unseen(
        words in prop::collection::vec("[a-z]{4,9}", 2..7),
        steps in prop::collection::vec((0..8, 0..6, 0..32_u8), 0..40),
        (anns_turn, anns_choice, raiders, is_long) in (0..40_usize, 0..4_u8, 0..2_usize, any::<bool>()),
    ) {
        let (mut scene, words) = (Scene::new("auto"), words.join(" "));
        let advert = if is_long { format!("> {}\n", ADVERT.repeat(20)) } else { ADVERT.into() };
        let compose = |choice: u8| {
            let parts = [&*advert, LINK, &words, "https://spam.example/buy", "now"].into_iter().enumerate();
            parts.filter(|(bit, _)| choice >> bit & 1 == 1).map(|(_, part)| part).collect::<Vec<_>>().join(" ")
        };
        scene.raid(raiders * 20, 1.0, |_| ADVERT.into());
        let anns_turn = anns_turn.min(steps.len());
        for turn in 0..=steps.len() {
            scene.wait(1.0);
            if turn == anns_turn {
                scene.say("ann", &compose(anns_choice | 4));
            }
            let Some(&(number, place, choice)) = steps.get(turn) else { break };
            let (puppet, text) = (format!("puppet{number}"), compose(choice));
            match place {
                0 => whisper(&mut scene, &puppet, "puppet0", &text),
                1 => say_elsewhere(&mut scene, &puppet, &text),
                _ => _ = scene.say(&puppet, &text),
            }
        }
        scene.set("on");
        let listing = scene.command("!mod sweep");
        scene.command("!mod sweep confirm");
        let anns_group = listing.split("\nGroup ").find(|group| group.contains("\n> ann@x"));
        let warns_of_raid = raiders == 1 && anns_choice & 1 == 1 && !is_long;
        prop_assert!(anns_group.is_some() || !warns_of_raid, "the test must list her at times");
        prop_assert_eq!(scene.banned().contains(&"ann@x"), anns_group.is_some());
        prop_assert!(anns_group.is_none_or(|group| group.lines().nth(1).unwrap().contains(&words)), "{}", listing);
    }
}
