//! `make bench`: what the whole Prosody process spends, with and without muc-guard.
//!
//! Arguments pick cases by name. docs/developers/performance.md describes the method.

mod accepted;
mod big_rooms;
mod chart;
#[path = "../replay/chat_log.rs"]
#[allow(dead_code, reason = "the replays use the rest")]
mod chat_log;
mod contenders;
mod crowd;
mod ejabberd;
mod fairness;
mod floods;
#[path = "../../tests/broadcast/link.rs"]
mod link;
mod memory;
mod meter;
mod pump;
mod queue;
mod race;
mod stream;
mod stream_log;
mod tls;
mod versioning;
#[path = "../../tests/broadcast/viewer.rs"]
mod viewer;

use muc_guard_spec::{Prosody, Version};

use crate::link::Transport::{Tcp, WebSocket};

type Case = fn(&Prosody);

const CASES: [(&str, Case); 14] = [
    ("floods", floods::run),
    ("accepted", accepted::time),
    ("instructions", accepted::count_instructions),
    ("versioning", versioning::run),
    ("history", versioning::change),
    ("queue", queue::run),
    ("memory", memory::run),
    ("fairness", fairness::run),
    ("big-tcp", |prosody| big_rooms::run(prosody, 300, Tcp)),
    ("big-websocket", |prosody| big_rooms::run(prosody, 300, WebSocket)),
    ("huge-tcp", |prosody| big_rooms::run(prosody, 1000, Tcp)),
    ("huge-websocket", |prosody| big_rooms::run(prosody, 1000, WebSocket)),
    ("stream-tls", |prosody| stream::run(prosody, Tcp)),
    ("stream-websocket", |prosody| stream::run(prosody, WebSocket)),
];

/// These run only when they are named.
fn is_slow(case: &str, version: Version) -> bool {
    case.starts_with("huge") || case.starts_with("stream") || (case.starts_with("big") && version == Version::V0_12)
}

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let versions = [Version::V0_12, Version::V13];
    let (version_names, case_names) = (versions.map(Version::name), CASES.map(|(name, _)| name));
    for word in words.iter().map(String::as_str) {
        assert!(
            version_names.contains(&word) || case_names.contains(&word),
            "choose among {version_names:?} and {case_names:?}"
        );
    }
    let is_picked = |name: &str, all: &[&str]| {
        words.iter().any(|word| word == name) || !words.iter().any(|word| all.contains(&word.as_str()))
    };
    for version in versions.into_iter().filter(|version| is_picked(version.name(), &version_names)) {
        println!("\n# Prosody {}", version.name());
        let is_due = |name: &str| words.iter().any(|word| word == name) || !is_slow(name, version);
        for (_, run) in CASES.iter().filter(|(name, _)| is_picked(name, &case_names) && is_due(name)) {
            run(&Prosody::new(version));
        }
    }
}
