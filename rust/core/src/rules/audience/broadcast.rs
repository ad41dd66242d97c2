//! The options and the pace of `muc_guard_broadcast`.

use std::time::Duration;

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

/// Rounds begin further apart in a larger room, so that more gathers where writes cost most.
pub fn round_interval(recipients: u32) -> Duration {
    (Duration::from_micros(700) * recipients).min(Duration::from_millis(800))
}

/// Past this, whoever adds to a room's backlog waits for as much to be written. The ceiling stops guests' messages
/// before that.
pub fn max_backlog(recipients: usize) -> usize {
    100 * recipients
}
