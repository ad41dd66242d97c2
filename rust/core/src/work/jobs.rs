//! Counts the long work that is under way, so that it stays bounded.

use std::sync::{Arc, Weak};

use crate::base::key::RoomKey;
use crate::checkpoint::room::{Room, RoomStatus};

/// It counts for as long as it exists, so work that ends in an error leaves nothing behind.
pub struct Job {
    _alive: Arc<()>,
    secret: String,
}

impl Job {
    /// Between two steps a room may be destroyed, and another made at its address.
    pub fn is_in(&self, room: &dyn Room) -> bool {
        room.status() == RoomStatus::Open && room.secret() == self.secret
    }
}

#[derive(Default)]
pub struct Jobs(Vec<(RoomKey, &'static str, Weak<()>)>);

impl Jobs {
    /// `None` if the room has `most` of this kind already.
    pub fn start(&mut self, room: &dyn Room, kind: &'static str, most: usize) -> Option<Job> {
        self.0.retain(|(.., alive)| alive.strong_count() > 0);
        let (key, alive) = (room.key(), Arc::new(()));
        (self.0.iter().filter(|job| (job.0, job.1) == (key, kind)).count() < most).then(|| {
            self.0.push((key, kind, Arc::downgrade(&alive)));
            Job { _alive: alive, secret: room.secret() }
        })
    }
}
