//! What docs/operators/personal-data.md promises.

mod deleting;
mod scene;
mod shell;
mod speakers;
mod vanished_rooms;
