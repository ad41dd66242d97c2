//! Who has been speaking in a room, and since when.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::key::{AccountKey, RoomKey, SenderKey};
use crate::base::time::DAY;
use crate::checkpoint::people::{Entry, Memory, Topic};

/// How long someone who came once is remembered. It is short, so that a raid's accounts soon free their places.
const VISITOR_LIFE: Duration = DAY.saturating_mul(3);
/// And someone who went on speaking as a regular.
const REGULAR_LIFE: Duration = DAY.saturating_mul(90);

#[derive(Debug, Serialize, Deserialize)]
pub struct Speaker {
    /// Their first message, in seconds since 1970.
    since: u64,
}

impl Topic for Speaker {
    const NAME: &str = "speakers";
    const CAPACITY: usize = 10_000;
    /// A raid must not push the regulars out.
    const DISPLACES: bool = false;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acquaintance {
    Stranger,
    /// Has spoken, but not long enough ago.
    Recent,
    Regular,
}

#[derive(Default)]
pub struct Regulars {
    pub after: Duration,
    pub memory: Memory<Speaker>,
}

impl Regulars {
    pub fn acquaintance(&self, who: SenderKey, date: Duration) -> Acquaintance {
        match self.memory.get(who, date) {
            None => Acquaintance::Stranger,
            Some(entry) if self.is_regular(entry, date) => Acquaintance::Regular,
            Some(_) => Acquaintance::Recent,
        }
    }

    /// Everyone who has spoken lately, regular or not.
    pub fn speakers(&self, room: RoomKey, date: Duration) -> impl Iterator<Item = &str> {
        self.memory.all(room, date).map(|entry| entry.account.as_str())
    }

    /// Notes a published message. Returns whether it is the account's first.
    pub fn hear(&mut self, who: SenderKey, account: &[u8], date: Duration) -> bool {
        match self.memory.get(who, date) {
            None => self.put(who.room, account, date.as_secs(), date + VISITOR_LIFE, date),
            Some(entry) => {
                // At most once a day, as each change has the room's record written again.
                if self.is_regular(entry, date) && Duration::from_secs(entry.until) + DAY < date + REGULAR_LIFE {
                    self.put(who.room, account, entry.note.since, date + REGULAR_LIFE, date);
                }
                false
            }
        }
    }

    /// Makes a regular at once. Returns whether there was a place.
    pub fn admit(&mut self, room: RoomKey, account: &[u8], date: Duration) -> bool {
        self.put(room, account, 0, date + VISITOR_LIFE, date)
    }

    pub fn forget(&mut self, who: SenderKey) {
        self.memory.remove(who);
    }

    /// Takes out those who are not regulars yet, so that time does not make them so.
    pub fn set_aside(&mut self, room: RoomKey, date: Duration) -> BTreeMap<AccountKey, Entry<Speaker>> {
        let recent = self.memory.all(room, date).filter(|entry| !self.is_regular(entry, date));
        let keys: Vec<_> = recent.map(|entry| SenderKey::in_room(room, entry.account.as_bytes())).collect();
        keys.into_iter().filter_map(|who| Some((who.account, self.memory.remove(who)?))).collect()
    }

    pub fn put_back(&mut self, room: RoomKey, entry: Entry<Speaker>, date: Duration) {
        let account = entry.account.as_bytes();
        if self.memory.get(SenderKey::in_room(room, account), date).is_none() {
            self.put(room, account, entry.note.since, Duration::from_secs(entry.until), date);
        }
    }

    fn put(&mut self, room: RoomKey, account: &[u8], since: u64, until: Duration, date: Duration) -> bool {
        self.memory.put(room, account, Speaker { since }, until, date)
    }

    fn is_regular(&self, entry: &Entry<Speaker>, date: Duration) -> bool {
        date.saturating_sub(Duration::from_secs(entry.note.since)) >= self.after
    }
}
