//! The work between a room and its moderators' room. A turn is in one room, so each step here moves to the other.

mod consent;
mod links;
mod posts;
mod visits;

pub use consent::ask_consent;
pub use links::{follow, open};
pub use posts::{heading, send_posts};
pub use visits::{Reach, each_linked_room};
