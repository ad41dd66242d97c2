//! Time, keys, tables and text. Nothing here knows XMPP.

pub mod bloom;
pub mod bucket;
pub mod counts;
pub mod expiring_map;
pub mod format;
pub mod grams;
pub mod key;
pub mod letters;
pub mod links;
mod site_names;
pub mod stamp;
pub mod text;
pub mod time;
pub mod wording;
