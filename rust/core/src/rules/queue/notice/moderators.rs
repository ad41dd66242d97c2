//! What moderators are told.
//!
//! A chat client alerts its user to their own nickname. So it gets that with what needs a decision, and never with
//! the user's own.

use std::collections::BTreeSet;

use super::{Audience, Device, Letter, Notices, Remark, body_of, reason, verdict};
use crate::base::stamp::stamp;
use crate::base::text::{one_line, preview, quote};
use crate::rules::queue::selection::spell;
use crate::rules::queue::{Batch, Cause, Entry, Held, Id, Outcome, payload};
use crate::xmpp::ns;
use crate::xmpp::xml::{Node, Xml};

/// How many messages a summary or a digest lists.
const LIST_LENGTH: usize = 20;
const HELP: &str = "Type !accept ID, !reject ID [reason], or !queue ID to read one in full.";

impl Notices<'_> {
    /// For a message that has just been queued. If it `is_deferred`, chat clients learn of it from a digest.
    pub(in crate::rules::queue) fn alerts(self, entry: &Entry, audience: &Audience, is_deferred: bool) -> Vec<Letter> {
        let (people, programs): (Vec<_>, _) = audience.moderators.iter().partition(|device| device.is_chat_client);
        let text = review_text(entry);
        let mentions = people.into_iter().filter(|_| !is_deferred).map(|device| {
            Letter::new([device], self.mention(&entry.held.room, device, &text).child(held_element(entry)))
        });
        mentions.chain([Letter::new(programs, self.held(entry, false))]).collect()
    }

    /// `requested` marks the answer to a typed command, which a client should not hide.
    pub fn held(self, entry: &Entry, requested: bool) -> Xml {
        self.notice(&entry.held.room, &review_text(entry), requested).child(held_element(entry))
    }

    /// Tells chat clients of the messages from `first` on.
    pub(in crate::rules::queue) fn digest(self, room: &str, first: Id, audience: &Audience) -> Vec<Letter> {
        let entries: Vec<_> = self.0.waiting(room).filter(|entry| entry.id >= first).collect();
        let ids: Vec<_> = entries.iter().map(|entry| entry.id).collect();
        let heading = match ids.len() {
            0 => return Vec::new(),
            1 => format!("1 more message waits for review: {}. {HELP}", spell(&ids)),
            count => {
                format!("{count} more messages wait for review: {}. {HELP} An ID can be a range, or all.", spell(&ids))
            }
        };
        let text = heading + &list(entries.into_iter(), ids.len());
        let people = audience.moderators.iter().filter(|device| device.is_chat_client);
        people.map(|device| Letter::new([device], self.mention(room, device, &text).child(self.count(room)))).collect()
    }

    /// Tells programs how many copies these messages now stand for. People see that when they ask for the queue.
    pub(in crate::rules::queue) fn recount(self, room: &str, ids: BTreeSet<Id>, audience: &Audience) -> Option<Letter> {
        let count = |Entry { id, held }: &Entry| {
            Xml::in_namespace("copies", ns::GUARD).with("id", id).with("count", held.copies)
        };
        let counts: Vec<_> = ids.into_iter().flat_map(|id| self.0.get(room, id)).map(count).collect();
        let programs = audience.moderators.iter().filter(|device| !device.is_chat_client);
        (!counts.is_empty()).then(|| Letter::new(programs, without_body(self.notice(room, "", false)).children(counts)))
    }

    pub fn summary(self, room: &str, requested: bool) -> Xml {
        let count = self.0.room_usage(room).messages;
        let heading = match count {
            0 => "No message waits for review.".to_owned(),
            1 => format!("1 message waits for review. {HELP}"),
            _ => format!("{count} messages wait for review. {HELP}"),
        };
        self.notice(room, &(heading + &list(self.0.waiting(room), count)), requested).child(self.count(room))
    }

    pub(super) fn settled(
        self,
        entries: &[Entry],
        outcome: Outcome,
        remark: &Remark,
        audience: &Audience,
    ) -> Vec<Letter> {
        let ids: Vec<_> = entries.iter().map(|entry| entry.id.to_string()).collect();
        let text = match ids.as_slice() {
            [id] => format!("Message {id} was {}", verdict(outcome)),
            _ => format!("Messages {} were {}", ids.join(", "), verdict(outcome)),
        };
        let settled = |id| {
            Xml::in_namespace("settled", ns::GUARD)
                .with("id", id)
                .with("outcome", outcome.name())
                .with_some("cause", outcome.cause().map(Cause::name))
                .with_some("by", remark.by.as_ref())
                .children(reason(outcome, remark))
        };
        let notice = |text: &str| self.notice(&entries[0].held.room, text, false).children(ids.iter().map(settled));
        if remark.is_step {
            let programs = audience.moderators.iter().filter(|device| !device.is_chat_client);
            return vec![Letter::new(programs, without_body(notice("")))];
        }
        let (deciders, others): (Vec<_>, _) = audience.moderators.iter().partition(|device| is_decider(device, remark));
        let own = (!deciders.is_empty()).then(|| Letter::new(deciders, notice(&signed(&text, remark, false))));
        own.into_iter().chain([Letter::new(others, notice(&signed(&text, remark, true)))]).collect()
    }

    /// The one text about a decision on many. `typist` is the session that typed it as a command.
    pub fn report(
        self,
        room: &str,
        batch: &Batch,
        remark: &Remark,
        typist: Option<&str>,
        audience: &Audience,
    ) -> Vec<Letter> {
        let summary = batch.summary();
        let letter = |device: &Device| {
            let text = signed(&summary, remark, !is_decider(device, remark));
            Letter::new([device], self.notice(room, &text, typist == Some(&device.session)))
        };
        audience.moderators.iter().map(letter).collect()
    }

    fn mention(self, room: &str, device: &Device, text: &str) -> Xml {
        self.notice(room, &format!("{}: {text}", one_line(&device.nick)), false)
    }

    fn count(self, room: &str) -> Xml {
        Xml::in_namespace("queue", ns::GUARD).with("count", self.0.room_usage(room).messages)
    }
}

pub(in crate::rules::queue) fn held_element(Entry { id, held }: &Entry) -> Xml {
    let from = format!("{}/{}", held.room, held.nick);
    Xml::in_namespace("held", ns::GUARD)
        .with("id", id)
        .with("nick", &held.nick)
        .with("stamp", stamp(held.time()))
        .with_some("may-be-published", held.may_be_published.then_some(true))
        .with_some("copies", (held.copies > 0).then_some(held.copies))
        .child(held.message.clone().with("xmlns", ns::CLIENT).with("from", from))
}

/// The author, the body and every other payload, each line after a line break.
pub(in crate::rules::queue) fn full_quote(held: &Held) -> String {
    let mut text = quote(&format!("{}: {}", held.nick, body_of(held)));
    let extras = payload::extras(&held.message);
    if !extras.is_empty() {
        text += "\nIt also carries:";
        text += &quote(&extras.join("\n"));
    }
    if held.copies > 0 {
        text += &format!("\nCopies from other newcomers: {}.", held.copies);
    }
    if held.may_be_published {
        text += "\nIt was accepted just before a crash, and may have gone out already.";
    }
    text
}

fn review_text(Entry { id, held }: &Entry) -> String {
    format!("Message {id} waits for review. Type !accept {id} or !reject {id} [reason]{}", full_quote(held))
}

/// A line for each of the first of `count` entries.
fn list<'a>(entries: impl Iterator<Item = &'a Entry>, count: usize) -> String {
    let line = |Entry { id, held }: &Entry| {
        let more = if payload::extras(&held.message).is_empty() { "" } else { " (more than text)" };
        let doubt = if held.may_be_published { " (may have gone out already)" } else { "" };
        let copies =
            if held.copies > 0 { format!(" (sent {} times)", held.copies.saturating_add(1)) } else { String::new() };
        quote(&format!("{id}{more}{doubt}{copies} from {}: {}", preview(&held.nick), preview(&body_of(held))))
    };
    let rest = (count > LIST_LENGTH).then(|| format!("\n… and {} more.", count - LIST_LENGTH));
    entries.take(LIST_LENGTH).map(line).chain(rest).collect()
}

fn is_decider(device: &Device, remark: &Remark) -> bool {
    device.is_chat_client && remark.by.as_ref() == Some(&device.nick)
}

/// `text` with the reason, and perhaps with who decided.
fn signed(text: &str, remark: &Remark, names_decider: bool) -> String {
    let signature = match (remark.by.as_ref().filter(|_| names_decider), &remark.reason) {
        (Some(by), Some(reason)) => format!("by {by}: {reason}"),
        (Some(by), None) => format!("by {by}"),
        (None, reason) => reason.clone().unwrap_or_default(),
    };
    format!("{text}{}", quote(&signature))
}

fn without_body(mut notice: Xml) -> Xml {
    notice.children.retain(|node| !matches!(node, Node::Element(element) if element.is("body", None)));
    notice
}
