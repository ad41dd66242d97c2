//! The rules of muc-guard.
//!
//! Nothing here knows Lua, does I/O or reads a clock: the time is an argument,
//! and decisions are return values. Each folder uses only those listed above it.

#![forbid(unsafe_code)]

pub mod base;

pub mod messages;

pub mod xmpp;

pub mod config;

pub mod checkpoint;

pub mod affiliations;
pub mod rules;

pub mod work;

pub mod moderators_room;
pub mod review;

pub mod commands;

pub mod guard;

/// Reads the options of every module, for their names, defaults and complaints.
pub fn read_all_options(reader: &mut config::options::Reader) {
    let mut guard = guard::Guard::default();
    for module in guard.modules() {
        guard.configure(module, reader);
    }
    affiliations::Settings::read(reader);
    rules::audience::BroadcastOptions::read(reader);
}

/// Property tests try the same cases on every run.
#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
