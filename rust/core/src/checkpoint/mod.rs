//! What every rule speaks of. A reading and a standing go in, and a verdict comes out. An event goes in, and effects
//! come out.

pub mod effect;
pub mod event;
pub mod explanations;
pub mod forgetting;
pub mod handles;
pub mod linked;
pub mod notifier;
pub mod people;
pub mod reading;
pub mod regulars;
pub mod room;
pub mod rule;
pub mod standing;
pub mod verdict;
