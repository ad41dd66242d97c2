//! Stanzas where they lie: the rules read and edit Prosody's own tables, and never serialise them.

use std::ffi::CStr;

use crate::xmpp::ns;
use crate::xmpp::xml::{Node, Xml};

/// How deep elements may nest below the stanza.
pub const MAX_DEPTH: usize = 64;

pub trait Element: Sized {
    fn name(&self) -> &[u8];

    fn attribute(&self, key: &CStr) -> Option<&[u8]>;

    /// Visits keys and values. The key of an attribute in a namespace is the namespace, `\x01` and the name.
    fn retain_attributes(&mut self, keep: impl FnMut(&[u8], &[u8]) -> bool);

    /// Visits the children in order, and removes those for which `keep` is false.
    fn retain_children(&mut self, keep: impl FnMut(Child<Self>) -> bool);

    fn visit_children(&mut self, mut visit: impl FnMut(Child<Self>)) {
        self.retain_children(|child| {
            visit(child);
            true
        });
    }

    fn visit_elements(&mut self, mut visit: impl FnMut(&mut Self)) {
        self.visit_children(|child| {
            if let Child::Element(element) = child {
                visit(element);
            }
        });
    }

    /// `None` in the stream's own namespace.
    fn namespace(&self) -> Option<&[u8]> {
        self.attribute(c"xmlns")
    }

    fn is(&self, name: &str, namespace: &str) -> bool {
        self.name() == name.as_bytes() && self.namespace() == Some(namespace.as_bytes())
    }
}

impl Element for Xml {
    fn name(&self) -> &[u8] {
        self.name.as_bytes()
    }

    fn attribute(&self, key: &CStr) -> Option<&[u8]> {
        self.get(key.to_str().ok()?).map(str::as_bytes)
    }

    fn retain_attributes(&mut self, mut keep: impl FnMut(&[u8], &[u8]) -> bool) {
        self.attr.retain(|key, value| keep(key.as_bytes(), value.as_bytes()));
    }

    fn retain_children(&mut self, mut keep: impl FnMut(Child<Self>) -> bool) {
        self.children.retain_mut(|child| match child {
            Node::Element(element) => keep(Child::Element(element)),
            Node::Text(text) => keep(Child::Text(text.as_bytes())),
            Node::Words(words) => keep(Child::Text(words.english().as_bytes())),
        });
    }
}

pub enum Child<'a, E> {
    Text(&'a [u8]),
    Element(&'a mut E),
}

/// The room that a stanza is for and the account that sent it: its `to` and `from`, without their resources.
pub fn room_and_account(stanza: &impl Element) -> (&[u8], &[u8]) {
    let bare = |key| {
        let address = stanza.attribute(key).unwrap_or_default();
        &address[..memchr::memchr(b'/', address).unwrap_or(address.len())]
    };
    (bare(c"to"), bare(c"from"))
}

/// All the text inside an element, down to [`MAX_DEPTH`].
pub fn text_of(element: &mut impl Element) -> String {
    fn collect(element: &mut impl Element, text: &mut String, depth: usize) {
        element.visit_children(|child| match child {
            Child::Text(part) => text.push_str(&String::from_utf8_lossy(part)),
            Child::Element(child) if depth < MAX_DEPTH => collect(child, text, depth + 1),
            Child::Element(_) => {}
        });
    }
    let mut text = String::new();
    collect(element, &mut text, 0);
    text
}

/// Those of RFC 6120.
pub const ERROR_TYPES: &[&str] = &["auth", "cancel", "continue", "modify", "wait"];
#[rustfmt::skip]
pub const CONDITIONS: &[&str] = &[
    "bad-request", "conflict", "feature-not-implemented", "forbidden", "gone", "internal-server-error", "item-not-found",
    "jid-malformed", "not-acceptable", "not-allowed", "not-authorized", "policy-violation", "recipient-unavailable",
    "redirect", "registration-required", "remote-server-not-found", "remote-server-timeout", "resource-constraint",
    "service-unavailable", "subscription-required", "undefined-condition", "unexpected-request",
];

pub fn error(error_type: &str, condition: &str) -> Xml {
    Xml::new("error").with("type", error_type).child(Xml::in_namespace(condition, ns::STANZA_ERRORS))
}

/// Leaves a stanza only what routing needs, and its id and language if they are of an ordinary length. The id of an iq
/// is part of its route. A presence also keeps what says how to join and which client sent it.
pub fn empty(stanza: &mut impl Element) {
    const MAX_ID_BYTES: usize = 128;
    const MAX_LANGUAGE_BYTES: usize = "zh-Hant-TW".len();
    let (is_presence, is_iq) = (stanza.name() == b"presence", stanza.name() == b"iq");
    stanza.retain_children(|child| match child {
        Child::Element(child) => is_presence && (child.is("x", ns::MUC) || is_plain_caps(child)),
        Child::Text(_) => false,
    });
    stanza.retain_attributes(|key, value| match key {
        b"to" | b"from" | b"type" => true,
        b"xml:lang" => value.len() <= MAX_LANGUAGE_BYTES,
        _ => key == b"id" && (is_iq || value.len() <= MAX_ID_BYTES),
    });
}

fn is_plain_caps(element: &mut impl Element) -> bool {
    const MAX_BYTES: usize = 256;
    if !element.is("c", ns::CAPS) {
        return false;
    }
    let mut bytes = 0;
    element.retain_children(|_| false);
    element.retain_attributes(|key, value| {
        bytes += key.len() + value.len();
        true
    });
    bytes <= MAX_BYTES
}
