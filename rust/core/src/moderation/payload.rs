//! What a message carries, in words. Acceptance publishes every payload, so a
//! moderator must be shown every payload.

use super::{Node, Xml, text};

/// Namespaces that say nothing to a reader.
const SIGNALS: [&str; 7] = [
    "http://jabber.org/protocol/chatstates", // XEP-0085
    "urn:xmpp:receipts",                     // XEP-0184
    "urn:xmpp:chat-markers:0",               // XEP-0333
    "urn:xmpp:hints",                        // XEP-0334
    "urn:xmpp:carbons:2",                    // XEP-0280
    "urn:xmpp:sid:0",                        // XEP-0359
    "urn:xmpp:occupant-id:0",                // XEP-0421
];

/// The text of the first body, unless it is blank.
pub fn body(message: &Xml) -> Option<String> {
    message.find("body", "").map(Xml::text).filter(|text| !text.trim().is_empty())
}

/// Whether a client sends this element without its user having said anything.
pub(super) fn is_signal(element: &Xml) -> bool {
    SIGNALS.contains(&element.namespace())
        || element.is("thread", "")
        || (element.is("body", "") && element.text().trim().is_empty())
}

/// One line for each payload beside the first body.
pub fn extras(message: &Xml) -> Vec<String> {
    let body = message.find("body", "");
    let is_body = |element: &Xml| body.is_some_and(|body| std::ptr::eq(body, element));
    let is_silent = |element: &Xml| is_signal(element) && element.children.is_empty();
    let extras = message.elements().filter(|element| !is_body(element) && !is_silent(element));
    extras.map(describe).collect()
}

fn describe(element: &Xml) -> String {
    let label = match (element.namespace(), element.name.as_str()) {
        ("", "body") => "another body",
        ("urn:xmpp:message-correct:0", _) => "correction of message",
        ("jabber:x:oob" | "urn:xmpp:sfs:0", _) => "attachment",
        ("http://jabber.org/protocol/xhtml-im", _) => "formatted text",
        ("urn:xmpp:eme:0", _) => "encrypted content",
        (_, name) => name,
    };
    let mut words = Vec::new();
    collect_words(element, &mut words);
    text::one_line(&format!("{label}: {}", words.join(" ")))
}

/// Attributes count: links, images and captions live in them.
fn collect_words<'a>(element: &'a Xml, words: &mut Vec<&'a str>) {
    let values = element.attr.iter().filter(|(key, _)| *key != "xmlns");
    words.extend(values.map(|(_, value)| value.as_str()));
    for node in &element.children {
        match node {
            Node::Text(text) => words.push(text),
            Node::Element(child) => collect_words(child, words),
        }
    }
}
