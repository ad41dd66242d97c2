//! What docs/spam.md promises.

mod filter;
mod links;
mod scene;
mod words;
