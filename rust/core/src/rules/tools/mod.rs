//! What a room keeps in mind for its moderators' commands.

pub mod authors;
pub mod bans;
pub mod log;
pub mod log_reader;
pub mod networks;
pub mod nicknames;
pub mod retractions;
mod silence;
pub mod switches;
pub mod timeouts;
pub mod trust;
