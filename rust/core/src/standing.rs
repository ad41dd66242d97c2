//! Who a sender is in a room.

use serde::{Deserialize, Serialize};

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
    /// Was given voice by a moderator.
    Voiced,
    Member,
    /// By role, or as an admin or owner.
    Moderator,
}

impl Standing {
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

/// What someone may do during this stay. Unlike [`Standing`], it can be low for a member.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    None,
    Visitor,
    Participant,
    Moderator,
}

impl Role {
    pub fn from_name(name: &[u8]) -> Self {
        match name {
            b"visitor" => Self::Visitor,
            b"participant" => Self::Participant,
            b"moderator" => Self::Moderator,
            _ => Self::None,
        }
    }

    /// Whether someone to whom a moderator gives this role counts as given voice. A moderator does not, so that
    /// nobody keeps more than the last role that they were given.
    pub fn gives_voice(self) -> bool {
        self == Self::Participant
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Affiliation {
    Outcast,
    None,
    Member,
    Admin,
    Owner,
}

impl Affiliation {
    pub const ALL: [Self; 5] = [Self::Outcast, Self::None, Self::Member, Self::Admin, Self::Owner];

    pub fn parse(name: &[u8]) -> Option<Self> {
        Self::ALL.into_iter().find(|affiliation| affiliation.name().as_bytes() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Outcast => "outcast",
            Self::None => "none",
            Self::Member => "member",
            Self::Admin => "admin",
            Self::Owner => "owner",
        }
    }
}
