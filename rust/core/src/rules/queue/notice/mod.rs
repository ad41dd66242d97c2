//! The messages that the room sends to authors and moderators.
//!
//! A program gets the protocol as it is documented. A chat client gets what makes it show a person the truth.

mod authors;
mod moderators;

use std::collections::BTreeSet;

pub(super) use moderators::{full_quote, held_element};

use super::{Cause, Ending, Held, Outcome, Queues, Xml, payload};

/// One of an occupant's sessions.
#[derive(Clone, Debug)]
pub struct Device {
    pub session: String,
    pub nick: String,
    pub is_chat_client: bool,
}

/// Who is in the room to be told.
#[derive(Debug, Default)]
pub struct Audience {
    pub moderators: Vec<Device>,
    /// Of the accounts whose messages have ended.
    pub authors: Vec<Device>,
}

#[derive(Debug)]
pub struct Letter {
    /// Sessions.
    pub to: BTreeSet<String>,
    pub stanza: Xml,
}

impl Letter {
    fn new<'a>(to: impl IntoIterator<Item = &'a Device>, stanza: Xml) -> Self {
        Self { to: to.into_iter().map(|device| device.session.clone()).collect(), stanza }
    }
}

/// Who brought an [`Ending`] about, and how. All empty when nobody did.
#[derive(Debug, Default)]
pub struct Remark {
    /// The deciding moderator's nickname.
    pub by: Option<String>,
    pub reason: Option<String>,
    /// The id of the author's request to cancel.
    pub request_id: Option<String>,
    /// Whether it is a step of a [`Batch`](super::Batch), which has one text for moderators at its end.
    pub is_step: bool,
}

/// Writes notices, which come from the nickname that is reserved for them.
#[derive(Clone, Copy, Debug)]
pub struct Notices<'a>(&'a Queues);

impl<'a> Notices<'a> {
    pub fn of(queues: &'a Queues) -> Self {
        Self(queues)
    }

    pub fn ending(self, Ending { entries, outcome }: Ending, remark: &Remark, audience: &Audience) -> Vec<Letter> {
        let for_authors = entries.iter().flat_map(|entry| self.outcome(entry, outcome, remark, audience));
        for_authors.chain(self.settled(&entries, outcome, remark, audience)).collect()
    }

    fn notice(self, room: &str, text: &str, requested: bool) -> Xml {
        self.0.settings.notifier.notice(room, text, requested)
    }
}

fn verdict(outcome: Outcome) -> String {
    match outcome {
        Outcome::Error(cause) => format!("not published. {}", cause.explanation()),
        Outcome::Replaced => "replaced by a correction.".to_owned(),
        _ => format!("{}.", outcome.name()),
    }
}

fn reason(outcome: Outcome, remark: &Remark) -> Option<Xml> {
    outcome.cause().map(Cause::explanation).or(remark.reason.as_deref()).map(|reason| Xml::leaf("reason", reason))
}

fn body_of(held: &Held) -> String {
    payload::body(&held.message).unwrap_or_default()
}
