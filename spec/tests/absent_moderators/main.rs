//! What docs/developers/moderators-room.md and docs/developers/reports.md promise,
//! and the sanctions of anonymous viewers.

mod anonymous;
mod commands;
mod linking;
mod posts;
mod reports;
mod scene;
mod sharing;
