//! A message in a room's history or archive.

use super::content::{Content, Kind};
use crate::xmpp::ns;
use crate::xmpp::stanza::Element;
use crate::xmpp::xml::Xml;

/// XEP-0425's, before and since its version 0.3.
const TOMBSTONES: [(&str, &str); 2] = [("moderated", "urn:xmpp:message-moderate:0"), ("retracted", ns::RETRACTION)];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Archived {
    /// The ID that the room gave it.
    pub id: Option<String>,
    /// `None` for the room's own.
    pub nick: Option<String>,
    pub occupant_id: Option<String>,
    pub content: Content,
    /// All but read markers, the room's own messages, and tombstones.
    pub is_worth_retracting: bool,
    /// Whether a reader counts it as a message. A reaction, a correction or a retraction only changes another.
    pub is_counted: bool,
    /// All of it, if it was [found](crate::checkpoint::effect::Effect::FindMessages) and is not too large.
    pub stanza: Option<Xml>,
}

impl Archived {
    /// `key` is its ID in the archive, if it comes from there.
    pub fn of(message: &mut impl Element, key: Option<String>) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let from = text(message.attribute(c"from").unwrap_or_default());
        let (room, nick) = from.split_once('/').map_or((&*from, None), |(room, nick)| (room, Some(nick.to_owned())));
        let content = Content::of(message);
        let kind = content.kind;
        let (mut id, mut occupant_id, mut is_correction) = (key, None, false);
        // Anyone can write a tombstone's markup, so a message only passes for one if it has nothing else.
        let mut says_something = kind > Kind::Payload;
        message.visit_elements(|child| {
            let is_tombstone = TOMBSTONES.iter().any(|(name, namespace)| child.is(name, namespace));
            let is_payload = Kind::of(child.name(), child.namespace()) == Kind::Payload;
            says_something |= is_payload && !is_tombstone && !child.is("x", ns::MUC_USER);
            is_correction |= child.is("replace", ns::CORRECTION);
            if child.is("occupant-id", ns::OCCUPANT_ID) {
                occupant_id = child.attribute(c"id").map(text);
            } else if child.is("stanza-id", ns::STANZA_IDS) && child.attribute(c"by") == Some(room.as_bytes()) {
                id = id.take().or(child.attribute(c"id").map(text));
            }
        });
        let is_worth_retracting = says_something && nick.is_some();
        let is_counted = kind == Kind::Body && !is_correction && content.retraction.is_none();
        Self { id, nick, occupant_id, content, is_worth_retracting, is_counted, stanza: None }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::xmpp::tree::xml;

    #[test]
    fn a_forged_tombstone_does_not_save_a_message_from_a_purge() {
        let tombstone = "<moderated xmlns='urn:xmpp:message-moderate:0'/><occupant-id xmlns='urn:xmpp:occupant-id:0'/>";
        for (from, payload, is_retracted) in [
            ("r/n", tombstone.to_owned(), false),
            ("r/n", format!("{tombstone}<body>spam</body>"), true),
            ("r/n", format!("{tombstone}<x xmlns='jabber:x:oob'/>"), true),
            ("r/n", "<displayed xmlns='urn:xmpp:chat-markers:0'/>".into(), false),
            ("r", "<apply-to xmlns='urn:xmpp:fasten:0'/>".into(), false),
        ] {
            let mut message = xml(&format!("<message from='{from}'>{payload}</message>"));
            assert_eq!(Archived::of(&mut message, None).is_worth_retracting, is_retracted, "{payload}");
        }
    }
}
