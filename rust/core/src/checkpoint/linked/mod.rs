//! Which of the loaded rooms are *linked* to a *moderators' room*. All rules share this knowledge.

mod outbox;

pub use outbox::{About, Kind, Outbox, Post};

use std::collections::{BTreeMap, BTreeSet};

use super::room::Room;
use crate::base::key::{AccountKey, RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::config::options::Value;
use crate::config::setting::{RoomData, Setting};
use crate::xmpp::muc::Affiliation;

/// What its linked rooms need of it, as Prosody may evict it before them.
pub struct ModeratorsRoom {
    pub address: String,
    pub key: RoomKey,
    /// Each is a member or an admin.
    pub ranks: BTreeMap<AccountKey, Affiliation>,
    settings: BTreeMap<&'static str, Value>,
}

impl ModeratorsRoom {
    pub fn of(room: &dyn Room, settings: &[&dyn Setting]) -> Self {
        let members = room.list().into_iter().filter(|(_, affiliation)| *affiliation >= Affiliation::Member);
        let ranks = members.map(|(account, it)| (AccountKey::of(account.as_bytes()), it.min(Affiliation::Admin)));
        let keys = settings.iter().map(|setting| setting.declaration().key);
        Self {
            address: room.address().to_owned(),
            key: room.key(),
            ranks: ranks.collect(),
            settings: keys.filter_map(|key| Some((key, room.data().get(key)?))).collect(),
        }
    }
}

impl RoomData for ModeratorsRoom {
    fn get(&self, key: &str) -> Option<Value> {
        self.settings.get(key).cloned()
    }
}

/// What a room asks for.
pub struct Link {
    pub room: String,
    pub to: RoomKey,
    /// Whether an owner of both has made it, and not the component's default.
    pub is_explicit: bool,
    /// Whether the moderators' room has agreed. Only then is it in force.
    pub is_confirmed: bool,
}

#[derive(Default)]
pub struct LinkedRooms {
    pub links: BTreeMap<RoomKey, Link>,
    pub moderators_rooms: BTreeMap<RoomKey, ModeratorsRoom>,
    pub outbox: Outbox,
}

impl LinkedRooms {
    /// The one that a room is linked to.
    pub fn moderators_room(&self, room: RoomKey) -> Option<&ModeratorsRoom> {
        self.moderators_rooms.get(&self.links.get(&room).filter(|link| link.is_confirmed)?.to)
    }

    /// The same, unless only the default links them. Anyone may be able to make such a room.
    pub fn explicit_moderators_room(&self, room: RoomKey) -> Option<&ModeratorsRoom> {
        self.moderators_room(room).filter(|_| self.links[&room].is_explicit)
    }

    pub fn is_linked(&self, room: RoomKey) -> bool {
        self.moderators_room(room).is_some()
    }

    pub fn is_moderators_room(&self, room: RoomKey) -> bool {
        self.moderators_rooms.contains_key(&room)
    }

    /// What someone is in their room's moderators' room.
    pub fn rank(&self, who: SenderKey) -> Option<Affiliation> {
        self.moderators_room(who.room)?.ranks.get(&who.account).copied()
    }

    /// Whether someone is on the list of a moderators' room: this one, or this one's.
    pub fn is_member(&self, who: SenderKey) -> bool {
        let room = self.moderators_rooms.get(&who.room).or_else(|| self.moderators_room(who.room));
        room.is_some_and(|room| room.ranks.contains_key(&who.account))
    }

    /// Tells a room's moderators' room, if it has one.
    pub fn post(&mut self, room: &dyn Room, now: Instant, post: impl FnOnce() -> Post) {
        if let Some(to) = self.moderators_room(room.key()).map(|it| it.key) {
            self.outbox.add(room, to, post(), now);
        }
    }

    /// Drops what no room in memory needs. Returns the addresses of the moderators' rooms that are left.
    pub fn retain(&mut self, loaded: &BTreeSet<RoomKey>) -> impl Iterator<Item = &str> + use<'_> {
        self.links.retain(|room, _| loaded.contains(room) || self.outbox.has_any(*room));
        let needed: BTreeSet<_> = self.links.values().map(|link| link.to).collect();
        self.moderators_rooms.retain(|room, _| loaded.contains(room) || needed.contains(room));
        self.moderators_rooms.values().map(|room| room.address.as_str())
    }

    pub fn forget(&mut self, room: RoomKey) {
        self.links.remove(&room);
        self.moderators_rooms.remove(&room);
        self.outbox.take(room);
    }
}
