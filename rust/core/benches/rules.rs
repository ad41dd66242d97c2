//! What the rules cost by themselves, without Lua or Prosody.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use muc_guard_core::checkpoint::{Checkpoint, Facts};
use muc_guard_core::options::{Reader, Value};
use muc_guard_core::reading::{Content, Extent, Kind, Reading, Route};
use muc_guard_core::standing::{Affiliation, Role};
use muc_guard_core::terms;
use muc_guard_core::time::Instant;
use muc_guard_core::verdict::Verdict;

fn loaded(events_a_second: f64) -> Checkpoint {
    let mut checkpoint = Checkpoint::default();
    for module in checkpoint.modules() {
        checkpoint.configure(module, &mut Reader::of(&[("muc_event_rate", events_a_second.into())]));
    }
    checkpoint
}

fn message() -> Reading {
    let text = Extent { bytes: 100, lines: 1, line_breaks: 0 };
    let content = Content { kind: Kind::Body, text, body: "0123456789".repeat(10), ..Content::default() };
    Reading { route: Route::RoomMessage, content, is_join: false, queue_markup: None, invitation: None }
}

fn check(checkpoint: &mut Checkpoint, message: &Reading, account: &[u8], slow_mode: i32, now: Instant) -> Verdict {
    let facts = Facts {
        room: b"lobby@rooms.example.com",
        data: &[("slow_mode_duration", Value::from(slow_mode))],
        account,
        affiliation: Affiliation::None,
        role: Role::Participant,
        was_given_voice: false,
        nick: None,
        holder: None,
        date: Duration::ZERO,
    };
    checkpoint.check(black_box(message), &facts, now)
}

fn checks(criterion: &mut Criterion) {
    let mut time = |name, mut checkpoint, slow_mode| {
        let (message, mut now) = (message(), Instant::START);
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| {
                now = now + Duration::from_micros(1);
                check(&mut checkpoint, &message, b"alice@example.com", slow_mode, now)
            })
        });
    };
    time("admit a message", loaded(1e7), 0);
    time("refuse a flood", loaded(0.5), 0);
    time("refuse by slow mode, among a million timers", crowded(), 600);
}

fn pruning(criterion: &mut Criterion) {
    let (mut checkpoint, mut now) = (crowded(), Instant::START);
    criterion.bench_function("a pruning step over running timers", |bencher| {
        bencher.iter(|| {
            now = now + Duration::from_nanos(1);
            checkpoint.prune(now)
        })
    });
}

fn nicknames(criterion: &mut Criterion) {
    let reserved = terms::Options::default().nickname;
    criterion
        .bench_function("compare a nickname", |bencher| bencher.iter(|| reserved.resembles(black_box("Ѕеrvісе desk"))));
}

fn crowded() -> Checkpoint {
    let (mut checkpoint, message) = (loaded(1e7), message());
    for account in 0..1_000_000_u32 {
        assert_eq!(check(&mut checkpoint, &message, &account.to_be_bytes(), 600, Instant::START), Verdict::Pass);
    }
    checkpoint
}

criterion_group! {
    name = rules;
    config = Criterion::default().warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    targets = checks, pruning, nicknames
}
criterion_main!(rules);
