//! What operators and owners choose: options, and room settings.

pub mod choice;
pub mod clients;
pub mod nickname;
pub mod options;
pub mod setting;
