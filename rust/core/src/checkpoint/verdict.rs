//! What becomes of a stanza.

use crate::base::time::Instant;
use crate::messages::Text;
use crate::xmpp::xml::Xml;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// No objection.
    Pass,
    /// It passes at no charge, and no later rule is asked.
    Exempt,
    /// It passes with this in place of all that it carries.
    Rewrite(Vec<Xml>),
    /// It waits in the moderation queue.
    Hold,
    /// It waits in the line, and is shown to the rules again when this ticket is due. No rule has charged for it yet.
    Delay(Ticket),
    /// It is a request to the module of this name, and reaches nobody else.
    Divert(&'static str),
    Refuse(Refusal),
    /// It is worth no error.
    Drop,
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
    pub fn new(error_type: &'static str, condition: &'static str, text: impl Into<Text>) -> Self {
        let text = text.into();
        Self { error_type, condition, text, label: None, retry_at: None, is_quiet: false, is_sustained: false }
    }

    pub fn too_soon(label: &'static str, retry_at: Instant, text: impl Into<Text>) -> Self {
        Self { label: Some(label), retry_at: Some(retry_at), ..Self::new("wait", "policy-violation", text) }
    }

    pub fn too_large(label: &'static str, text: impl Into<Text>) -> Self {
        Self { label: Some(label), ..Self::new("modify", "policy-violation", text) }
    }

    /// Prosody's own words. The condition makes clients rejoin.
    pub fn not_in_room() -> Self {
        Self::new("cancel", "not-acceptable", "You are not currently connected to this chat")
    }

    pub fn quietly(self) -> Self {
        Self { is_quiet: true, ..self }
    }
}
