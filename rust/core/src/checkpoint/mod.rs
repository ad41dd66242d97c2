//! What every rule speaks of: a reading and a standing go in, and a verdict comes out.

pub mod explanations;
pub mod notifier;
pub mod people;
pub mod reading;
pub mod regulars;
pub mod rule;
pub mod standing;
pub mod verdict;
