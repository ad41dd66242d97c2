//! When each account last spoke.

use std::time::Duration;

use super::Seconds;
use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::Instant;

/// Past this many running timers, a message passes and starts none: memory stays bounded, and nobody is locked out.
const MAX_TIMERS: usize = 2_000_000;

/// A room's duration. A change of it applies to the timers that are running, and revives none that has run out.
#[derive(Clone, Copy)]
struct Pace {
    duration: Duration,
    /// Timers started before this have run out.
    expired_before: Instant,
    last_start: Instant,
}

impl Pace {
    fn end(&self, start: Instant, now: Instant) -> Option<Instant> {
        let end = start + self.duration;
        (start >= self.expired_before && now < end).then_some(end)
    }
}

#[derive(Default)]
pub struct Timers {
    paces: ExpiringMap<RoomKey, Pace>,
    starts: ExpiringMap<SenderKey, Instant>,
}

impl Timers {
    pub fn set_duration(&mut self, room: RoomKey, duration: Seconds, now: Instant) {
        if let Some(pace) = self.paces.get_mut(&room)
            && pace.duration != duration.into()
        {
            pace.expired_before = pace.expired_before.max(now.saturating_sub(pace.duration));
            pace.duration = duration.into();
        }
    }

    /// When the sender's timer ends, if it is running.
    pub fn end(&self, sender: SenderKey, now: Instant) -> Option<Instant> {
        self.paces.get(&sender.room)?.end(*self.starts.get(&sender)?, now)
    }

    pub fn start(&mut self, sender: SenderKey, duration: Seconds, now: Instant) {
        if self.starts.len() < MAX_TIMERS {
            let new = Pace { duration: duration.into(), expired_before: now, last_start: now };
            self.paces.entry(sender.room).or_insert(new).last_start = now;
            self.starts.insert(sender, now);
        }
    }

    pub fn cancel(&mut self, sender: SenderKey) {
        self.starts.remove(&sender);
    }

    /// Ends the room's timers at once. There may be very many, so the next sweep frees them.
    pub fn forget(&mut self, room: RoomKey) {
        self.paces.remove(&room);
    }

    pub fn prune(&mut self, now: Instant) -> bool {
        let end = |sender: &SenderKey, start| self.paces.get(&sender.room).and_then(|pace| pace.end(start, now));
        self.starts.prune(now, |sender, &mut start| end(sender, start).is_none())
            && self.paces.prune(now, |_, pace| pace.end(pace.last_start, now).is_none())
    }

    pub fn entries(&self) -> usize {
        self.paces.len() + self.starts.len()
    }
}
