//! The rules of muc-guard, one module a feature.
//!
//! Nothing here knows Lua, does I/O or reads a clock: the time is an argument,
//! and decisions are return values.

#![forbid(unsafe_code)]

pub mod affiliations;
pub mod moderation;
pub mod options;
pub mod time;
