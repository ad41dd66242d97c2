//! What the rules cost by themselves, without Lua or Prosody.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use muc_guard_core::gate::{Attempt, Event, Gate, Standing};
use muc_guard_core::limits::Limits;
use muc_guard_core::options::Reader;
use muc_guard_core::slow_mode::{Policy, Seconds};
use muc_guard_core::stanza::content::{Content, Kind};
use muc_guard_core::terms;
use muc_guard_core::time::Instant;

fn gate(events_a_second: f64) -> Gate {
    let mut gate = Gate::default();
    gate.set_limits(Some(Limits::read(&mut Reader::of(&[("muc_event_rate", events_a_second.into())]))));
    gate.set_slow_mode(Policy::read(&mut Reader::of(&[])));
    gate
}

fn message(account: &[u8], slow_mode: u32) -> Attempt<'_> {
    let content = Content { kind: Kind::Body, bytes: 100, lines: 1, line_breaks: 0 };
    let event = Event::RoomMessage { content, slow_mode: Some(Seconds(slow_mode)) };
    Attempt { room: b"lobby@rooms.example.com", account, standing: Standing::default(), event }
}

fn checks(criterion: &mut Criterion) {
    let mut check = |name, mut gate: Gate, slow_mode| {
        let (attempt, mut now) = (message(b"alice@example.com", slow_mode), Instant::START);
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| {
                now = now + Duration::from_micros(1);
                gate.check(black_box(&attempt), now)
            })
        });
    };
    check("admit a message", gate(1e7), 0);
    check("refuse a flood", gate(0.5), 0);
    check("refuse by slow mode, among a million timers", crowded(), 600);
}

fn pruning(criterion: &mut Criterion) {
    let mut gate = crowded();
    criterion
        .bench_function("a pruning step over running timers", |bencher| bencher.iter(|| gate.prune(Instant::START)));
}

fn nicknames(criterion: &mut Criterion) {
    let reserved = terms::Options::default().nickname;
    criterion
        .bench_function("compare a nickname", |bencher| bencher.iter(|| reserved.resembles(black_box("Ѕеrvісе desk"))));
}

fn crowded() -> Gate {
    let mut gate = gate(1e7);
    for account in 0..1_000_000_u32 {
        gate.check(&message(&account.to_be_bytes(), 600), Instant::START).unwrap();
    }
    gate
}

criterion_group! {
    name = rules;
    config = Criterion::default().warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    targets = checks, pruning, nicknames
}
criterion_main!(rules);
