//! What docs/moderators-room.md and docs/reports.md promise, and the sanctions of anonymous viewers.

mod anonymous;
mod commands;
mod linking;
mod posts;
mod reports;
mod scene;
mod sharing;
