//! What docs/moderator-tools.md and docs/moderator-tools-protocol.md promise.

mod fronts;
mod names;
mod purge;
mod ranks;
mod scene;
mod storage;
mod switches;
mod timeouts;
mod trust;
