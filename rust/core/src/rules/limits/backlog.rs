//! What big rooms have published, and have yet to write to their occupants.

use std::collections::BTreeMap;
use std::time::Duration;

use super::busy_time::MAX_BROADCAST;
use crate::base::key::RoomKey;

/// The time that a stanza takes is an average over about so many.
const SAMPLE: f64 = 10_000.0;

pub struct Backlog {
    /// One for each recipient. No room has none.
    stanzas: BTreeMap<RoomKey, usize>,
    seconds_a_stanza: f64,
}

impl Backlog {
    /// Nothing paces `leaves`, so they must get no message refused.
    pub fn set(&mut self, room: RoomKey, stanzas: usize, leaves: usize) {
        match stanzas.saturating_sub(leaves) {
            0 => self.stanzas.remove(&room),
            stanzas => self.stanzas.insert(room, stanzas),
        };
    }

    /// Learns from the `time` that so many have taken.
    pub fn measure(&mut self, stanzas: usize, time: Duration) {
        let total = SAMPLE * self.seconds_a_stanza + time.min(MAX_BROADCAST).as_secs_f64();
        self.seconds_a_stanza = total / (SAMPLE + stanzas as f64);
    }

    pub(super) fn time_for(&self, stanzas: usize) -> Duration {
        Duration::from_secs_f64(self.seconds_a_stanza * stanzas as f64)
    }

    pub(super) fn of(&self, room: RoomKey) -> Duration {
        self.stanzas.get(&room).map_or(Duration::ZERO, |&stanzas| self.time_for(stanzas))
    }
}

impl Default for Backlog {
    fn default() -> Self {
        Self { stanzas: BTreeMap::new(), seconds_a_stanza: 40e-6 }
    }
}
