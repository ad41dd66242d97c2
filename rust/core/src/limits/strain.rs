//! How long each room has lately kept the process from other work.
//!
//! A rate alone cannot protect the process. Once a broadcast takes longer than its cost takes to refill, a bucket never
//! empties, and Prosody's event loop falls ever further behind. So a room's *strain* grows for as long as it
//! broadcasts, and eases while it does not.

use std::time::Duration;

use crate::key::RoomKey;
use crate::sweep::SweptMap;
use crate::time::Instant;

/// Strain eases this many times as fast as it grows, which leaves a room two thirds of the time.
const EASING: u32 = 2;
/// What takes longer was waiting for something else.
const MAX_BROADCAST: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Strain {
    broadcast: Option<(RoomKey, Instant)>,
    eased_at: SweptMap<RoomKey, Instant>,
}

impl Strain {
    /// Whether the host must report when it is done with the last stanza checked.
    pub fn is_timing(&self) -> bool {
        self.broadcast.is_some()
    }

    pub fn end_broadcast(&mut self, now: Instant) {
        if let Some((room, start)) = self.broadcast.take() {
            let strain = self.of(room, start) + now.since(start).min(MAX_BROADCAST);
            self.eased_at.insert(room, now + strain / EASING);
        }
    }

    pub(super) fn begin_broadcast(&mut self, room: RoomKey, now: Instant) {
        self.broadcast = Some((room, now));
    }

    /// A stanza that is overtaken by another was waiting, which holds up nobody.
    pub(super) fn abandon_broadcast(&mut self) {
        self.broadcast = None;
    }

    pub(super) fn of(&self, room: RoomKey, now: Instant) -> Duration {
        self.eased_at.get(&room).map_or(Duration::ZERO, |eased_at| eased_at.since(now) * EASING)
    }

    pub(super) fn sweep(&mut self, now: Instant) -> bool {
        self.eased_at.sweep(now, |_, &eased_at| eased_at <= now)
    }

    pub(super) fn entries(&self) -> usize {
        self.eased_at.len()
    }
}
