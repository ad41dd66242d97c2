//! What a message carries, in words. Acceptance publishes every payload, so a
//! moderator must be shown every payload.

use super::{Node, Xml, ns, text};
use crate::checkpoint::reading::Kind;

/// The text of the first body, unless it is blank.
pub fn body(message: &Xml) -> Option<String> {
    message.find("body", None).map(Xml::text).filter(|text| !text.trim().is_empty())
}

/// Whether an element says nothing to a reader.
fn is_silent(element: &Xml) -> bool {
    let kind = Kind::of(element.name.as_bytes(), element.namespace().map(str::as_bytes));
    let is_routine = kind <= Kind::Signal || element.is("body", None) || element.is("reply", ns::REPLY);
    (is_routine && element.children.is_empty()) || is_quote_marker(element)
}

/// Says which part of a reply's body is the quote. A moderator reads all of the body.
fn is_quote_marker(element: &Xml) -> bool {
    let is_range = |node: &Node| match node {
        Node::Element(range) => range.is("body", ns::FALLBACK) && range.children.is_empty(),
        Node::Text(text) => text.trim().is_empty(),
    };
    element.is("fallback", ns::FALLBACK)
        && element.get("for") == Some(ns::REPLY)
        && element.children.iter().all(is_range)
}

/// One line for each payload beside the first body.
pub fn extras(message: &Xml) -> Vec<String> {
    let body = message.find("body", None);
    let is_body = |element: &Xml| body.is_some_and(|body| std::ptr::eq(body, element));
    let extras = message.elements().filter(|element| !is_body(element) && !is_silent(element));
    extras.map(describe).collect()
}

fn describe(element: &Xml) -> String {
    let label = match (element.namespace().unwrap_or_default(), element.name.as_str()) {
        (_, "body") => "another body",
        (ns::CORRECTION, _) => "correction of message",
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
