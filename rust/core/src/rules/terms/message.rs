//! The message that shows terms.

use std::time::Duration;

use crate::base::stamp::stamp;
use crate::xmpp::xml::Xml;

/// From a nickname, as some clients hide what the room itself says. Delayed, so that clients and bots do not
/// look for that occupant. Without a stanza-id, as it is in no archive for a client to page from.
pub fn message(from: &str, kind: &str, text: &str, now: Duration) -> Xml {
    let hints = ["no-copy", "no-store", "no-permanent-store"].map(|hint| Xml::in_namespace(hint, "urn:xmpp:hints"));
    Xml::new("message")
        .with("type", "groupchat")
        .with("from", from)
        .child(Xml::leaf("body", text))
        .child(Xml::new("x-livechat-terms").with("type", kind))
        .child(Xml::in_namespace("delay", "urn:xmpp:delay").with("from", from).with("stamp", stamp(now)))
        .children(hints)
}
