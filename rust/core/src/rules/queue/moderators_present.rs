//! Who has which role in each room with moderation on, and the `start` and `stop` that follow from it.
//!
//! Moderation is *active* while a moderator is present, or the room has a moderators' room. Moderators are told, and so
//! are the visitors of a moderated room.
//! A visitor in an unmoderated room is muted, and has nothing to start.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::key::RoomKey;
use crate::xmpp::muc::Role;
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

/// A `start` or `stop` for one occupant.
#[derive(Debug, PartialEq, Eq)]
pub struct StartOrStop {
    pub nick: String,
    pub is_start: bool,
    /// Whether it is only for the device that has just joined.
    pub is_greeting: bool,
}

impl StartOrStop {
    pub fn stanza(&self, room: &str) -> Xml {
        let action =
            Xml::in_namespace("action", ns::MODERATE).with("type", if self.is_start { "start" } else { "stop" });
        Xml::new("presence").with("from", room).child(action)
    }
}

/// What has happened to an occupant.
#[derive(Clone, Copy, Debug)]
pub enum OccupantChange {
    /// Their presence goes out with this role. Prosody has no event for a change of role but that.
    Shown(Role),
    /// A device has joined, and has had the subject.
    Arrived(Role),
    /// They are about to appear under another nickname.
    Renamed,
    Left,
}

/// What the occupants were last told.
#[derive(Clone, Copy, Default, PartialEq)]
struct Told {
    is_active: bool,
    is_moderated: bool,
}

impl Told {
    fn reaches(self, role: Role) -> bool {
        self.is_active && (role == Role::Moderator || (role == Role::Visitor && self.is_moderated))
    }
}

#[derive(Default)]
struct Roles {
    roles: BTreeMap<String, Role>,
    moderators: BTreeSet<String>,
    is_linked: bool,
    told: Told,
}

impl Roles {
    fn note(&mut self, nick: &str, role: Role) {
        match role {
            Role::None => _ = self.roles.remove(nick),
            _ => _ = self.roles.insert(nick.to_owned(), role),
        }
        match role {
            Role::Moderator => self.moderators.insert(nick.to_owned()),
            _ => self.moderators.remove(nick),
        };
    }

    /// Tells those for whom moderation has started or stopped.
    fn announce(&mut self, is_moderated: bool) -> Vec<StartOrStop> {
        let after = Told { is_active: self.is_linked || !self.moderators.is_empty(), is_moderated };
        let before = std::mem::replace(&mut self.told, after);
        if before == after {
            return Vec::new();
        }
        let affected = self.roles.iter().filter(|&(_, &role)| before.reaches(role) != after.reaches(role));
        affected
            .map(|(nick, &role)| StartOrStop { nick: nick.clone(), is_start: after.reaches(role), is_greeting: false })
            .collect()
    }

    /// `old_role` is `None` for a device that has just joined.
    fn set_role(&mut self, nick: &str, old_role: Option<Role>, role: Role, is_moderated: bool) -> Vec<StartOrStop> {
        let was_active = self.told.is_active;
        self.note(nick, role);
        let mut signals = self.announce(is_moderated);
        let is_start = self.told.reaches(role);
        let is_stop = role == Role::Visitor && old_role.is_some_and(|old_role| self.told.reaches(old_role));
        if was_active == self.told.is_active && (is_start || is_stop) {
            signals.push(StartOrStop { nick: nick.to_owned(), is_start, is_greeting: old_role.is_none() });
        }
        signals
    }
}

/// For each occupied room. This outlives eviction and reloads, so neither repeats a `start`.
#[derive(Default)]
pub struct ModeratorsPresent(BTreeMap<RoomKey, Roles>);

impl ModeratorsPresent {
    /// Their nicknames.
    pub fn in_room(&self, room: RoomKey) -> impl Iterator<Item = &str> {
        self.0.get(&room).into_iter().flat_map(|known| &known.moderators).map(String::as_str)
    }

    /// Takes a room's occupants afresh.
    pub fn reset(
        &mut self,
        room: RoomKey,
        is_moderated: bool,
        is_linked: bool,
        occupants: Vec<(String, Role)>,
    ) -> Vec<StartOrStop> {
        let mut known = Roles { is_linked, told: self.0.remove(&room).unwrap_or_default().told, ..Roles::default() };
        occupants.iter().for_each(|(nick, role)| known.note(nick, *role));
        let signals = known.announce(is_moderated);
        if !occupants.is_empty() {
            self.0.insert(room, known);
        }
        signals
    }

    /// Stops moderation in a room, if it was on.
    pub fn close(&mut self, room: RoomKey) -> Option<Vec<StartOrStop>> {
        let mut known = self.0.remove(&room)?;
        (known.moderators, known.is_linked) = Default::default();
        Some(known.announce(false))
    }

    /// Returns `None` if that changes nobody's part in moderation.
    pub fn update(
        &mut self,
        room: RoomKey,
        is_moderated: bool,
        nick: &str,
        change: OccupantChange,
    ) -> Option<Vec<StartOrStop>> {
        let known = self.0.get_mut(&room)?;
        match (change, known.roles.get(nick).copied()) {
            // A new nickname. If it is a join, the arrival follows.
            (OccupantChange::Shown(role), None) => known.note(nick, role),
            (OccupantChange::Shown(role), Some(old_role)) if role == old_role || role == Role::None => {}
            (OccupantChange::Shown(role), old_role) => return Some(known.set_role(nick, old_role, role, is_moderated)),
            (OccupantChange::Arrived(role), _) => return Some(known.set_role(nick, None, role, is_moderated)),
            (OccupantChange::Renamed, _) => known.note(nick, Role::None),
            (OccupantChange::Left, _) => {
                known.note(nick, Role::None);
                let signals = known.announce(is_moderated);
                if known.roles.is_empty() {
                    self.0.remove(&room);
                }
                return Some(signals);
            }
        }
        None
    }
}
