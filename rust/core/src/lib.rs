//! The rules of muc-guard.
//!
//! Nothing here knows Lua, does I/O or reads a clock: the time is an argument,
//! and decisions are return values. Each group of modules uses only those above it.

#![forbid(unsafe_code)]

// Tools.
mod allowance;
pub mod format;
pub mod key;
pub mod nickname;
pub mod notice;
pub mod ns;
pub mod options;
pub mod stamp;
pub mod stanza;
mod sweep;
pub mod text;
pub mod time;

// What every rule speaks of.
pub mod choice;
pub mod people;
pub mod reading;
pub mod rule;
pub mod setting;
pub mod standing;
pub mod verdict;

// Features and their rules. None knows another.
pub mod affiliations;
pub mod audience;
mod dead_ends;
pub mod filter;
mod invitations;
pub mod limits;
pub mod moderation;
pub mod shield;
pub mod slow_mode;
pub mod terms;
pub mod tools;
mod voice_requests;

// The list of rules.
pub mod checkpoint;

/// Reads the options of every module, for their names, defaults and complaints.
pub fn read_all_options(reader: &mut options::Reader) {
    let mut checkpoint = checkpoint::Checkpoint::default();
    for module in checkpoint.modules() {
        checkpoint.configure(module, reader);
    }
    terms::Options::read(reader);
    affiliations::Settings::read(reader);
    moderation::Settings::read(reader);
    audience::BroadcastOptions::read(reader);
}

/// Property tests try the same cases on every run.
#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
