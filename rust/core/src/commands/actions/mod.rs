//! One file for each action, or for a pair that undo each other.

pub mod ban;
pub mod ban_all;
pub mod decide;
mod domains;
pub mod external;
pub mod filter;
pub mod help;
pub mod kick;
pub mod lists;
pub mod log;
pub mod purge;
pub mod reports;
pub mod sites;
pub mod spam;
pub mod sweep;
pub mod switches;
pub mod timeout;
pub mod trust;
pub mod warn;
pub mod who;
pub mod words;
