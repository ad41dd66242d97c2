//! The rules of muc-guard, one module a feature.
//!
//! Nothing here knows Lua, does I/O or reads a clock: the time is an argument,
//! and decisions are return values.

#![forbid(unsafe_code)]

pub mod affiliations;
pub mod filter;
pub mod gate;
pub mod limits;
pub mod moderation;
pub mod ns;
pub mod options;
pub mod slow_mode;
pub mod stanza;
pub mod terms;
pub mod time;

mod key;
mod sweep;

/// Property tests try the same cases on every run.
#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
