//! The options of `muc_guard_broadcast`.

use crate::config::options::{Reader, parse};

pub struct BroadcastOptions {
    pub is_fast: bool,
    /// The size from which a room writes to each occupant in turn.
    pub gathers_from: Option<usize>,
}

impl BroadcastOptions {
    pub fn read(options: &mut Reader) -> Self {
        let occupants = options.read("muc_guard_gather_from", 100, parse::count(0..=1_000_000));
        Self {
            is_fast: options.read("muc_guard_fast_broadcast", true, parse::flag),
            gathers_from: Some(occupants).filter(|&occupants| occupants > 0),
        }
    }
}
