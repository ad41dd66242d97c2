//! What docs/developers/shield.md promises.

mod honest;
mod newcomers;
mod raids;
mod regulars;
mod scene;
mod sweep;
