//! What happens in a room, beside the stanzas that ask for a verdict.

use std::time::Duration;

use super::effect::Effect;
use super::linked::LinkedRooms;
use super::notifier::Notifier;
use super::reading::Content;
use super::regulars::Regulars;
use super::room::{Occupant, Room};
use super::standing::Standing;
use super::verdict::Cause;
use crate::base::time::Instant;
use crate::messages::Text;
use crate::xmpp::muc::{Affiliation, Role};

#[derive(Debug)]
pub enum Event {
    /// The room was made or loaded, or its settings or the options may have changed.
    Opened,
    /// Time has passed, and a rule [asked](super::rule::Rule::rooms_due) to be told.
    Due,
    /// The server is about to take its own users out of the room.
    Stopping,
    /// Its occupants can still be told.
    Destroying,
    Destroyed,

    /// An occupant's presence goes out, maybe with a role or a nickname that it did not have.
    Shown {
        occupant: Occupant,
        is_by_moderator: bool,
    },
    /// A device has had the history and the subject.
    Joined {
        occupant: Occupant,
        session: String,
    },
    /// Someone is taken out of the room. [`Left`](Self::Left) follows.
    Removed {
        occupant: Occupant,
        removal: Removal,
        by: Option<By>,
    },
    /// A nickname is given up. Its holder keeps their role if they only take another.
    Left {
        occupant: Occupant,
        is_renamed: bool,
    },
    AffiliationSet {
        address: String,
        affiliation: Affiliation,
        previous: Affiliation,
        by: Option<By>,
    },
    Retracted {
        id: String,
        nick: Option<String>,
        occupant_id: Option<String>,
        /// What it said, if a rule needs that.
        content: Option<Box<Content>>,
        by: Option<By>,
    },
    /// An owner's form has changed these fields. Each has its name, and its value unless that is secret.
    Configured {
        changes: Vec<(String, Option<String>)>,
        by: Option<By>,
    },

    /// By a command.
    Sanctioned {
        account: String,
        sanction: Sanction,
    },
    Warned {
        account: String,
    },
    /// By a moderator, who has given trust, a role or an affiliation.
    StandingChanged {
        account: String,
    },
    /// A message is about to reach the queue.
    Holding,
    /// What a rule held has reached the queue.
    Queued {
        cause: Cause,
        fate: Fate,
    },
    /// A moderator has rejected a listed message, or has accepted one, which has gone out.
    Decided {
        account: String,
        content: Box<Content>,
        /// The name of its cause, unless that is the room's own setting.
        cause: Option<String>,
        /// Whether the decision was on its original.
        is_copy: bool,
        is_accepted: bool,
    },
    /// By us, or by another module's queue.
    Accepted {
        account: String,
    },
    /// The account is being [forgotten](super::forgetting), and has a held message here or is in the room's data. Its
    /// notes go without any event, as the room need not be loaded for that.
    Forgotten {
        account: String,
    },
}

impl Event {
    /// The account whose standing it may have changed.
    pub fn changed_account(&self) -> Option<&str> {
        match self {
            Self::Shown { occupant, .. } if occupant.role != Role::Participant => Some(&occupant.account),
            Self::AffiliationSet { address: account, .. }
            | Self::StandingChanged { account }
            | Self::Forgotten { account }
            | Self::Accepted { account } => Some(account),
            _ => None,
        }
    }

    /// The account that a moderator has kicked, banned, timed out or purged.
    pub fn sanctioned_account(&self) -> Option<&str> {
        match self {
            Self::Removed { occupant, removal: Removal::Kick | Removal::Ban, by: Some(_) } => Some(&occupant.account),
            Self::AffiliationSet { address, affiliation: Affiliation::Outcast, .. } => Some(address),
            Self::Sanctioned { account, sanction } if *sanction != Sanction::Ban => Some(account),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Held,
    /// It waits as a copy of another.
    Folded,
    Refused,
}

impl Fate {
    pub fn name(self) -> &'static str {
        match self {
            Self::Held => "held",
            Self::Folded => "folded",
            Self::Refused => "refused",
        }
    }
}

/// The moderator who did something.
#[derive(Clone, Debug)]
pub struct By {
    /// `None` for the operator.
    pub session: Option<String>,
    pub reason: Option<String>,
    /// Whether it was an effect of one of our commands, and not a client's own button.
    pub is_command: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Removal {
    Kick,
    Ban,
    /// From a room that is members-only.
    NoMember,
}

impl Removal {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "kick" => Some(Self::Kick),
            "ban" => Some(Self::Ban),
            "no_member" => Some(Self::NoMember),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sanction {
    Timeout,
    Ban,
    Purge,
}

impl Sanction {
    pub fn named(name: &str) -> Option<Self> {
        [Self::Timeout, Self::Ban, Self::Purge].into_iter().find(|sanction| sanction.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Timeout => "timeout",
            Self::Ban => "ban",
            Self::Purge => "purge",
        }
    }
}

/// What a rule has at hand when it hears of an event.
pub struct EventContext<'a> {
    pub room: &'a dyn Room,
    pub notifier: &'a Notifier,
    pub regulars: &'a mut Regulars,
    pub linked: &'a mut LinkedRooms,
    /// An occupant's standing, by Prosody and the other rules. It takes a regular for any guest.
    pub standing: &'a dyn Fn(&Occupant, &Regulars) -> Standing,
    pub now: Instant,
    pub date: Duration,
    pub effects: &'a mut Vec<Effect>,
}

impl EventContext<'_> {
    pub fn emit(&mut self, effect: impl Into<Effect>) {
        self.effects.push(effect.into());
    }

    pub fn emit_all(&mut self, effects: impl IntoIterator<Item = impl Into<Effect>>) {
        self.effects.extend(effects.into_iter().map(Into::into));
    }

    pub fn notify(&mut self, to: Vec<String>, text: &Text, is_requested: bool) {
        self.emit(self.notifier.notify(self.room, to, text, is_requested));
    }
}
