//! How long each room has kept Prosody's event loop from other work.
//!
//! A rate alone cannot protect the process. Once a broadcast takes longer than its cost takes to refill, a bucket never
//! empties, and the loop falls ever further behind. So the time from each broadcast to the next stanza is put down to
//! its room, until the loop next has a *breath*: a moment in which it runs its timers.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::key::RoomKey;
use crate::time::Instant;

#[derive(Default)]
pub struct Strain {
    /// Without a host that reports breaths, idle time would count as work.
    is_watched: bool,
    broadcast: Option<(RoomKey, Instant)>,
    of_rooms: BTreeMap<RoomKey, Duration>,
}

impl Strain {
    pub fn breathe(&mut self) {
        *self = Self { is_watched: true, ..Self::default() };
    }

    /// Whether the host must report the next breath.
    pub fn awaits_breath(&self) -> bool {
        self.broadcast.is_some()
    }

    pub(super) fn begin_broadcast(&mut self, room: RoomKey, now: Instant) {
        self.broadcast = self.is_watched.then_some((room, now));
    }

    pub(super) fn end_broadcast(&mut self, now: Instant) {
        if let Some((room, since)) = self.broadcast.take() {
            *self.of_rooms.entry(room).or_default() += now.since(since);
        }
    }

    pub(super) fn of(&self, room: RoomKey) -> Duration {
        self.of_rooms.get(&room).copied().unwrap_or_default()
    }
}
