//! The messages that the room sends to authors and moderators.
//!
//! A program gets the protocol as it is documented. A chat client gets what makes it show a person the truth.

mod authors;
mod moderators;

pub use moderators::{count_element, full_quote, held_element, post, review_text, summary_text};

use super::entry::{Ending, ErrorCause, Held, Outcome};
use super::payload;
use super::queues::Queues;
use crate::checkpoint::effect::Delivery;
use crate::checkpoint::notifier::Notifier;
use crate::messages::Text;
use crate::xmpp::xml::Xml;

/// One of an occupant's sessions.
#[derive(Clone, Debug)]
pub struct Recipient {
    pub session: String,
    pub nick: String,
    pub is_chat_client: bool,
}

/// Who is in the room to be told.
#[derive(Debug, Default)]
pub struct Recipients {
    pub moderators: Vec<Recipient>,
    /// Of the accounts whose messages have ended.
    pub authors: Vec<Recipient>,
}

/// Who brought an [`Ending`] about, and how. All empty when nobody did.
#[derive(Clone, Debug, Default)]
pub struct Remark {
    /// The deciding moderator's nickname.
    pub by: Option<String>,
    pub reason: Option<String>,
    /// The id of the author's request to cancel.
    pub request_id: Option<String>,
    /// Whether it is a step of a batch, which has one text for moderators at its end.
    pub is_step: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Notices<'a> {
    pub queues: &'a Queues,
    pub notifier: &'a Notifier,
}

impl Notices<'_> {
    pub fn ending(self, Ending { entries, outcome }: Ending, remark: &Remark, to: &Recipients) -> Vec<Delivery> {
        let for_authors = entries.iter().flat_map(|entry| self.outcome(entry, outcome, remark, to));
        let listed: Vec<_> = entries.iter().filter(|entry| entry.held.copy_of.is_none()).collect();
        for_authors.chain(self.settled(&listed, outcome, remark, to)).collect()
    }

    fn notice(self, room: &str, text: &Text) -> Xml {
        self.notifier.notice(room, Some(text), false)
    }
}

fn deliver<'a>(to: impl IntoIterator<Item = &'a Recipient>, stanza: Xml) -> Delivery {
    Delivery::new(to.into_iter().map(|recipient| recipient.session.clone()), stanza)
}

/// The arguments by which a sentence says how a message has ended: the outcome, and why if it is an error.
fn outcome_and_cause(outcome: Outcome) -> (Text, Text) {
    let name = if outcome == Outcome::Replaced { "replaced" } else { outcome.name() };
    (Text::verbatim(name), outcome.cause().map_or(Text::verbatim(""), ErrorCause::explanation))
}

fn reason(outcome: Outcome, remark: &Remark) -> Option<Xml> {
    let reason = outcome.cause().map(ErrorCause::explanation).or(remark.reason.as_ref().map(Text::verbatim));
    reason.map(|reason| Xml::saying("reason", &reason))
}

fn body_of(held: &Held) -> String {
    payload::body(&held.message).unwrap_or_default()
}
