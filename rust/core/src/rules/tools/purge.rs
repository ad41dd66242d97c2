//! Which of an account's archived messages a purge retracts.

use crate::checkpoint::reading::{Content, Kind};
use crate::xmpp::ns;
use crate::xmpp::stanza::Element;

/// XEP-0425's, before and since its version 0.3.
const TOMBSTONES: [(&str, &str); 2] =
    [("moderated", "urn:xmpp:message-moderate:0"), ("retracted", "urn:xmpp:message-retract:1")];

/// All but read markers, the room's own messages, and tombstones. Anyone can write a tombstone's markup, so a message
/// only passes for one if it has nothing else.
pub fn is_worth_retracting(message: &mut impl Element) -> bool {
    let mut says_something = Content::of(message).kind > Kind::Payload;
    message.visit_elements(|child| {
        let is_tombstone = TOMBSTONES.iter().any(|(name, namespace)| child.is(name, namespace));
        let is_payload = Kind::of(child.name(), child.namespace()) == Kind::Payload;
        says_something |= is_payload && !is_tombstone && !child.is("x", ns::MUC_USER);
    });
    says_something && message.attribute(c"from").is_some_and(|from| from.contains(&b'/'))
}
