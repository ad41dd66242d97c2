//! Stanzas where they lie: the rules read and edit Prosody's own tables, and never serialise them.

pub mod content;
#[cfg(test)]
pub(crate) mod tree;

use std::ffi::CStr;

pub trait Element: Sized {
    fn name(&self) -> &[u8];

    fn attribute(&self, key: &CStr) -> Option<&[u8]>;

    /// The key of an attribute in a namespace is the namespace, `\x01` and the name.
    fn retain_attributes(&mut self, keep: impl FnMut(&[u8]) -> bool);

    /// Visits the children in order, and removes those for which `keep` is false.
    fn retain_children(&mut self, keep: impl FnMut(Child<Self>) -> bool);

    fn visit_children(&mut self, mut visit: impl FnMut(Child<Self>)) {
        self.retain_children(|child| {
            visit(child);
            true
        });
    }

    /// `None` in the stream's own namespace.
    fn namespace(&self) -> Option<&[u8]> {
        self.attribute(c"xmlns")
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

/// The way by which a stanza reaches other occupants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// Available presence: a join, or a change of nickname or status.
    Presence,
    Leave,
    RoomMessage,
    PrivateMessage,
    Other,
}

impl Route {
    pub fn of(stanza: &impl Element) -> Self {
        let is_to_occupant = || stanza.attribute(c"to").is_some_and(|to| to.contains(&b'/'));
        match (stanza.name(), stanza.attribute(c"type")) {
            (b"presence", None) => Self::Presence,
            (b"presence", Some(b"unavailable" | b"error")) => Self::Leave,
            (b"message", _) if is_to_occupant() => Self::PrivateMessage,
            (b"message", Some(b"groupchat")) => Self::RoomMessage,
            _ => Self::Other,
        }
    }
}
