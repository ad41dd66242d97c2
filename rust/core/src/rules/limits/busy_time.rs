//! How long each room has lately kept the process from other work.
//!
//! A rate alone cannot protect the process. Once a broadcast takes longer than its cost takes to refill, a bucket never
//! empties, and Prosody's event loop falls ever further behind. So a room's *busy time* grows for as long as it
//! broadcasts, and eases as fast while it does not. That leaves it half of the time.

use std::time::Duration;

use crate::base::expiring_map::ExpiringMap;
use crate::base::key::RoomKey;
use crate::base::time::Instant;

/// No broadcast counts for more, so that one hiccup of the machine gets nobody refused.
const MAX_BROADCAST: Duration = Duration::from_millis(250);

/// Timed apart, so that joins never get a message refused.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Work {
    UnderTheCeiling,
    InTurn,
}

#[derive(Default)]
pub struct BusyTime {
    broadcast: Option<(RoomKey, Work, Instant)>,
    eased_at: ExpiringMap<(RoomKey, Work), Instant>,
}

impl BusyTime {
    /// Whether the host must report when it is done with the last stanza checked.
    pub fn is_timing(&self) -> bool {
        self.broadcast.is_some()
    }

    pub fn end_broadcast(&mut self, now: Instant) {
        if let Some((room, work, start)) = self.broadcast.take() {
            let busy_time = self.of(room, work, start) + now.since(start).min(MAX_BROADCAST);
            self.eased_at.insert((room, work), now + busy_time);
        }
    }

    pub(super) fn begin_broadcast(&mut self, room: RoomKey, work: Work, now: Instant) {
        self.broadcast = Some((room, work, now));
    }

    /// A stanza that is overtaken by another was waiting, which holds up nobody.
    pub(super) fn abandon_broadcast(&mut self) {
        self.broadcast = None;
    }

    pub(super) fn of(&self, room: RoomKey, work: Work, now: Instant) -> Duration {
        self.eased_at.get(&(room, work)).map_or(Duration::ZERO, |eased_at| eased_at.since(now))
    }

    pub(super) fn prune(&mut self, now: Instant) -> bool {
        self.eased_at.prune(now, |_, &mut eased_at| eased_at <= now)
    }

    pub(super) fn entries(&self) -> usize {
        self.eased_at.len()
    }
}
