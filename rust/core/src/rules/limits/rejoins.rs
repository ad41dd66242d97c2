//! Joins that an empty bucket does not stop: by someone who is in the room, or was when the server stopped.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::bucket::{Buckets, Charge};
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::{DAY, Instant};
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::forgetting::OnForgetting;
use crate::checkpoint::people::{Memory, Topic};
use crate::checkpoint::rule::Attempt;
use crate::xmpp::muc::Role;

/// From a join, or from a clean stop.
const REMEMBERED_FOR: Duration = DAY.saturating_mul(7);

/// The note that an account is in the room.
#[derive(Serialize, Deserialize)]
pub struct Present {}

impl Topic for Present {
    const NAME: &str = "occupants";
    const CAPACITY: usize = 5000;
    const DISPLACES: bool = true;
    const IS_OF_SPEAKERS: bool = true;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Remove;
}

#[derive(Default)]
pub struct Rejoins {
    pub occupants: Memory<Present>,
    allowances: Buckets<SenderKey>,
    is_stopping: bool,
}

impl Rejoins {
    /// Prosody's own record will not do: a crash leaves none, and a clean stop first takes this server's users out.
    pub fn follow(&mut self, event: &Event, &mut EventContext { room, date, .. }: &mut EventContext) {
        self.is_stopping |= matches!(event, Event::Stopping);
        match event {
            Event::Joined { occupant, .. } => self.note(room.key(), occupant.account.as_bytes(), date),
            Event::Opened | Event::Stopping => {
                room.occupants().iter().for_each(|occupant| self.note(room.key(), occupant.account.as_bytes(), date));
            }
            // A change of nickname keeps the role.
            Event::Left { occupant, .. } if occupant.role == Role::None && !self.is_stopping => {
                self.occupants.remove(room.key_of(&occupant.account));
            }
            _ => {}
        }
    }

    fn note(&mut self, room: RoomKey, account: &[u8], date: Duration) {
        self.occupants.put(room, account, Present {}, date + REMEMBERED_FOR, date);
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
