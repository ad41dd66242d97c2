//! The messages that the room sends to authors and moderators.

use super::text::{preview, quote};
use super::{Cause, Ending, Entry, Held, Outcome, Queues, Xml, ns, payload};
use crate::stamp::stamp;

/// How many messages a summary lists.
const SUMMARY_LENGTH: usize = 20;

#[derive(Debug, PartialEq, Eq)]
pub enum Recipient {
    Moderators,
    Session(String),
    /// That session, and the others that its account has in the room.
    Account(String),
}

#[derive(Debug)]
pub struct Letter {
    pub to: Recipient,
    pub stanza: Xml,
}

/// Who brought an [`Ending`] about, and how. All empty when nobody did.
#[derive(Debug, Default)]
pub struct Remark {
    /// The deciding moderator's nickname.
    pub by: Option<String>,
    pub reason: Option<String>,
    /// The id of the author's request to cancel.
    pub request_id: Option<String>,
}

/// Writes notices, which come from the nickname that is reserved for them.
#[derive(Clone, Copy, Debug)]
pub struct Notices<'a>(&'a Queues);

impl<'a> Notices<'a> {
    pub fn of(queues: &'a Queues) -> Self {
        Self(queues)
    }

    /// For a message that has just been queued.
    pub fn pending(self, entry: &Entry) -> [Letter; 2] {
        let held = &entry.held;
        let text = format!("Your message waits for a moderator.{}", reminder(held));
        let pending = self.to_author(entry, "pending", None, text).with_some("id", held.message.get("id"));
        [
            Letter { to: Recipient::Session(held.session.clone()), stanza: pending },
            Letter { to: Recipient::Moderators, stanza: self.held(entry, false) },
        ]
    }

    pub fn ending(self, Ending { entries, outcome }: Ending, remark: &Remark) -> Vec<Letter> {
        let for_author = |entry: &Entry| {
            let mut text = format!("Your message was {}{}", verdict(outcome), reminder(&entry.held));
            if let Some(reason) = &remark.reason {
                text += &format!("\nThe moderator says:{}", quote(reason));
            }
            let stanza = self.to_author(entry, outcome.name(), reason(outcome, remark), text);
            let stanza = stanza.with_some("id", remark.request_id.as_ref());
            Letter { to: Recipient::Account(entry.held.session.clone()), stanza }
        };
        let for_moderators = Letter { to: Recipient::Moderators, stanza: self.settled(&entries, outcome, remark) };
        entries.iter().map(for_author).chain([for_moderators]).collect()
    }

    /// `requested` marks the answer to a typed command, which a client should not hide.
    pub fn held(self, entry: &Entry, requested: bool) -> Xml {
        let id = entry.id;
        let heading = format!("Message {id} waits for review. Type !accept {id} or !reject {id} [reason]");
        self.notice(&entry.held.room, heading + &full_quote(&entry.held), requested).child(held_element(entry))
    }

    pub fn summary(self, room: &str, requested: bool) -> Xml {
        const HELP: &str = "Type !accept ID, !reject ID [reason], or !queue ID to read one in full.";
        let count = self.0.room_usage(room).messages;
        let mut text = match count {
            0 => "No message waits for review.".to_owned(),
            1 => format!("1 message waits for review. {HELP}"),
            _ => format!("{count} messages wait for review. {HELP}"),
        };
        for Entry { id, held } in self.0.waiting(room).take(SUMMARY_LENGTH) {
            let more = if payload::extras(&held.message).is_empty() { "" } else { " (more than text)" };
            text += &quote(&format!("{id}{more} from {}: {}", preview(&held.nick), preview(&body_of(held))));
        }
        if count > SUMMARY_LENGTH {
            text += &format!("\n… and {} more.", count - SUMMARY_LENGTH);
        }
        self.notice(room, text, requested).child(Xml::in_namespace("queue", ns::GUARD).with("count", count))
    }

    fn settled(self, entries: &[Entry], outcome: Outcome, remark: &Remark) -> Xml {
        let ids: Vec<_> = entries.iter().map(|entry| entry.id.to_string()).collect();
        let mut text = match ids.as_slice() {
            [id] => format!("Message {id} was {}", verdict(outcome)),
            _ => format!("Messages {} were {}", ids.join(", "), verdict(outcome)),
        };
        text += &quote(&match (&remark.by, &remark.reason) {
            (Some(by), Some(reason)) => format!("by {by}: {reason}"),
            (Some(by), None) => format!("by {by}"),
            (None, reason) => reason.clone().unwrap_or_default(),
        });
        let settled = |id| {
            Xml::in_namespace("settled", ns::GUARD)
                .with("id", id)
                .with("outcome", outcome.name())
                .with_some("cause", outcome.cause().map(Cause::name))
                .with_some("by", remark.by.as_ref())
                .children(reason(outcome, remark).map(|reason| Xml::leaf("reason", reason)))
        };
        self.notice(&entries[0].held.room, text, false).children(ids.iter().map(settled))
    }

    /// The spec's `<action/>`, and for a plain message the same in words.
    fn to_author(self, Entry { id, held }: &Entry, state: &str, reason: Option<&str>, text: String) -> Xml {
        let message = if held.plain { self.notice(&held.room, text, false) } else { groupchat(&held.room) };
        let action = Xml::new("action").with("type", state).with("id", id);
        let action = action.children(reason.map(|reason| Xml::leaf("reason", reason)));
        message.child(Xml::in_namespace("x", ns::MODERATE).child(action))
    }

    fn notice(self, room: &str, text: String, requested: bool) -> Xml {
        self.0.settings.notifier.notice(room, &text, requested)
    }
}

pub(super) fn held_element(Entry { id, held }: &Entry) -> Xml {
    let from = format!("{}/{}", held.room, held.nick);
    Xml::in_namespace("held", ns::GUARD)
        .with("id", id)
        .with("nick", &held.nick)
        .with("stamp", stamp(held.time()))
        .child(held.message.clone().with("xmlns", ns::CLIENT).with("from", from))
}

/// The author, the body and every other payload, each line after a line break.
pub(super) fn full_quote(held: &Held) -> String {
    let mut text = quote(&format!("{}: {}", held.nick, body_of(held)));
    let extras = payload::extras(&held.message);
    if !extras.is_empty() {
        text += "\nIt also carries:";
        text += &quote(&extras.join("\n"));
    }
    text
}

fn verdict(outcome: Outcome) -> String {
    match outcome.cause() {
        Some(cause) => format!("not published. {}", cause.explanation()),
        None => format!("{}.", outcome.name()),
    }
}

fn reason(outcome: Outcome, remark: &Remark) -> Option<&str> {
    outcome.cause().map(Cause::explanation).or(remark.reason.as_deref())
}

/// Enough of a message for its author to know which it was.
fn reminder(held: &Held) -> String {
    quote(&preview(&body_of(held)))
}

fn body_of(held: &Held) -> String {
    payload::body(&held.message).unwrap_or_default()
}

fn groupchat(from: &str) -> Xml {
    Xml::new("message").with("from", from).with("type", "groupchat")
}
