//! What docs/developers/filters.md promises.

mod filter;
mod links;
mod scene;
mod words;
