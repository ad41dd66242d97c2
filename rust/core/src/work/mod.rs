//! Work that takes several steps, as it waits for storage or must leave the server time for others.

mod confirmations;
mod context;
mod jobs;

pub use confirmations::Confirmations;
pub use context::{Context, Continuation, Done, Pending, Step};
pub use jobs::{Job, Jobs};
