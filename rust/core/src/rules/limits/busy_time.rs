//! How long each room has lately kept the process from other work.
//!
//! A rate alone cannot protect the process. Once a broadcast takes longer than its cost takes to refill, a bucket never
//! empties, and Prosody's event loop falls ever further behind. So a room's *busy time* grows for as long as it
//! broadcasts, and eases as fast while it does not. Past a mark, it gets only the time that nobody else wants.

use std::time::Duration;

use crate::base::expiring_map::ExpiringMap;
use crate::base::key::RoomKey;
use crate::base::time::Instant;

/// No broadcast counts for more, so that one hiccup of the machine gets nobody refused.
pub(super) const MAX_BROADCAST: Duration = Duration::from_millis(250);
/// A room owes nothing for spare time that it has had.
const MAX_REMEMBERED: Duration = Duration::from_secs(1);

/// Timed apart, so that joins never get a message refused.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Work {
    UnderTheCeiling,
    InTurn,
}

struct Record {
    eased_at: Instant,
    /// The last two. The shorter is no hiccup.
    broadcasts: [Duration; 2],
}

#[derive(Default)]
pub struct BusyTime {
    broadcast: Option<(RoomKey, Work, Instant)>,
    records: ExpiringMap<(RoomKey, Work), Record>,
}

impl BusyTime {
    /// Whether the host must report when it is done with the last stanza checked.
    pub fn is_timing(&self) -> bool {
        self.broadcast.is_some()
    }

    pub fn end_broadcast(&mut self, now: Instant) {
        if let Some((room, work, start)) = self.broadcast.take() {
            self.add(room, work, start, now);
        }
    }

    /// For work that the room will do in steps.
    pub(super) fn expect(&mut self, room: RoomKey, work: Work, time: Duration, now: Instant) {
        self.add(room, work, now, now + time.min(MAX_BROADCAST));
    }

    pub(super) fn begin_broadcast(&mut self, room: RoomKey, work: Work, now: Instant) {
        self.broadcast = Some((room, work, now));
    }

    /// A stanza that is overtaken by another was waiting, which holds up nobody.
    pub(super) fn abandon_broadcast(&mut self) {
        self.broadcast = None;
    }

    pub(super) fn of(&self, room: RoomKey, work: Work, now: Instant) -> Duration {
        self.records.get(&(room, work)).map_or(Duration::ZERO, |record| record.eased_at.since(now))
    }

    /// How long the room's next message should take.
    pub(super) fn next_broadcast(&self, room: RoomKey) -> Duration {
        let record = self.records.get(&(room, Work::UnderTheCeiling));
        record.map_or(Duration::ZERO, |&Record { broadcasts: [last, earlier], .. }| last.min(earlier))
    }

    pub(super) fn prune(&mut self, now: Instant) -> bool {
        self.records.prune(now, |_, record| record.eased_at <= now)
    }

    pub(super) fn entries(&self) -> usize {
        self.records.len()
    }

    fn add(&mut self, room: RoomKey, work: Work, start: Instant, end: Instant) {
        let time = end.since(start).min(MAX_BROADCAST);
        let eased_at = end + (self.of(room, work, start) + time).min(MAX_REMEMBERED);
        let earlier = self.records.get(&(room, work)).map_or(Duration::ZERO, |record| record.broadcasts[0]);
        self.records.insert((room, work), Record { eased_at, broadcasts: [time, earlier] });
    }
}
