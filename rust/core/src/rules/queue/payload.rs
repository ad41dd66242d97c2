//! What a message carries, in words. Acceptance publishes every payload, so a
//! moderator must be shown every payload.

use crate::base::text::one_line;
use crate::checkpoint::reading::Kind;
use crate::messages::Text;
use crate::msg;
use crate::xmpp::ns;
use crate::xmpp::xml::{Node, Xml};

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
        Node::Words(_) => false,
    };
    element.is("fallback", ns::FALLBACK)
        && element.get("for") == Some(ns::REPLY)
        && element.children.iter().all(is_range)
}

/// One line for each payload beside the first body.
pub fn extras(message: &Xml) -> Vec<Text> {
    let body = message.find("body", None);
    let is_body = |element: &Xml| body.is_some_and(|body| std::ptr::eq(body, element));
    let extras = message.elements().filter(|element| !is_body(element) && !is_silent(element));
    extras.map(describe).collect()
}

fn describe(element: &Xml) -> Text {
    let mut words = Vec::new();
    collect_words(element, &mut words);
    let words = Text::verbatim(one_line(&words.join(" ")));
    match (element.namespace().unwrap_or_default(), element.name.as_str()) {
        (_, "body") => msg!("payload-body", words = words),
        (ns::CORRECTION, _) => msg!("payload-correction", words = words),
        ("jabber:x:oob" | "urn:xmpp:sfs:0", _) => msg!("payload-attachment", words = words),
        ("http://jabber.org/protocol/xhtml-im", _) => msg!("payload-formatted", words = words),
        ("urn:xmpp:eme:0", _) => msg!("payload-encrypted", words = words),
        (_, name) => msg!("payload-other", name = Text::verbatim(name), words = words),
    }
}

/// Attributes count: links, images and captions live in them.
fn collect_words<'a>(element: &'a Xml, words: &mut Vec<&'a str>) {
    let values = element.attr.iter().filter(|(key, _)| *key != "xmlns");
    words.extend(values.map(|(_, value)| value.as_str()));
    for node in &element.children {
        match node {
            Node::Text(text) => words.push(text),
            Node::Element(child) => collect_words(child, words),
            Node::Words(_) => {}
        }
    }
}
