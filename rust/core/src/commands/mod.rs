//! All that moderators ask for.
//!
//! A [transport](transport) reads a typed line, an iq or a form. [`dispatch`] finds the action, checks ranks and reads
//! the arguments. The action gathers effects. To add one, write a file in `actions/` and name it in [`registry`].

mod action;
mod actions;
mod arguments;
mod dispatch;
mod jobs;
pub mod line;
mod people;
mod periods;
mod rank;
mod registry;
mod report;
mod request;
#[cfg(test)]
mod tests;
mod transport;

pub use actions::external::External;
pub use arguments::Input;
pub use transport::{iq, modules, reports, typed};
