use proptest::prelude::*;

use super::*;
use crate::options::Value;
use crate::stanza::tree::xml;
use crate::time::at;

const GUEST: Standing = Standing { escapes_limits: false, escapes_slow_mode: false };
const JOIN: Event = Event::Presence { is_join: true, new_nick: Some(b"nick") };

fn gate(options: &[(&str, Value)]) -> Gate {
    let mut reader = Reader::of(options);
    let mut gate = Gate { options: Options::read(&mut reader), ..Gate::default() };
    gate.set_limits(Some(Limits::read(&mut reader)));
    gate.set_slow_mode(Policy::read(&mut reader));
    assert_eq!(reader.complaints(), [] as [String; 0]);
    gate
}

fn message(kind: Kind, lines: usize, slow_mode: u32) -> Event<'static> {
    let content = Content { kind, bytes: lines, lines, line_breaks: lines.saturating_sub(1) };
    Event::RoomMessage { content, slow_mode: Some(Seconds(slow_mode)) }
}

fn text() -> Event<'static> {
    message(Kind::Body, 1, 0)
}

fn slow(seconds: u32) -> Event<'static> {
    message(Kind::Body, 1, seconds)
}

impl Gate {
    fn ask(&mut self, account: &str, event: Event, seconds: f64) -> Result<(), Refusal> {
        self.check(&Attempt { room: b"room", account: account.as_bytes(), standing: GUEST, event }, at(seconds))
    }

    fn admits(&mut self, account: &str, event: Event, seconds: f64) -> bool {
        self.ask(account, event, seconds).is_ok()
    }

    fn refuses_early(&mut self, account: &str, payload: &str, seconds: f64) -> bool {
        let stanza = format!("<message from='{account}/phone' to='room' type='groupchat'>{payload}</message>");
        self.check_early(&mut xml(&stanza), at(seconds)).is_err()
    }
}

#[test]
fn by_default_three_events_pass_at_once_and_then_one_every_two_seconds() {
    let mut gate = gate(&[]);
    let times = [0.0, 0.0, 0.0, 0.0, 1.99, 2.0, 2.0, 4.0];
    assert_eq!(times.map(|time| gate.admits("a", text(), time)), [true, true, true, false, false, true, false, true]);
}

#[test]
fn a_rate_that_does_not_divide_a_second_still_gives_the_whole_burst() {
    let mut gate = gate(&[("muc_event_rate", 1.5.into())]);
    assert_eq!((0..20).filter(|_| gate.admits("a", JOIN, 0.0)).count(), 9);
}

#[test]
fn a_bucket_smaller_than_one_event_keeps_to_the_rate() {
    let mut gate = gate(&[("muc_event_rate", 0.1.into())]);
    assert_eq!([0.0, 7.0, 10.0].map(|time| gate.admits("a", text(), time)), [true, false, true]);
}

#[test]
fn the_costliest_message_passes_once_the_bucket_is_full() {
    let mut gate = gate(&[("muc_line_count_multiplier", 100.into())]);
    let long = message(Kind::Body, 23, 0);
    assert_eq!([0.0, 5.9, 6.0].map(|time| gate.admits("a", long, time)), [true, false, true]);
}

#[test]
fn textless_messages_have_an_allowance_of_their_own() {
    let mut gate = gate(&[]);
    assert_eq!((0..100).filter(|_| gate.admits("a", message(Kind::Signal, 0, 0), 0.0)).count(), 12);
    assert!(gate.ask("a", message(Kind::Signal, 0, 0), 0.0).unwrap_err().is_quiet);
    assert!(!gate.ask("a", message(Kind::Payload, 0, 0), 0.0).unwrap_err().is_quiet);
    assert_eq!((0..9).filter(|_| gate.admits("a", text(), 0.0)).count(), 3);
}

#[test]
fn a_refusal_by_either_rule_costs_nothing_under_the_other() {
    let mut gate = gate(&[]);
    assert_eq!([0.0; 4].map(|time| gate.admits("a", slow(60), time)), [true, false, false, false]);
    assert_eq!(["b", "c", "d"].map(|account| gate.admits(account, slow(60), 0.0)), [true, true, false]);
    assert!(gate.admits("d", slow(60), 2.0));
}

#[test]
fn a_refund_restores_the_bucket_and_the_timer() {
    let mut gate = gate(&[]);
    for _ in 0..10 {
        assert!(gate.admits("a", slow(60), 0.0));
        gate.refund();
        gate.refund();
    }
    assert_eq!((0..9).filter(|_| gate.admits("b", JOIN, 0.0)).count(), 3);
}

#[test]
fn a_slow_mode_refusal_names_the_duration_and_the_time_left() {
    let mut gate = gate(&[]);
    assert!(gate.admits("a", slow(10), 0.0));
    let text = gate.ask("a", slow(10), 9.5).unwrap_err().to_string();
    assert_eq!(text, "Slow mode allows one message every 10 seconds. Try again in 1 second.");
    assert!(gate.admits("a", slow(10), 10.0));
}

#[test]
fn a_new_duration_applies_to_running_timers_and_revives_none() {
    let mut gate = gate(&[]);
    assert!(gate.admits("early", slow(10), 0.0) && gate.admits("late", slow(10), 8.0));
    assert!(gate.admits("early", slow(60), 12.0));
    assert!(!gate.admits("late", slow(60), 30.0));
    assert!(gate.admits("late", slow(20), 30.0));
}

#[test]
fn someone_refused_twice_is_no_flooder() {
    let mut gate = gate(&[]);
    assert_eq!((0..5).filter(|_| gate.admits("a", text(), 0.0)).count(), 3);
    assert!(gate.admits("a", text(), 2.0));
}

#[test]
fn a_flooder_waits_for_a_full_bucket_and_is_forgiven_in_time() {
    let mut gate = gate(&[]);
    assert_eq!((0..99).filter(|_| gate.admits("a", text(), 0.0)).count(), 3);
    assert_eq!([5.0, 6.0, 6.0].map(|time| gate.admits("a", text(), time)), [false, true, false]);
    assert_eq!((0..9).filter(|_| gate.admits("a", text(), 36.0)).count(), 3);
}

#[test]
fn only_more_of_the_same_sustained_flood_is_refused_early() {
    let mut gate = gate(&[]);
    let flood = |gate: &mut Gate, count| (0..count).filter(|_| gate.admits("a", slow(60), 0.0)).count();
    flood(&mut gate, 10);
    assert!(!gate.refuses_early("a", "<body/>", 0.0) && !gate.is_flooded(at(0.0)));
    flood(&mut gate, 20);
    assert!(gate.refuses_early("a", "<body/>", 0.1) && gate.is_flooded(at(0.1)));
    assert!(!gate.refuses_early("b", "<body/>", 0.1));
    assert!(!gate.refuses_early("a", "<reactions xmlns='urn:xmpp:reactions:0'/>", 0.1));
    assert!(!gate.refuses_early("a", "<body/>", 0.25));
    gate.reconsider(b"room", b"a");
    assert!(!gate.refuses_early("a", "<body/>", 0.1));
}

#[test]
fn a_sustained_flood_goes_unanswered_only_by_option() {
    for (ignores, answers) in [(false, 97), (true, 19)] {
        let mut gate = gate(&[("muc_guard_ignore_floods", ignores.into())]);
        let refusals = (0..100).filter_map(|_| gate.ask("a", text(), 0.0).err());
        assert_eq!(refusals.filter(|refusal| !refusal.is_quiet).count(), answers);
    }
}

#[test]
fn state_goes_when_it_expires_or_with_its_room() {
    let crowded = || {
        let mut gate = gate(&[("muc_event_rate", 500.into())]);
        (0..5000).for_each(|account| _ = gate.admits(&account.to_string(), slow(60), 0.0));
        gate
    };
    let prune = |gate: &mut Gate, seconds| {
        while !gate.prune(at(seconds)) {}
        gate.entries()
    };
    let mut gate = crowded();
    assert_eq!([0.0, 59.0, 60.0].map(|time| prune(&mut gate, time)), [5002, 3001, 0]);
    let mut gate = crowded();
    gate.forget_room(b"room");
    assert_eq!(prune(&mut gate, 0.0), 0);
}

#[test]
fn the_summary_is_short_periodic_and_names_the_flooder() {
    let mut gate = gate(&[]);
    for account in 0..1000 {
        gate.admits(&format!("{account}\n{}", "x".repeat(2000)), text(), 0.0);
        gate.admits("flooder", text(), 0.0);
    }
    let summary = gate.tally.summary(at(1.0)).unwrap();
    assert!(summary.starts_with("Refused 1997 stanzas (rate: 1997). Senders include flooder in room"), "{summary}");
    assert!(summary.len() < 1000 && !summary.contains('\n'));
    gate.admits("flooder", text(), 1.0);
    assert_eq!([30.0, 31.0, 99.0].map(|time| gate.tally.summary(at(time)).is_some()), [false, true, false]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, ..crate::seeded() })]

    #[test]
    fn one_flooder_cannot_silence_a_room(lines in 1..=23_usize, phase in 0..1000_u32, burst in 2..10_i32) {
        let mut gate = gate(&[("muc_burst_factor", burst.into())]);
        let (mut polite, mut flood) = (0, 0);
        for tick in 0..30_000 {
            let time = f64::from(tick) / 100.0;
            flood += u32::from(gate.admits("flooder", message(Kind::Body, lines, 0), time));
            polite += u32::from(tick % 1000 == phase && gate.admits("polite", text(), time));
        }
        prop_assert!(polite >= 29, "{polite} of 30");
        prop_assert!(f64::from(polite + flood) <= 0.5 * (300.0 + f64::from(burst)) + 1.0);
    }

    #[test]
    fn no_stretch_of_time_admits_more_than_the_burst_and_the_rate(
        attempts in prop::collection::vec((0..4_u8, 0..1500_u32), 0..300),
    ) {
        let mut gate = gate(&[]);
        let (mut millis, mut admitted) = (0, Vec::new());
        for (account, pause) in attempts {
            millis += pause;
            if gate.admits(&account.to_string(), text(), f64::from(millis) / 1000.0) {
                admitted.push(millis);
            }
            gate.prune(at(f64::from(millis) / 1000.0));
        }
        for (first, start) in admitted.iter().enumerate() {
            for (count, end) in (1..).zip(&admitted[first..]) {
                prop_assert!(count <= 3 + (end - start) / 2000);
            }
        }
    }
}
