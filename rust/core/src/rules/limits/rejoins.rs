//! Joins that an empty bucket does not stop: by someone who is in the room, or was when the server stopped.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::bucket::{Buckets, Charge};
use crate::base::key::{AccountKey, RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::people::{Memory, Topic};
use crate::checkpoint::rule::Attempt;

/// From a join, or from a clean stop.
const REMEMBERED_FOR: Duration = Duration::from_secs(7 * 24 * 60 * 60);

/// The note that an account is in the room.
#[derive(Serialize, Deserialize)]
pub struct Present {}

impl Topic for Present {
    const NAME: &str = "occupants";
    const CAPACITY: usize = 5000;
    const DISPLACES: bool = true;
}

#[derive(Default)]
pub struct Rejoins {
    pub occupants: Memory<Present>,
    allowances: Buckets<SenderKey>,
}

impl Rejoins {
    pub fn note(&mut self, room: RoomKey, account: &[u8], is_present: bool, date: Duration) {
        if is_present {
            self.occupants.put(room, account, Present {}, date + REMEMBERED_FOR, date);
        } else {
            self.occupants.remove(SenderKey { room, account: AccountKey::of(account) });
        }
    }

    pub fn admits(&self, &Attempt { reading, sender, holder, is_flooder, now, date, .. }: &Attempt) -> bool {
        reading.is_join
            && !is_flooder
            && (holder == Some(sender.account) || self.occupants.get(sender, date).is_some())
            && self.allowances.check(sender, price(), now).is_ok()
    }

    pub fn charge(&mut self, sender: SenderKey, now: Instant) {
        self.allowances.take(sender, price(), now);
    }

    pub fn refund(&mut self, sender: SenderKey) {
        self.allowances.give_back(sender, price());
    }

    pub fn prune(&mut self, now: Instant) -> bool {
        self.allowances.prune(now)
    }

    pub fn entries(&self) -> usize {
        self.allowances.entries()
    }
}

/// Three devices can come back together.
fn price() -> Charge {
    Charge::paced(3, 1.0 / 30.0)
}
