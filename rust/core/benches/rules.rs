//! What the rules cost by themselves, without Lua or Prosody.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use muc_guard_core::base::key::RoomKey;
use muc_guard_core::base::time::Instant;
use muc_guard_core::checkpoint::reading::{Content, Extent, Kind, Reading, View};
use muc_guard_core::checkpoint::verdict::Verdict;
use muc_guard_core::config::options::{Reader, Value};
use muc_guard_core::config::setting::RoomData;
use muc_guard_core::guard::simulation::{self, Simulation};
use muc_guard_core::guard::{Facts, Guard};
use muc_guard_core::rules::{newcomer_links, shield, spam_filter, terms, word_filter};
use muc_guard_core::xmpp::muc::{Affiliation, Role};
use muc_guard_core::xmpp::route::Route;

const ROOM: &[u8] = b"lobby@rooms.example.com";
const MESSAGES: usize = 1000;

fn loaded(events_a_second: f64) -> Guard {
    let mut checkpoint = Guard::default();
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

fn check(checkpoint: &mut Guard, message: &Reading, account: &[u8], slow_mode: i32, now: Instant) -> Verdict {
    checkpoint.check(black_box(message), &facts(account, &[("slow_mode_duration", Value::from(slow_mode))]), now)
}

fn facts<'a>(account: &'a [u8], data: &'a dyn RoomData) -> Facts<'a> {
    let (affiliation, role, date) = (Affiliation::None, Role::Participant, Duration::ZERO);
    Facts { room: ROOM, data, account, affiliation, role, was_given_voice: false, nick: None, holder: None, date }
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

/// The same newcomers' messages with the shield off and on `auto`. No two texts are alike, so none is refused early.
fn shield(criterion: &mut Criterion) {
    for (mode, bytes) in [("off", 200), ("auto", 200), ("auto", 2000), ("auto", 20_000)] {
        let mut checkpoint = Guard::default();
        checkpoint.configure(shield::MODULE, &mut Reader::of(&[("muc_shield_default", mode.into())]));
        let nicks: Vec<_> = (0..300).map(|number| format!("guest{number}")).collect();
        checkpoint.rules.shield.set_occupants(RoomKey::of(ROOM), nicks.iter().map(String::as_str));
        let (mut messages, mut now, mut count) = (random_messages(bytes), Instant::START, 0_usize);
        criterion.bench_function(&format!("shield {mode}, {bytes} bytes"), |bencher| {
            bencher.iter(|| {
                (now, count) = (now + Duration::from_millis(100), count + 1);
                let account = format!("guest{}@example.com", count % 1000);
                let message = &mut messages[count % MESSAGES];
                // Or only its first check would pay for folding it.
                message.content.view = View::default();
                check(&mut checkpoint, message, account.as_bytes(), 0, now)
            })
        });
    }
}

/// A newcomer's message with the three filters on: 400 lessons, a model, and 1,000 blocked words. None is stopped.
fn filters(criterion: &mut Criterion) {
    let texts = |bytes| Vec::from_iter(random_messages(bytes).into_iter().map(|message| message.content.body));
    // Reversed, as the messages are cut from the same letters.
    let reversed = |text: &String| String::from_iter(text.chars().rev());
    let words = Vec::from_iter(texts(8).iter().map(|text| reversed(text).replace(' ', "x"))).join(",");
    let mut room = Simulation::new();
    let options = [
        ("muc_spam_filter_default", "on".into()),
        ("muc_newcomer_links_default", "familiar".into()),
        ("muc_blocked_words", words.as_str().into()),
    ];
    room.load(&[spam_filter::MODULE, newcomer_links::MODULE, word_filter::MODULE], &options);
    for (number, text) in texts(120).iter().enumerate() {
        let text = if number < 400 { reversed(text).replace(' ', "$") } else { text.replace('a', "b") };
        let (account, date) = (format!("{number}@x"), room.date());
        room.join(&account, &account);
        if number < 400 {
            room.guard.rules.spam_filter.learn(simulation::ROOM, &Content { body: text, ..Content::default() }, date);
        } else {
            room.say(&account, &text);
        }
        room.leave(&account);
    }
    room.wait(Duration::from_secs(3600));
    assert!(
        room.command("!mod filter").contains("Lessons: 400")
            && room.command("!mod filter").contains("new ones of their kind")
    );

    for bytes in [200, 2000, 20_000] {
        let (mut messages, mut count, now) = (random_messages(bytes), 0_usize, room.now());
        criterion.bench_function(&format!("filters, {bytes} bytes"), |bencher| {
            bencher.iter(|| {
                count += 1;
                let (account, message) =
                    (format!("guest{}@example.com", count % 1000), &mut messages[count % MESSAGES]);
                message.content.view = View::default();
                let facts =
                    Facts { room: simulation::ROOM.as_bytes(), date: room.date(), ..facts(account.as_bytes(), &[]) };
                assert_eq!(room.guard.check(black_box(message), &facts, now), Verdict::Pass);
            })
        });
    }
}

/// Every other account posts one advert, and the rest their own text and link, 1,000 a second.
fn shield_memory(_: &mut Criterion) {
    let mut checkpoint = Guard::default();
    checkpoint.configure(shield::MODULE, &mut Reader::of(&[("muc_shield_default", "auto".into())]));
    let messages = random_messages(200);
    let before = resident_kib();
    for number in 1..=1_000_000 {
        let mut message = messages[if number % 2 == 0 { 0 } else { number / 2 % MESSAGES }].clone();
        message.content.body += &format!(" https://site{number}.example/");
        let now = Instant::START + Duration::from_millis(number as u64);
        check(&mut checkpoint, &message, format!("raider{number}@example.com").as_bytes(), 0, now);
        if number % 250_000 == 0 {
            println!("shield, {number} accounts: {} KiB more resident", resident_kib() - before);
        }
    }
}

fn resident_kib() -> i64 {
    let status = std::fs::read_to_string("/proc/self/status").expect("this needs Linux");
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).expect("it has VmRSS");
    line.trim_end_matches("kB").trim().parse().expect("it is a number")
}

fn random_messages(bytes: usize) -> Vec<Reading> {
    let mut state = 1_u64;
    let mut letter = |_| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        char::from(b"abcdefghijklmnopqrstuvwxyz      "[(state >> 59) as usize])
    };
    let with_body = |body: String| {
        let content = Content { text: Extent { bytes, lines: 1, line_breaks: 0 }, body, ..message().content };
        Reading { content, ..message() }
    };
    (0..MESSAGES).map(|_| with_body((0..bytes).map(&mut letter).collect())).collect()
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

fn crowded() -> Guard {
    let (mut checkpoint, message) = (loaded(1e7), message());
    for account in 0..1_000_000_u32 {
        assert_eq!(check(&mut checkpoint, &message, &account.to_be_bytes(), 600, Instant::START), Verdict::Pass);
    }
    checkpoint
}

criterion_group! {
    name = rules;
    config = Criterion::default().warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    targets = shield_memory, shield, filters, checks, pruning, nicknames
}
criterion_main!(rules);
