//! What an author is told.

use std::collections::BTreeMap;

use super::{Notices, Recipients, Remark, body_of, outcome_and_cause, reason};
use crate::base::text::preview;
use crate::checkpoint::effect::Delivery;
use crate::messages::Text;
use crate::msg;
use crate::rules::queue::entry::{Entry, Held, Outcome};
use crate::xmpp::address::bare;
use crate::xmpp::ns;
use crate::xmpp::stanza::error;
use crate::xmpp::xml::Xml;

impl Notices<'_> {
    /// Programs know the answer by the id of their request. Dino would take it for the message itself.
    pub fn pending(self, entry: &Entry, request_id: Option<&str>) -> Delivery {
        let held = &entry.held;
        let text = msg!("queue-pending").and([reminder(held)]);
        let stanza =
            self.action(entry, "pending", None, &text).with_some("id", request_id.filter(|_| !held.chat_client));
        Delivery::new([held.session.clone()], stanza)
    }

    /// For the session that sent the message, and the others that its account has in the room.
    pub(super) fn outcome(
        self,
        entry: &Entry,
        outcome: Outcome,
        remark: &Remark,
        recipients: &Recipients,
    ) -> Vec<Delivery> {
        let held = &entry.held;
        let mut is_chat_client = BTreeMap::from([(&held.session, held.chat_client)]);
        let own = recipients.authors.iter().filter(|device| bare(&device.session) == held.account());
        is_chat_client.extend(own.map(|device| (&device.session, device.is_chat_client)));
        let delivery = |wanted, stanza| {
            let sessions = is_chat_client.iter().filter(|(_, is_chat_client)| **is_chat_client == wanted);
            let last_language = held.message.get("xml:lang").map(str::to_owned);
            Delivery { to: sessions.map(|(session, _)| session.to_string()).collect(), stanza, last_language }
        };

        let remarks = [
            Some(reminder(held)),
            remark.reason.as_ref().map(|reason| msg!("queue-moderator-says").and([Text::quote(reason)])),
            held.may_be_published.then_some(msg!("queue-may-have-gone-out")),
        ];
        let text = verdict(outcome).and(remarks.into_iter().flatten());
        let stanza = self.action(entry, outcome.name(), reason(outcome, remark), &text);
        let for_programs = delivery(false, stanza.clone().with_some("id", remark.request_id.as_ref()));
        let for_people = failures(held, outcome).chain([stanza]).map(|stanza| delivery(true, stanza));
        for_people.chain([for_programs]).filter(|delivery| !delivery.to.is_empty()).collect()
    }

    /// The spec's `<action/>`, and for a plain message the same in words.
    fn action(self, Entry { id, held }: &Entry, state: &str, reason: Option<Xml>, text: &Text) -> Xml {
        let message = if held.plain { self.notice(&held.room, text) } else { from_room(held, "groupchat") };
        let action = Xml::new("action").with("type", state).with("id", id).children(reason);
        message.child(Xml::in_namespace("x", ns::MODERATE).child(action))
    }
}

/// The error with a message's own id, without which a chat client shows it as pending, or as sent, for ever.
/// Dino shows a correction in place of its original, so that needs one too.
fn failures(held: &Held, outcome: Outcome) -> impl Iterator<Item = Xml> {
    let has_failed = !matches!(outcome, Outcome::Accepted | Outcome::Replaced) && !held.may_be_published;
    let ids = [held.message.get("id"), held.correction_id.as_deref()].into_iter().flatten().filter(move |_| has_failed);
    let text = Xml::saying("text", &verdict(outcome)).with("xmlns", ns::STANZA_ERRORS);
    let error = error("cancel", "not-allowed").with("by", &held.room).child(text);
    ids.map(move |id| from_room(held, "error").with("id", id).child(error.clone()))
}

fn verdict(outcome: Outcome) -> Text {
    let (outcome, cause) = outcome_and_cause(outcome);
    msg!("queue-outcome", outcome = outcome, cause = cause)
}

/// Enough of a message for its author to know which it was.
fn reminder(held: &Held) -> Text {
    Text::quote(&preview(&body_of(held)))
}

fn from_room(held: &Held, kind: &str) -> Xml {
    Xml::new("message").with("from", &held.room).with("type", kind)
}
