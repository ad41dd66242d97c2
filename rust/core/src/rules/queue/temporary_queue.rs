//! The queue that a room has for as long as another rule holds messages in it, whatever the room's own setting.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::base::key::RoomKey;
use crate::base::time::Instant;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::room::Room;

/// In a room's data, so that what waits is not ended by a restart.
const KEY: &str = "muc_guard_queue_on_call";

/// A queue that has just emptied may still owe its moderators a word, or have a message on its way to storage.
const IDLE_TIME: Duration = Duration::from_secs(1);

struct TemporaryQueue {
    address: String,
    idle_since: Option<Instant>,
}

#[derive(Default)]
pub struct TemporaryQueues(BTreeMap<RoomKey, TemporaryQueue>);

impl TemporaryQueues {
    pub fn is_open(&self, room: RoomKey) -> bool {
        self.0.contains_key(&room)
    }

    /// For a room that was loaded.
    pub fn adopt(&mut self, room: &dyn Room) {
        if room.data().get(KEY).is_some() && !self.is_open(room.key()) {
            self.insert(room);
        }
    }

    /// Opens one that is needed, and closes one that has been idle. Returns the effects that store a change.
    pub fn keep(&mut self, room: &dyn Room, is_needed: bool, is_empty: bool, now: Instant) -> Option<[Effect; 2]> {
        match self.0.get_mut(&room.key()) {
            None if is_needed => self.insert(room),
            None => return None,
            Some(queue) => {
                queue.idle_since = (is_empty && !is_needed).then(|| queue.idle_since.unwrap_or(now));
                queue.is_due(now).then(|| self.forget(room.key()))?;
            }
        }
        Some([Effect::SetData(KEY, is_needed.then_some(true.into())), Effect::SaveRoom])
    }

    pub fn rooms_due(&self, now: Instant) -> impl Iterator<Item = &str> {
        self.0.values().filter(move |queue| queue.is_due(now)).map(|queue| queue.address.as_str())
    }

    pub fn forget(&mut self, room: RoomKey) {
        self.0.remove(&room);
    }

    fn insert(&mut self, room: &dyn Room) {
        self.0.insert(room.key(), TemporaryQueue { address: room.address().to_owned(), idle_since: None });
    }
}

impl TemporaryQueue {
    fn is_due(&self, now: Instant) -> bool {
        self.idle_since.is_some_and(|since| now.since(since) >= IDLE_TIME)
    }
}
