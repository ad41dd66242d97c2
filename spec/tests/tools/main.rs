//! What docs/moderator-tools.md and docs/moderator-tools-protocol.md promise.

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
