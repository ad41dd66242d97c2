//! The limits and slow mode together, in a room where all are guests.

use proptest::prelude::*;

use super::*;

/// A stanza, and the room's own slow mode when it comes.
#[derive(Clone)]
struct Event(Reading, u32);

fn join() -> Event {
    Event(read("<presence><x xmlns='http://jabber.org/protocol/muc'/></presence>"), 0)
}

fn message(payload: &str, slow_mode: u32) -> Event {
    Event(read(&format!("<message type='groupchat'>{payload}</message>")), slow_mode)
}

fn lines(count: usize) -> Event {
    message(&format!("<body>{}</body>", vec!["line"; count].join("\n")), 0)
}

fn text() -> Event {
    lines(1)
}

fn slow(seconds: u32) -> Event {
    Event(text().0, seconds)
}

impl Guard {
    fn ask(&mut self, account: &str, Event(reading, slow_mode): &Event, seconds: f64) -> Result<(), Refusal> {
        let data = [("slow_mode_duration", f64::from(*slow_mode).into())];
        match self.check(reading, &Facts { data: &data, ..guest(account) }, at(seconds)) {
            Verdict::Pass => Ok(()),
            Verdict::Refuse(refusal) => Err(refusal),
            other => panic!("{other:?}"),
        }
    }

    fn admits(&mut self, account: &str, event: &Event, seconds: f64) -> bool {
        self.ask(account, event, seconds).is_ok()
    }

    fn refuses_early(&mut self, account: &str, payload: &str, seconds: f64) -> bool {
        let stanza = format!("<message from='{account}/phone' to='room' type='groupchat'>{payload}</message>");
        self.check_early(&mut xml(&stanza), at(seconds)).is_some()
    }
}

#[test]
fn by_default_three_events_pass_at_once_and_then_one_every_two_seconds() {
    let mut checkpoint = loaded(&[]);
    let times = [0.0, 0.0, 0.0, 0.0, 1.99, 2.0, 2.0, 4.0];
    assert_eq!(
        times.map(|time| checkpoint.admits("a", &text(), time)),
        [true, true, true, false, false, true, false, true]
    );
}

#[test]
fn a_rate_that_does_not_divide_a_second_still_gives_the_whole_burst() {
    let mut checkpoint = loaded(&[("muc_event_rate", 1.5.into())]);
    assert_eq!((0..20).filter(|_| checkpoint.admits("a", &join(), 0.0)).count(), 9);
}

#[test]
fn a_bucket_smaller_than_one_event_keeps_to_the_rate() {
    let mut checkpoint = loaded(&[("muc_event_rate", 0.1.into())]);
    assert_eq!([0.0, 7.0, 10.0].map(|time| checkpoint.admits("a", &text(), time)), [true, false, true]);
}

#[test]
fn the_costliest_message_passes_once_the_bucket_is_full() {
    let mut checkpoint = loaded(&[("muc_line_count_multiplier", 100.into())]);
    let long = lines(23);
    assert_eq!([0.0, 5.9, 6.0].map(|time| checkpoint.admits("a", &long, time)), [true, false, true]);
}

#[test]
fn textless_messages_have_an_allowance_of_their_own() {
    let typing = message("<composing xmlns='http://jabber.org/protocol/chatstates'/>", 0);
    let mut checkpoint = loaded(&[]);
    assert_eq!((0..100).filter(|_| checkpoint.admits("a", &typing, 0.0)).count(), 12);
    assert!(checkpoint.ask("a", &typing, 0.0).unwrap_err().is_quiet);
    assert!(!checkpoint.ask("a", &message("<reactions/>", 0), 0.0).unwrap_err().is_quiet);
    assert_eq!((0..9).filter(|_| checkpoint.admits("a", &text(), 0.0)).count(), 3);
}

#[test]
fn a_refusal_by_either_rule_costs_nothing_under_the_other() {
    let mut checkpoint = loaded(&[]);
    assert_eq!([0.0; 4].map(|time| checkpoint.admits("a", &slow(60), time)), [true, false, false, false]);
    assert_eq!(["b", "c", "d"].map(|account| checkpoint.admits(account, &slow(60), 0.0)), [true, true, false]);
    assert!(checkpoint.admits("d", &slow(60), 2.0));
}

#[test]
fn a_refund_restores_the_bucket_and_the_timer() {
    let mut checkpoint = loaded(&[]);
    for _ in 0..10 {
        assert!(checkpoint.admits("a", &slow(60), 0.0));
        let receipt = checkpoint.receipt().unwrap();
        checkpoint.refund(receipt);
        checkpoint.refund(receipt);
    }
    assert_eq!((0..9).filter(|_| checkpoint.admits("b", &join(), 0.0)).count(), 3);
}

#[test]
fn a_charge_stands_once_another_stanza_has_been_checked() {
    let mut checkpoint = loaded(&[]);
    assert!(checkpoint.admits("a", &slow(60), 0.0));
    let receipt = checkpoint.receipt().unwrap();
    assert!(checkpoint.admits("b", &slow(60), 0.0));
    checkpoint.refund(receipt);
    assert_eq!(["a", "b"].map(|account| checkpoint.admits(account, &slow(60), 10.0)), [false, false]);
}

#[test]
fn a_slow_mode_refusal_names_the_duration_and_the_time_left() {
    let mut checkpoint = loaded(&[]);
    assert!(checkpoint.admits("a", &slow(10), 0.0));
    let text = checkpoint.ask("a", &slow(10), 9.5).unwrap_err().text;
    assert_eq!(text.english(), "Slow mode allows one message every 10 seconds. Try again in 1 second.");
    assert!(checkpoint.admits("a", &slow(10), 10.0));
}

#[test]
fn a_new_duration_applies_to_running_timers_and_revives_none() {
    let mut checkpoint = loaded(&[]);
    assert!(checkpoint.admits("early", &slow(10), 0.0) && checkpoint.admits("late", &slow(10), 8.0));
    assert!(checkpoint.admits("early", &slow(60), 12.0));
    assert!(!checkpoint.admits("late", &slow(60), 30.0));
    assert!(checkpoint.admits("late", &slow(20), 30.0));
}

#[test]
fn someone_refused_twice_is_no_flooder() {
    let mut checkpoint = loaded(&[]);
    assert_eq!((0..5).filter(|_| checkpoint.admits("a", &text(), 0.0)).count(), 3);
    assert!(checkpoint.admits("a", &text(), 2.0));
}

#[test]
fn a_flooder_waits_for_a_full_bucket_and_is_forgiven_in_time() {
    let mut checkpoint = loaded(&[]);
    assert_eq!((0..99).filter(|_| checkpoint.admits("a", &text(), 0.0)).count(), 3);
    assert_eq!([5.0, 6.0, 6.0].map(|time| checkpoint.admits("a", &text(), time)), [false, true, false]);
    assert_eq!((0..9).filter(|_| checkpoint.admits("a", &text(), 36.0)).count(), 3);
}

#[test]
fn only_more_of_the_same_sustained_flood_is_refused_early() {
    let mut checkpoint = loaded(&[]);
    let flood = |checkpoint: &mut Guard, count| (0..count).filter(|_| checkpoint.admits("a", &slow(60), 0.0)).count();
    flood(&mut checkpoint, 10);
    assert!(!checkpoint.refuses_early("a", "<body/>", 0.0) && !checkpoint.is_flooded(at(0.0)));
    flood(&mut checkpoint, 20);
    assert!(checkpoint.refuses_early("a", "<body/>", 0.1) && checkpoint.is_flooded(at(0.1)));
    assert!(!checkpoint.refuses_early("b", "<body/>", 0.1));
    assert!(!checkpoint.refuses_early("a", "<reactions xmlns='urn:xmpp:reactions:0'/>", 0.1));
    assert!(!checkpoint.refuses_early("a", "<body/>", 0.25));
    checkpoint.reconsider(SenderKey::of(b"room", b"a"));
    assert!(!checkpoint.refuses_early("a", "<body/>", 0.1));
}

#[test]
fn a_sustained_flood_goes_unanswered_only_by_option() {
    for (ignores, answers) in [(false, 97), (true, 19)] {
        let mut checkpoint = loaded(&[("muc_guard_ignore_floods", ignores.into())]);
        let refusals = (0..100).filter_map(|_| checkpoint.ask("a", &text(), 0.0).err());
        assert_eq!(refusals.filter(|refusal| !refusal.is_quiet).count(), answers);
    }
}

#[test]
fn state_goes_when_it_expires_or_with_its_room() {
    let crowded = || {
        let mut checkpoint = loaded(&[("muc_event_rate", 500.into())]);
        (0..5000).for_each(|account| _ = checkpoint.admits(&account.to_string(), &slow(60), 0.0));
        checkpoint
    };
    let prune = |checkpoint: &mut Guard, seconds| {
        while !checkpoint.prune(at(seconds)) {}
        checkpoint.entries()
    };
    let mut checkpoint = crowded();
    assert_eq!([0.0, 59.0, 60.0].map(|time| prune(&mut checkpoint, time)), [8003, 3001, 0]);
    let mut checkpoint = crowded();
    checkpoint.forget_room(RoomKey::of(b"room"));
    assert_eq!(prune(&mut checkpoint, 0.0), 0);
}

#[test]
fn the_summary_is_short_periodic_and_names_the_flooder() {
    let mut checkpoint = loaded(&[]);
    for account in 0..1000 {
        checkpoint.admits(&format!("{account}\n{}", "x".repeat(2000)), &text(), 0.0);
        checkpoint.admits("flooder", &text(), 0.0);
    }
    let summary = checkpoint.tally.summary(at(1.0)).unwrap();
    assert!(summary.starts_with("Refused 1997 stanzas (rate: 1997). Senders include flooder in room"), "{summary}");
    assert!(summary.len() < 1000 && !summary.contains('\n'));
    checkpoint.admits("flooder", &text(), 1.0);
    assert_eq!([30.0, 31.0, 99.0].map(|time| checkpoint.tally.summary(at(time)).is_some()), [false, true, false]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, ..crate::seeded() })]

    #[test]
    fn one_flooder_cannot_silence_a_room(length in 1..=23_usize, phase in 0..1000_u32, burst in 2..10_i32) {
        let mut checkpoint = loaded(&[("muc_burst_factor", burst.into())]);
        let (spam, mut polite, mut flood) = (lines(length), 0, 0);
        for tick in 0..30_000 {
            let time = f64::from(tick) / 100.0;
            flood += u32::from(checkpoint.admits("flooder", &spam, time));
            polite += u32::from(tick % 1000 == phase && checkpoint.admits("polite", &text(), time));
        }
        prop_assert!(polite >= 29, "{polite} of 30");
        prop_assert!(f64::from(polite + flood) <= 0.5 * (300.0 + f64::from(burst)) + 1.0);
    }

    #[test]
    fn no_stretch_of_time_admits_more_than_the_burst_and_the_rate(
        attempts in prop::collection::vec((0..4_u8, 0..1500_u32), 0..300),
    ) {
        let mut checkpoint = loaded(&[]);
        let (mut millis, mut admitted) = (0, Vec::new());
        for (account, pause) in attempts {
            millis += pause;
            if checkpoint.admits(&account.to_string(), &text(), f64::from(millis) / 1000.0) {
                admitted.push(millis);
            }
            checkpoint.prune(at(f64::from(millis) / 1000.0));
        }
        for (first, start) in admitted.iter().enumerate() {
            for (count, end) in (1..).zip(&admitted[first..]) {
                prop_assert!(count <= 3 + (end - start) / 2000);
            }
        }
    }
}
