//! Versioned affiliation lists (XEP-0463).
//!
//! The list itself stays with the [`Room`]. A [`Ledger`] keeps the room's recent changes and the
//! version that each listening device holds. Whatever a device is sent, on a join or on a change,
//! is the difference between that version and the present.

mod history;
mod history_pages;
mod ledger;
mod listener;
mod message;
mod request;
mod room;
mod settings;
pub mod stored;
mod version;
mod view;

pub use history::{Continuity, History, Page};
pub use history_pages::Write;
pub use ledger::{Announcement, Answer, Carrier, Ledger, Relay, Round};
pub use listener::Listeners;
pub use message::{Kind, Markup, Message};
pub use request::{Form, Request};
pub use room::{Affiliation, Item, Room};
pub use settings::Settings;
pub use version::{Mint, Stamp, Version};
pub use view::Observer;

#[cfg(test)]
mod tests;
