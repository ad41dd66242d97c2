//! All the features together, while things go wrong around them.

mod crashes;
mod errors;
mod federation;
mod noise;
mod random;
mod reloads;
mod scene;
mod siege;
mod storage;
mod together;
mod unattended;
