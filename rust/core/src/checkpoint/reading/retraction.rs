//! Taking a message back (XEP-0424).
//!
//! Clients give a retraction a body, for readers that do not know it. A rule that would count that as a message
//! relays [`Retraction::payload`] instead, and no more often than [`Retractable`] allows.

use std::time::Duration;

use crate::base::expiring_map::ExpiringMap;
use crate::base::key::SenderKey;
use crate::base::time::Instant;
use crate::msg;
use crate::xmpp::ns;
use crate::xmpp::stanza::Element;
use crate::xmpp::xml::Xml;

const MAX_ID_BYTES: usize = 128;
/// The most retractions that one account can save up.
const MAX_MESSAGES: u8 = 5;
/// Past this, further accounts get none until some are pruned.
const MAX_ACCOUNTS: usize = 500_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Retraction {
    /// The id of the message to take back.
    pub target: String,
    is_fastened: bool,
}

impl Retraction {
    /// Of a message's child.
    pub(super) fn of(part: &mut impl Element) -> Option<Self> {
        let mut is_fastened = false;
        if part.is("apply-to", ns::FASTENING) {
            part.visit_elements(|child| is_fastened |= child.is("retract", ns::FASTENED_RETRACTION));
        }
        let id = (is_fastened || part.is("retract", ns::RETRACTION)).then(|| part.attribute(c"id"))??;
        is_id(id).then(|| Self { target: String::from_utf8_lossy(id).into(), is_fastened })
    }

    /// A stanza of the [`payload`](Self::payload). Its sender waits for their own `id` to come back.
    pub fn message(&self, id: Option<&str>) -> Xml {
        let id = id.filter(|id| is_id(id.as_bytes()));
        Xml::new("message").with("type", "groupchat").with_some("id", id).children(self.payload())
    }

    /// The retraction, with no word of its sender's.
    pub fn payload(&self) -> Vec<Xml> {
        let (namespace, request) = if self.is_fastened {
            let retract = Xml::in_namespace("retract", ns::FASTENED_RETRACTION);
            (ns::FASTENED_RETRACTION, Xml::in_namespace("apply-to", ns::FASTENING).child(retract))
        } else {
            (ns::RETRACTION, Xml::in_namespace("retract", ns::RETRACTION))
        };
        vec![
            request.with("id", &self.target),
            Xml::in_namespace("fallback", ns::FALLBACK).with("for", namespace),
            Xml::saying("body", &msg!("retraction-fallback")),
            Xml::in_namespace("store", ns::HINTS),
        ]
    }
}

fn is_id(id: &[u8]) -> bool {
    (1..=MAX_ID_BYTES).contains(&id.len()) && id.iter().all(u8::is_ascii_graphic)
}

#[derive(Default)]
struct Recent {
    messages: u8,
    until: Instant,
}

/// How many recent messages each account has that it could take back.
#[derive(Default)]
pub struct Retractable(ExpiringMap<SenderKey, Recent>);

impl Retractable {
    pub fn add(&mut self, sender: SenderKey, life: Duration, now: Instant) {
        if self.0.len() < MAX_ACCOUNTS || self.0.contains_key(&sender) {
            let recent = self.0.entry(sender).or_default();
            let earlier = if now < recent.until { recent.messages } else { 0 };
            *recent = Recent { messages: MAX_MESSAGES.min(earlier + 1), until: now + life };
        }
    }

    pub fn has(&self, sender: SenderKey, now: Instant) -> bool {
        self.0.get(&sender).is_some_and(|recent| recent.messages > 0 && now < recent.until)
    }

    pub fn take(&mut self, sender: SenderKey) {
        if let Some(recent) = self.0.get_mut(&sender) {
            recent.messages = recent.messages.saturating_sub(1);
        }
    }

    pub fn prune(&mut self, now: Instant) -> bool {
        self.0.prune(now, |_, recent| recent.until <= now)
    }

    pub fn entries(&self) -> usize {
        self.0.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::time::at;
    use crate::xmpp::tree::xml;

    #[test]
    fn both_forms_are_read_and_an_id_cannot_be_a_sentence() {
        let target = |part: &str| Retraction::of(&mut xml(part)).map(|retraction| retraction.target);
        let fastened = |inner| format!("<apply-to xmlns='{}' id='a1'>{inner}</apply-to>", ns::FASTENING);
        assert_eq!(target("<retract xmlns='urn:xmpp:message-retract:1' id='a1'/>").unwrap(), "a1");
        assert_eq!(target(&fastened("<retract xmlns='urn:xmpp:message-retract:0'/>")).unwrap(), "a1");
        assert_eq!(target(&fastened("<other/>")), None);
        assert_eq!(target("<retract xmlns='urn:xmpp:message-retract:1' id='buy this'/>"), None);
    }

    #[test]
    fn each_recent_message_allows_one_and_only_a_few_are_saved_up() {
        let (mut recent, sender) = (Retractable::default(), SenderKey::of(b"room", b"hag"));
        let mut allowed = |messages, sent_at, asked_at| {
            (0..messages).for_each(|_| recent.add(sender, Duration::from_secs(60), at(sent_at)));
            (0..99).take_while(|_| recent.has(sender, at(asked_at)).then(|| recent.take(sender)).is_some()).count()
        };
        assert_eq!([allowed(2, 0.0, 1.0), allowed(50, 1.0, 2.0), allowed(3, 2.0, 62.0)], [2, 5, 0]);
        assert_eq!(allowed(1, 70.0, 71.0), 1);
    }
}
