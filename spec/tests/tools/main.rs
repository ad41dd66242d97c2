//! What docs/developers/commands.md and docs/developers/moderator-tools-protocol.md promise.

mod bans;
mod fronts;
mod names;
mod purge;
mod ranks;
mod records;
mod scene;
mod storage;
mod switches;
mod timeouts;
mod trust;
mod typing;
