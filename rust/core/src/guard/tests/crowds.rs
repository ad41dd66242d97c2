//! Honest crowds in account scope, with the default options.

use super::scene::*;
use super::*;

/// What people do, and when.
#[derive(Default)]
struct Script {
    state: u64,
    acts: Vec<(f64, u32, &'static str)>,
}

impl Script {
    /// From 0 to 1.
    fn random(&mut self) -> f64 {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// Each of these people does it once, at some time within the span.
    fn each(&mut self, people: impl Iterator<Item = u32>, stanza: &'static str, from: f64, span: f64) {
        for person in people {
            let time = from + span * self.random();
            self.acts.push((time, person, stanza));
        }
    }

    /// So many messages, with chat states and now and then an afterthought. A few people write most of them.
    fn talk(&mut self, people: u32, messages: u32, from: f64, span: f64) {
        for _ in 0..messages {
            let (time, person) = (from + span * self.random(), (self.random().powi(2) * f64::from(people)) as u32);
            self.acts.extend([(time - 4.0, person, TYPING), (time, person, TEXT), (time + 5.0, person, TYPING)]);
            if self.random() < 0.1 {
                self.acts.push((time + 1.0, person, TEXT));
            }
        }
    }
}

/// Nobody's presence is refused or lost, and 99% of messages pass. Returns the time of the last turn.
#[track_caller]
fn goes_unnoticed(write: impl Fn(&mut Script)) -> f64 {
    let last_turns = (1..=3).map(|seed| {
        let mut script = Script { state: seed, ..Script::default() };
        write(&mut script);
        script.acts.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut scene, mut sent, mut refused, mut delayed) = (Scene::in_account_scope(), 0, 0, Vec::new());
        for (time, person, stanza) in script.acts {
            scene.wait_until(time.max(0.0));
            let verdict = scene.send(&person.to_string(), stanza);
            match stanza {
                TYPING => {}
                TEXT | REACTION => {
                    (sent, refused) = (sent + 1, refused + usize::from(matches!(verdict, Verdict::Refuse(_))))
                }
                _ if matches!(verdict, Verdict::Delay(_)) => delayed.push(person.to_string()),
                _ => assert_eq!(verdict, Verdict::Pass, "seed {seed}"),
            }
        }
        scene.wait_until(scene.seconds + 600.0);
        assert!(refused * 100 <= sent, "seed {seed}: {refused} of {sent} were refused");
        assert!(delayed.iter().all(|person| scene.released.iter().any(|(other, _)| other == person)), "seed {seed}");
        scene.released.last().map_or(0.0, |&(_, seconds)| seconds)
    });
    last_turns.fold(0.0, f64::max)
}

#[test]
fn a_help_channel() {
    goes_unnoticed(|script| {
        script.each(0..200, JOIN, 0.0, 600.0);
        script.talk(15, 900, 600.0, 3600.0);
        (0..5).for_each(|_| script.each(0..200, AWAY, 600.0, 3600.0));
        script.each(0..200, RESYNC, 2000.0, 2.0);
    });
}

#[test]
fn a_class() {
    goes_unnoticed(|script| {
        script.each(0..40, JOIN, 0.0, 5.0);
        for question in 1..20 {
            let time = f64::from(question) * 120.0;
            script.each(0..40, TYPING, time - 3.0, 3.0);
            script.each(0..40, TEXT, time, 3.0);
            script.each(0..40, REACTION, time + 10.0, 3.0);
        }
        script.talk(40, 300, 10.0, 2400.0);
        script.each(0..40, AWAY, 2500.0, 1.0);
    });
}

#[test]
fn a_stream() {
    let last_turn = goes_unnoticed(|script| {
        script.each(0..300, JOIN, 0.0, 30.0);
        script.each(300..2800, JOIN, 30.0, 570.0);
        script.talk(2800, 2 * 600, 600.0, 600.0);
        script.talk(2800, 9 * 60, 1200.0, 60.0);
        script.talk(2800, 35 - 9, 1230.0, 1.0);
    });
    assert!(last_turn < 600.0, "{last_turn}");
}

#[test]
fn the_wildest_minute_of_a_stream() {
    goes_unnoticed(|script| {
        script.talk(2800, 9 * 60, 5.0, 60.0);
        script.talk(2800, 35 - 9, 30.0, 1.0);
    });
}

#[test]
fn a_hundred_who_answer_a_question_within_a_second() {
    goes_unnoticed(|script| script.each(0..100, TEXT, 0.0, 1.0));
}

#[test]
fn a_restart() {
    let last_turn = goes_unnoticed(|script| {
        script.each(0..1000, JOIN, 0.0, 3.0);
        script.talk(100, 200, 10.0, 100.0);
    });
    assert!(last_turn < 100.0, "{last_turn}");
}
