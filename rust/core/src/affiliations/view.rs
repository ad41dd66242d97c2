//! Who may see what: Prosody's rules for affiliation queries.

use super::room::{Affiliation, Room, bare};

/// A device in the room, or on its way in.
#[derive(Clone, Debug)]
pub struct Observer {
    pub device: String,
    /// What the room treats it as.
    pub affiliation: Affiliation,
}

impl Observer {
    pub(super) fn account(&self) -> &str {
        bare(&self.device)
    }

    pub(super) fn view(&self, room: &impl Room) -> Option<View> {
        View::of(self.affiliation, room.is_private())
    }

    /// The affiliation, if it does not come from the list: a server's admin may own every room.
    pub(super) fn grant(&self, room: &impl Room) -> Option<Affiliation> {
        (self.affiliation != room.listed(self.account())).then_some(self.affiliation)
    }
}

/// The part of the list that an observer may see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum View {
    Everything,
    WithoutOwners,
    WithoutOutcasts,
}

impl View {
    /// `None` is no right to ask.
    pub fn of(observer: Affiliation, is_private: bool) -> Option<Self> {
        match (observer, is_private) {
            (Affiliation::Owner, _) | (Affiliation::Admin, true) => Some(Self::Everything),
            (Affiliation::Admin, false) => Some(Self::WithoutOwners),
            // Prosody would list outcasts too, and Dino would encrypt to them.
            (Affiliation::Member, true) => Some(Self::WithoutOutcasts),
            _ => None,
        }
    }

    /// How an affiliation appears in this view.
    pub fn show(self, affiliation: Affiliation) -> Affiliation {
        match (self, affiliation) {
            (Self::WithoutOwners, Affiliation::Owner) | (Self::WithoutOutcasts, Affiliation::Outcast) => {
                Affiliation::None
            }
            _ => affiliation,
        }
    }
}
