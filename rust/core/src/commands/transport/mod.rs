//! The ways by which a request comes, and its answer goes.

mod adhoc;
pub mod iq;
pub mod modules;
mod respond;
mod review;
pub mod typed;
