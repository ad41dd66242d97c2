//! Room scope: one account cannot keep the bucket to itself, and a return needs none of it.

use proptest::prelude::*;
use proptest::sample::select;

use super::scene::*;
use super::*;
use crate::checkpoint::event::Event;
use crate::checkpoint::room::Occupant;
use crate::guard::simulation::FakeRoom;

const TALL: &str = "<message type='groupchat'><body>\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n.</body></message>";

/// Of 200 attempts, one every 10 seconds, how many pass beside an account that sends `count` every `period` tenths.
fn beside(hog: &'static str, count: usize, period: u32, phase: u32, polite: &'static str) -> usize {
    let (mut scene, mut passed) = (Scene::with(&[]), 0);
    for tick in 0..20_000 {
        scene.wait_until(f64::from(tick) / 10.0);
        if tick % period == 0 {
            scene.burst("hog", hog, count);
        }
        if tick % 100 == phase {
            let name = if polite == JOIN { tick.to_string() } else { "polite".to_owned() };
            passed += usize::from(scene.passes(&name, polite));
        }
    }
    passed
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 20, ..crate::seeded() })]

    #[test]
    fn beside_one_account_at_any_pace_and_by_any_route_others_get_through(
        hog in select(&[TEXT, TALL, WHISPER, PUSH, JOIN, RESYNC, RENAME, AWAY][..]),
        count in 1..5_usize,
        period in prop_oneof![1..70_u32, 1..700_u32],
        phase in 0..100_u32,
        polite in select(&[TEXT, JOIN][..]),
    ) {
        let passed = beside(hog, count, period, phase, polite);
        prop_assert!(passed >= 190, "{passed} of 200");
    }
}

#[test]
fn bursts_that_are_timed_just_ahead_of_someone_do_not_silence_them() {
    for (hog, count) in [(TEXT, 2), (TEXT, 3), (TALL, 1)] {
        for period in [100, 200, 300, 600, 3100] {
            let passed = beside(hog, count, period, 1, TEXT);
            assert!(passed >= 190, "{passed} of 200 beside {count} every {period}");
        }
    }
}

#[test]
fn an_account_that_keeps_exactly_to_the_rate_gives_way_and_is_the_one_logged() {
    let mut scene = Scene::with(&[]);
    scene.burst("hog", AWAY, 3);
    for round in 1..=60 {
        scene.wait_until(f64::from(round) * 2.0);
        scene.send("hog", AWAY);
        assert!(round % 5 != 0 || scene.passes("polite", TEXT), "round {round}");
    }
    assert!(scene.checkpoint.tally.summary(at(120.0)).unwrap().ends_with("Senders include hog in room"));
}

#[test]
fn someone_who_once_took_the_whole_bucket_still_has_turns_in_a_busy_room() {
    let mut scene = Scene::with(&[]);
    assert_eq!((scene.burst("eager", TEXT, 3), scene.passes("other", TEXT)), (3, false));
    for round in 0..20 {
        scene.wait_until(20.0 + f64::from(round) * 5.0);
        assert!(scene.passes(&round.to_string(), TEXT) && scene.passes("eager", TEXT), "round {round}");
    }
    scene.wait_until(301.0);
    assert_eq!(scene.burst("eager", TEXT, 4), 3);
}

#[test]
fn an_empty_bucket_stops_no_resync_unless_they_keep_coming() {
    let mut scene = Scene::with(&[]);
    assert!((0..60).all(|account| scene.passes(&account.to_string(), RESYNC)));
    assert!(!scene.passes("stranger", JOIN));
    assert_eq!(scene.burst("restless", RESYNC, 10), 3);
}

#[test]
fn those_in_the_stored_sample_return_and_nobody_else() {
    let (mut scene, room) = (Scene::with(&[]), RoomKey::of(b"room"));
    let sample = include_bytes!("../../../../../spec/samples/people-occupants-1.json");
    scene
        .checkpoint
        .rules
        .memories()
        .find(|memory| memory.topic() == "occupants")
        .unwrap()
        .read(room, Some(sample))
        .unwrap();
    let occupant = Occupant { nick: "Bob".into(), account: "bob@example.com".into(), role: Role::None };
    scene.checkpoint.handle(Event::Left { occupant, is_renamed: false }, &FakeRoom::default(), at(0.0), Duration::ZERO);
    scene.burst("other", TEXT, 3);
    let returns = ["alice", "bob", "carol"].map(|name| scene.passes(&format!("{name}@example.com"), JOIN));
    assert_eq!(returns, [true, false, false]);
    assert!(!scene.passes("alice@example.com", TEXT));
}
