//! The ways by which a request comes, and its answer goes.

mod adhoc;
pub mod iq;
mod moderators_room;
pub mod modules;
pub mod reports;
mod respond;
mod review;
mod routed;
pub mod typed;
mod which_room;
