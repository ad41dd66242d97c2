//! The five features together, while things go wrong around them.

mod errors;
mod federation;
mod random;
mod reloads;
mod scene;
