//! What becomes of a stanza.

use crate::base::time::Instant;
use crate::messages::Text;
use crate::msg;
use crate::xmpp::stanza::{CONDITIONS, ERROR_TYPES};
use crate::xmpp::xml::Xml;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// No objection.
    Pass,
    /// It passes at no charge, and no later rule is asked.
    Exempt,
    /// It passes with this in place of all that it carries.
    Rewrite(Vec<Xml>),
    /// It waits in the moderation queue, which opens for it if it must. No later rewrite lets it out.
    Hold(Cause),
    /// It waits in the line, and is shown to the rules again when this ticket is due. No rule has charged for it yet.
    Delay(Ticket),
    /// A message has passed, and goes out when this ticket is due. The guard says this, and no single rule.
    PublishLater(Ticket),
    /// It is a request to the room, and reaches nobody else.
    Divert(Diversion),
    Refuse(Refusal),
    /// It is worth no error.
    Drop,
}

/// Why a message is held. Of several, the last rule's counts, of those that let it wait longest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cause {
    /// It is stored with the message. Moderators read the catalogue's `held-by-NAME`, if there is one.
    pub name: &'static str,
    /// Whether the message gives way to another when the queue is full.
    pub gives_way: bool,
    /// Whether it waits until it expires, even with no moderator in the room.
    pub waits_unattended: bool,
}

impl Cause {
    /// A filter stops one message among honest talk, at any hour.
    pub const fn of_filter(name: &'static str) -> Self {
        Self { name, gives_way: true, waits_unattended: true }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Diversion {
    /// A moderator's.
    Command,
    /// Anyone's, for the moderators.
    Report,
    /// An author cancels or retracts a message that was held. Whoever sends that, its body is no command.
    Withdrawal,
}

/// A place in the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ticket(pub u64);

impl From<Result<(), Refusal>> for Verdict {
    fn from(outcome: Result<(), Refusal>) -> Self {
        outcome.map_or_else(Self::Refuse, |()| Self::Pass)
    }
}

/// A stanza error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    pub error_type: &'static str,
    pub condition: &'static str,
    pub text: Text,
    /// The name under which the metrics and the log count it, if they do.
    pub label: Option<&'static str>,
    /// When waiting will have helped. Only such refusals make a flood.
    pub retry_at: Option<Instant>,
    /// Whether the sender gets no answer.
    pub is_quiet: bool,
    /// Whether it is one of so many that the sender's next are refused on arrival.
    pub is_sustained: bool,
}

impl Refusal {
    pub fn new(error_type: &'static str, condition: &'static str, text: Text) -> Self {
        Self { error_type, condition, text, label: None, retry_at: None, is_quiet: false, is_sustained: false }
    }

    /// For an error that Prosody or another module has given.
    pub fn named(error_type: &str, condition: &str, text: Text) -> Self {
        let known = |names: &[&'static str], name| names.iter().copied().find(|known| *known == name);
        Self::new(
            known(ERROR_TYPES, error_type).unwrap_or("cancel"),
            known(CONDITIONS, condition).unwrap_or("not-allowed"),
            text,
        )
    }

    pub fn too_soon(label: &'static str, retry_at: Instant, text: Text) -> Self {
        Self { label: Some(label), retry_at: Some(retry_at), ..Self::new("wait", "policy-violation", text) }
    }

    /// For what it says, or for its size, which no waiting changes.
    pub fn unwanted(label: &'static str, text: Text) -> Self {
        Self { label: Some(label), ..Self::new("modify", "policy-violation", text) }
    }

    pub fn bad_request(text: Text) -> Self {
        Self::new("modify", "bad-request", text)
    }

    /// For a value in a form or a command.
    pub fn not_acceptable(text: Text) -> Self {
        Self::new("modify", "not-acceptable", text)
    }

    pub fn forbidden(text: Text) -> Self {
        Self::new("auth", "forbidden", text)
    }

    pub fn not_allowed(text: Text) -> Self {
        Self::new("cancel", "not-allowed", text)
    }

    pub fn not_found(text: Text) -> Self {
        Self::new("cancel", "item-not-found", text)
    }

    pub fn not_implemented(text: Text) -> Self {
        Self::new("cancel", "feature-not-implemented", text)
    }

    /// The request could mean two things.
    pub fn unclear(text: Text) -> Self {
        Self::new("modify", "conflict", text)
    }

    pub fn full(text: Text) -> Self {
        Self::new("wait", "resource-constraint", text)
    }

    pub fn internal(text: Text) -> Self {
        Self::new("wait", "internal-server-error", text)
    }

    /// Prosody's own words. The condition makes clients rejoin.
    pub fn not_in_room() -> Self {
        Self::new("cancel", "not-acceptable", msg!("not-in-room"))
    }

    /// After an error in our code or another module's.
    pub fn failure() -> Self {
        Self::internal(msg!("room-failed"))
    }

    /// Of type `wait`, as some clients delete a bookmark after any other.
    pub fn room_gone() -> Self {
        Self::new("wait", "item-not-found", msg!("room-gone"))
    }

    pub fn stopping() -> Self {
        Self::new("wait", "service-unavailable", msg!("service-stopping"))
    }

    pub fn reserved_nickname() -> Self {
        Self::new("cancel", "conflict", msg!("nickname-reserved"))
    }

    pub fn further_nickname() -> Self {
        Self::new("wait", "policy-violation", msg!("shield-nickname"))
    }

    pub fn quietly(self) -> Self {
        Self { is_quiet: true, ..self }
    }
}
