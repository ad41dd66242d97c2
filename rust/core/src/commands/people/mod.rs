//! Which account a moderator means.
//!
//! Nicknames look alike, change hands, and are chosen by the very people whom a command is for. So a name counts only
//! if it could mean nobody else. In any doubt the moderator gets a *handle* for each account that it could mean.

mod addresses;
mod directory;
mod person;
mod replies;
mod search;
mod words;

pub use addresses::is_address;
pub use directory::{Directory, Scope};
pub use person::{Person, Trace};
pub use replies::{Original, Replied};
pub use words::is_marked;
