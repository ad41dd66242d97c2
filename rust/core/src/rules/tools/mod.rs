//! What a room keeps in mind for its moderators' commands.

pub mod authors;
pub mod bans;
pub mod log;
pub mod nicknames;
pub mod retractions;
pub mod switches;
pub mod timeouts;
pub mod trust;
