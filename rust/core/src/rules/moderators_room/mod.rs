//! The two sides of a link. A room names its moderators' room, and that one lists the rooms that it has agreed to.

mod setting;

pub use setting::{DECLARATION, Target, room_name};

use std::cmp::Reverse;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use self::setting::LinkSetting;
use crate::base::key::RoomKey;
use crate::base::time::DAY;
use crate::checkpoint::forgetting::OnForgetting;
use crate::checkpoint::linked::LinkedRooms;
use crate::checkpoint::people::{FOR_GOOD, Memory, Stored, Topic};
use crate::checkpoint::room::Room;
use crate::checkpoint::rule::Rule;
use crate::checkpoint::verdict::Refusal;
use crate::config::options::Reader;
use crate::config::setting::Setting;
use crate::msg;

pub const MODULE: &str = "muc_moderators_room";

/// After it was last loaded, for a room that only the default links.
const LIFE_BY_DEFAULT: Duration = DAY.saturating_mul(90);

/// Well within the places, so that only links by default are ever displaced.
const MOST_EXPLICIT: usize = 200;

/// A moderators' room has one for each linked room, under that room's address.
#[derive(PartialEq, Eq, Serialize, Deserialize)]
pub struct LinkedRoom {
    /// When it last posted or was loaded, in days since 1970.
    active: u64,
    /// Whether an owner of both has linked it, and not the default.
    is_explicit: bool,
}

impl Topic for LinkedRoom {
    const NAME: &str = "linked_rooms";
    const CAPACITY: usize = 2000;
    const DISPLACES: bool = true;
    const IS_OF_SPEAKERS: bool = false;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::NamesNobody;
}

#[derive(Default)]
pub struct LinkStore {
    setting: LinkSetting,
    pub memory: Memory<LinkedRoom>,
    /// The moderators' room and the room of the last link that was allowed. The rest of its form may yet be refused.
    pub consent: Option<(RoomKey, String)>,
}

impl LinkStore {
    /// The moderators' room that a room asks for. One that has linked rooms has none itself, so no chain can form.
    pub fn target(&self, room: &dyn Room, date: Duration) -> Option<Target> {
        self.setting.target(room).filter(|_| !self.has_linked_rooms(room, date))
    }

    /// Whether rooms are to be linked to this one.
    pub fn has_linked_rooms(&self, room: &dyn Room, date: Duration) -> bool {
        self.is_default(room.address()) || self.memory.all(room.key(), date).next().is_some()
    }

    /// Whoever made the default one would moderate every room.
    pub fn creation_refusal(&self, address: &str, is_by_admin: bool) -> Option<Refusal> {
        (self.is_default(address) && !is_by_admin).then(|| Refusal::not_allowed(msg!("link-reserved")))
    }

    fn is_default(&self, address: &str) -> bool {
        self.setting.default_for(address).is_some_and(|default| default == address)
    }

    /// Whether an owner of both has linked them.
    pub fn has_agreed(&self, moderators_room: &dyn Room, room: &str, date: Duration) -> bool {
        self.memory.get(moderators_room.key_of(room), date).is_some_and(|entry| entry.note.is_explicit)
    }

    /// Whether one more can be linked by its owner.
    pub fn has_place(&self, moderators_room: RoomKey, date: Duration) -> bool {
        self.memory.all(moderators_room, date).filter(|entry| entry.note.is_explicit).count() < MOST_EXPLICIT
    }

    /// Lists a room, or notes that it is in use.
    pub fn list(&mut self, moderators_room: &dyn Room, room: &str, is_explicit: bool, date: Duration) {
        let note = LinkedRoom { active: date.as_secs() / DAY.as_secs(), is_explicit };
        if self.memory.get(moderators_room.key_of(room), date).is_none_or(|entry| entry.note != note) {
            let until = if is_explicit { FOR_GOOD } else { date + LIFE_BY_DEFAULT };
            self.memory.put(moderators_room.key(), room.as_bytes(), note, until, date);
        }
    }

    /// Those in memory come first, and then those that were last in use. Also returns how many are in memory.
    pub fn rooms(&self, moderators_room: RoomKey, linked: &LinkedRooms, date: Duration) -> (Vec<String>, usize) {
        let is_loaded = |room: &str| linked.links.contains_key(&RoomKey::of(room.as_bytes()));
        let mut entries: Vec<_> = self.memory.all(moderators_room, date).collect();
        entries.sort_by_cached_key(|it| (!is_loaded(&it.account), Reverse(it.note.active), it.account.clone()));
        let loaded = entries.partition_point(|entry| is_loaded(&entry.account));
        (entries.into_iter().map(|entry| entry.account.clone()).collect(), loaded)
    }
}

impl Rule for LinkStore {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        std::mem::replace(&mut self.setting, LinkSetting::read(options)) != self.setting
    }

    fn unload(&mut self) {
        *self = Self::default();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&self.setting]
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.memory]
    }
}
