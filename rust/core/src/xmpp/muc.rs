//! Roles and affiliations (XEP-0045).

use serde::{Deserialize, Serialize};

/// What someone may do during this stay. It can be low for a member.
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

    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Visitor => "visitor",
            Self::Participant => "participant",
            Self::Moderator => "moderator",
        }
    }

    /// Whether someone to whom a moderator gives this role counts as given voice. A moderator does not, so that
    /// nobody keeps more than the last role that they were given.
    pub fn gives_voice(self) -> bool {
        self == Self::Participant
    }
}

/// From the lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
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
