//! What an author is told.

use std::collections::BTreeMap;

use super::{Audience, Letter, Notices, Remark, body_of, reason, verdict};
use crate::base::text::{preview, quote};
use crate::rules::queue::entry::bare;
use crate::rules::queue::{Entry, Held, Outcome};
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

impl Notices<'_> {
    /// Programs know the answer by the id of their request. Dino would take it for the message itself.
    pub(in crate::rules::queue) fn pending(self, entry: &Entry, request_id: Option<&str>) -> Letter {
        let held = &entry.held;
        let text = format!("Your message waits for a moderator.{}", reminder(held));
        let stanza =
            self.action(entry, "pending", None, &text).with_some("id", request_id.filter(|_| !held.chat_client));
        Letter { to: [held.session.clone()].into(), stanza }
    }

    /// For the session that sent the message, and the others that its account has in the room.
    pub(super) fn outcome(self, entry: &Entry, outcome: Outcome, remark: &Remark, audience: &Audience) -> Vec<Letter> {
        let held = &entry.held;
        let mut is_chat_client = BTreeMap::from([(&held.session, held.chat_client)]);
        let own = audience.authors.iter().filter(|device| bare(&device.session) == held.account());
        is_chat_client.extend(own.map(|device| (&device.session, device.is_chat_client)));
        let letter = |wanted, stanza| {
            let sessions = is_chat_client.iter().filter(|(_, is_chat_client)| **is_chat_client == wanted);
            Letter { to: sessions.map(|(session, _)| session.to_string()).collect(), stanza }
        };

        let mut text = format!("Your message was {}{}", verdict(outcome), reminder(held));
        if let Some(reason) = &remark.reason {
            text += &format!("\nThe moderator says:{}", quote(reason));
        }
        if held.may_be_published {
            text += "\nThe room may have had it already, just before the server stopped.";
        }
        let stanza = self.action(entry, outcome.name(), reason(outcome, remark), &text);
        let for_programs = letter(false, stanza.clone().with_some("id", remark.request_id.as_ref()));
        let for_people = failures(held, outcome).chain([stanza]).map(|stanza| letter(true, stanza));
        for_people.chain([for_programs]).filter(|letter| !letter.to.is_empty()).collect()
    }

    /// The spec's `<action/>`, and for a plain message the same in words.
    fn action(self, Entry { id, held }: &Entry, state: &str, reason: Option<Xml>, text: &str) -> Xml {
        let message = if held.plain { self.notice(&held.room, text, false) } else { from_room(held, "groupchat") };
        let action = Xml::new("action").with("type", state).with("id", id).children(reason);
        message.child(Xml::in_namespace("x", ns::MODERATE).child(action))
    }
}

/// The error with a message's own id, without which a chat client shows it as pending, or as sent, for ever.
/// Dino shows a correction in place of its original, so that needs one too.
fn failures(held: &Held, outcome: Outcome) -> impl Iterator<Item = Xml> {
    let has_failed = !matches!(outcome, Outcome::Accepted | Outcome::Replaced) && !held.may_be_published;
    let ids = [held.message.get("id"), held.correction_id.as_deref()].into_iter().flatten().filter(move |_| has_failed);
    let text = Xml::leaf("text", format!("Your message was {}", verdict(outcome))).with("xmlns", ns::STANZA_ERRORS);
    let error = Xml::new("error").with("type", "cancel").with("by", &held.room);
    let error = error.children([Xml::in_namespace("not-allowed", ns::STANZA_ERRORS), text]);
    ids.map(move |id| from_room(held, "error").with("id", id).child(error.clone()))
}

/// Enough of a message for its author to know which it was.
fn reminder(held: &Held) -> String {
    quote(&preview(&body_of(held)))
}

fn from_room(held: &Held, kind: &str) -> Xml {
    Xml::new("message").with("from", &held.room).with("type", kind)
}
