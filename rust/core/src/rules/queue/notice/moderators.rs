//! What moderators are told.
//!
//! A chat client alerts its user to their own nickname. So it gets that with what needs a decision, and never with
//! the user's own.

use std::collections::BTreeSet;

use super::{Notices, Recipient, Recipients, Remark, body_of, deliver, outcome_and_cause, reason};
use crate::base::stamp::stamp;
use crate::base::text::{one_line, own_words_first, preview};
use crate::checkpoint::effect::Delivery;
use crate::checkpoint::handles::Handles;
use crate::checkpoint::linked::{About, Kind, Post};
use crate::messages::Text;
use crate::msg;
use crate::rules::queue::batch::Batch;
use crate::rules::queue::entry::{Entry, ErrorCause, Held, Outcome};
use crate::rules::queue::id::Id;
use crate::rules::queue::payload;
use crate::rules::queue::queues::Queues;
use crate::rules::queue::selection::spell;
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

/// How many messages a summary or a digest lists.
const LIST_LENGTH: usize = 20;

impl Notices<'_> {
    /// For a message that has just been queued. If it `is_deferred`, chat clients learn of it from a digest.
    pub fn alerts(self, entry: &Entry, to: &Recipients, is_deferred: bool) -> Vec<Delivery> {
        let (room, text) = (&entry.held.room, review_text(entry));
        let people = to.people().filter(|_| !is_deferred);
        let mentions =
            people.map(|person| deliver([person], self.mention(room, person, &text).child(held_element(entry))));
        mentions.chain([deliver(to.programs(), self.notice(room, &text).child(held_element(entry)))]).collect()
    }

    /// Tells chat clients of the messages from `first` on.
    pub fn digest(self, room: &str, first: Id, to: &Recipients) -> Vec<Delivery> {
        let entries: Vec<_> = self.queues.listed(room).filter(|entry| entry.id >= first).collect();
        let ids: Vec<_> = entries.iter().map(|entry| entry.id).collect();
        let heading = msg!("queue-digest", count = ids.len(), ids = spell(&ids));
        let text = heading.and(list(entries.into_iter(), ids.len()));
        let digest =
            |person| deliver([person], self.mention(room, person, &text).child(count_element(self.queues, room)));
        to.people().filter(|_| !ids.is_empty()).map(digest).collect()
    }

    /// Tells programs how many copies these messages now stand for. People see that when they ask for the queue.
    pub fn recount(self, room: &str, ids: BTreeSet<Id>, to: &Recipients) -> Option<Delivery> {
        let count = |Entry { id, held }: &Entry| {
            Xml::in_namespace("copies", ns::GUARD).with("id", id).with("count", held.copies)
        };
        let counts: Vec<_> = ids.into_iter().flat_map(|id| self.queues.get(room, id)).map(count).collect();
        (!counts.is_empty()).then(|| deliver(to.programs(), self.notifier.notice(room, None, false).children(counts)))
    }

    pub fn summary(self, room: &str) -> Xml {
        self.notice(room, &summary_text(self.queues, room)).child(count_element(self.queues, room))
    }

    pub(super) fn settled(
        self,
        entries: &[&Entry],
        outcome: Outcome,
        remark: &Remark,
        to: &Recipients,
    ) -> Vec<Delivery> {
        let Some(room) = entries.first().map(|entry| &entry.held.room) else { return Vec::new() };
        let ids: Vec<_> = entries.iter().map(|entry| entry.id.to_string()).collect();
        let settled = |id| {
            Xml::in_namespace("settled", ns::GUARD)
                .with("id", id)
                .with("outcome", outcome.name())
                .with_some("cause", outcome.cause().map(ErrorCause::name))
                .with_some("by", remark.by.as_ref())
                .children(reason(outcome, remark))
        };
        let notice =
            |text: Option<Text>| self.notifier.notice(room, text.as_ref(), false).children(ids.iter().map(settled));
        if remark.is_step {
            return vec![deliver(to.programs(), notice(None))];
        }
        let copies: u32 = entries.iter().map(|entry| entry.held.copies).sum();
        let has_copies = copies > 0 && remark.by.is_some();
        let ((outcome, cause), listed) = (outcome_and_cause(outcome), Text::verbatim(ids.join(", ")));
        let text = msg!("queue-settled", count = ids.len(), ids = listed, outcome = outcome.clone(), cause = cause);
        let text = text.and(has_copies.then(|| msg!("queue-copies-follow", count = copies, outcome = outcome)));
        let (deciders, others): (Vec<_>, _) = to.moderators.iter().partition(|device| is_decider(device, remark));
        let own = (!deciders.is_empty()).then(|| deliver(deciders, notice(Some(signed(&text, remark, false)))));
        own.into_iter().chain([deliver(others, notice(Some(signed(&text, remark, true))))]).collect()
    }

    pub fn report(
        self,
        room: &str,
        batch: &Batch,
        remark: &Remark,
        typist: Option<&str>,
        to: &Recipients,
    ) -> Vec<Delivery> {
        let summary = batch.summary();
        let report = |device: &Recipient| {
            let text = signed(&summary, remark, !is_decider(device, remark));
            deliver([device], self.notifier.notice(room, Some(&text), typist == Some(&device.session)))
        };
        to.moderators.iter().map(report).collect()
    }

    fn mention(self, room: &str, device: &Recipient, text: &Text) -> Xml {
        self.notice(room, &msg!("mention", nick = Text::verbatim(one_line(&device.nick)), text = text.clone()))
    }
}

impl Recipients {
    fn people(&self) -> impl Iterator<Item = &Recipient> {
        self.moderators.iter().filter(|device| device.is_chat_client)
    }

    fn programs(&self) -> impl Iterator<Item = &Recipient> {
        self.moderators.iter().filter(|device| !device.is_chat_client)
    }
}

pub fn held_element(Entry { id, held }: &Entry) -> Xml {
    let from = format!("{}/{}", held.room, held.nick);
    Xml::in_namespace("held", ns::GUARD)
        .with("id", id)
        .with("nick", &held.nick)
        .with("stamp", stamp(held.time()))
        .with_some("cause", held.cause.as_ref())
        .with_some("may-be-published", held.may_be_published.then_some(true))
        .with_some("copies", (held.copies > 0).then_some(held.copies))
        .child(held.message.clone().with("xmlns", ns::CLIENT).with("from", from))
}

pub fn count_element(queues: &Queues, room: &str) -> Xml {
    Xml::in_namespace("queue", ns::GUARD).with("count", queues.listed(room).count())
}

/// The author, the body and every other payload.
pub fn full_quote(held: &Held) -> Text {
    let extras = payload::extras(&held.message);
    let said = msg!("mention", nick = Text::verbatim(&held.nick), text = Text::verbatim(body_of(held)));
    let remarks = [
        (!extras.is_empty()).then(|| msg!("queue-also-carries").and([Text::lines(extras).quoted()])),
        held.cause.as_ref().and_then(|cause| Text::find(format!("held-by-{cause}"))),
        (held.copies > 0).then(|| msg!("queue-copies", count = held.copies)),
        held.may_be_published.then_some(msg!("queue-accepted-before-crash")),
    ];
    said.quoted().and(remarks.into_iter().flatten())
}

pub fn review_text(Entry { id, held }: &Entry) -> Text {
    msg!("queue-waits", id = id.0).and([full_quote(held)])
}

pub fn summary_text(queues: &Queues, room: &str) -> Text {
    let count = queues.listed(room).count();
    msg!("queue-summary", count = count).and(list(queues.listed(room), count))
}

/// For a moderators' room.
pub fn post(entry: &Entry, handles: &Handles) -> Post {
    let about = About { held: Some(entry.id.0), handle: Some(handles.in_full(entry.held.account())), message: None };
    Post { kind: Kind::Held, text: review_text(entry), line: line(entry), about }
}

/// A line for each of the first of `count` entries.
fn list<'a>(entries: impl Iterator<Item = &'a Entry>, count: usize) -> impl Iterator<Item = Text> {
    Text::list(entries.map(line), count, LIST_LENGTH)
}

fn line(Entry { id, held }: &Entry) -> Text {
    let line = msg!(
        "queue-line",
        id = id.0,
        extras = payload::extras(&held.message).len(),
        doubts = u32::from(held.may_be_published),
        sent = held.copies.saturating_add(1),
        nick = Text::verbatim(preview(&held.nick)),
        text = Text::verbatim(preview(&own_words_first(&body_of(held)))),
    );
    line.quoted()
}

fn is_decider(device: &Recipient, remark: &Remark) -> bool {
    device.is_chat_client && remark.by.as_ref() == Some(&device.nick)
}

/// `text` with the reason, and perhaps with who decided.
fn signed(text: &Text, remark: &Remark, names_decider: bool) -> Text {
    let (by, reason) = (remark.by.as_ref().map(Text::verbatim), remark.reason.as_ref().map(Text::verbatim));
    let signature = match (by.filter(|_| names_decider), reason) {
        (Some(by), Some(reason)) => Some(msg!("signed-with-reason", by = by, reason = reason)),
        (Some(by), None) => Some(msg!("signed", by = by)),
        (None, reason) => reason,
    };
    text.clone().and(signature.map(Text::quoted))
}
