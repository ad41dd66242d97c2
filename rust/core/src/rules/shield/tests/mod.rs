//! Raids and honest crowds against all the rules, in account scope, with the shield's default options.

mod framing;
mod honest;
mod queue;
mod raids;
mod regulars;
mod scene;
