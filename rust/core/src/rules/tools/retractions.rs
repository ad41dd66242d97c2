//! The messages that were retracted lately. A purge finds its messages well before it retracts them, and another
//! purge or a client's button may have been first.

use std::time::Duration;

use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{IdKey, RoomKey};
use crate::base::time::Instant;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::rule::{Rule, TOOLS};

/// Longer than any purge runs.
const LIFE: Duration = Duration::from_secs(6 * 60 * 60);
/// Past this, further ones go unrecorded until some are pruned.
const MOST: usize = 200_000;

#[derive(Default)]
pub struct Retractions(ExpiringMap<(RoomKey, IdKey), Instant>);

impl Retractions {
    /// Takes note of one. Returns whether it is the message's first.
    pub fn note(&mut self, room: RoomKey, id: &str, now: Instant) -> bool {
        let key = (room, IdKey::of(id));
        let is_first = !self.0.contains_key(&key);
        if is_first && self.0.len() < MOST {
            self.0.insert(key, now);
        }
        is_first
    }

    /// For one that has failed.
    pub fn cancel(&mut self, room: RoomKey, id: &str) {
        self.0.remove(&(room, IdKey::of(id)));
    }
}

impl Rule for Retractions {
    fn module(&self) -> &'static str {
        TOOLS
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        if let Event::Retracted { id, .. } = event {
            self.note(cx.room.key(), id, cx.now);
        }
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.0.prune(now, |_, &mut at| now.since(at) >= LIFE)
    }
}
