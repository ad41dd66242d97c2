//! What docs/shield.md promises.

mod newcomers;
mod raids;
mod regulars;
mod scene;
mod sweep;
