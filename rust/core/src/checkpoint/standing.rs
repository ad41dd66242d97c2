//! Who a sender is in a room.

use super::room::{Occupant, Room};
use crate::xmpp::muc::{Affiliation, Role};

/// How far a room trusts someone, from the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    Banned,
    /// Silenced for a while, on every route.
    TimedOut,
    /// Not in the room.
    Outsider,
    /// In the room without voice.
    Muted,
    /// A guest whom a room under attack does not know yet.
    Newcomer,
    /// May speak, as anyone may in an unmoderated room.
    Guest,
    /// A guest whose first message in the room is some time old.
    Regular,
    /// Was given voice by a moderator.
    Voiced,
    Member,
    /// By role, or as an admin or owner.
    Moderator,
}

impl Standing {
    /// By what Prosody knows.
    pub fn in_room(room: &dyn Room, Occupant { account, role, .. }: &Occupant) -> Self {
        Self::of(room.affiliation(account), *role, room.was_given_voice(account))
    }

    pub fn of(affiliation: Affiliation, role: Role, was_given_voice: bool) -> Self {
        match (affiliation, role) {
            (Affiliation::Outcast, _) => Self::Banned,
            (Affiliation::Admin | Affiliation::Owner, _) | (_, Role::Moderator) => Self::Moderator,
            (Affiliation::Member, _) => Self::Member,
            (Affiliation::None, Role::None) => Self::Outsider,
            (Affiliation::None, Role::Visitor) => Self::Muted,
            (Affiliation::None, Role::Participant) if was_given_voice => Self::Voiced,
            (Affiliation::None, Role::Participant) => Self::Guest,
        }
    }
}
