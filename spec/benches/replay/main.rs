//! Replays a chat log.

fn main() {}
