//! The ways by which a stanza makes a room send something. docs/developers/routes.md lists what bounds each.

use crate::xmpp::stanza::Element;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// Available presence: a join, or a change of nickname or status.
    Presence,
    /// Unavailable presence, or an error that takes its sender out of the room.
    Leave,
    RoomMessage,
    PrivateMessage,
    /// A message of type `error`.
    Bounce,
    /// An iq that asks an occupant for something, and brings nothing.
    Lookup,
    /// Any other iq that an occupant must answer.
    Push,
    /// An iq of type `result` or `error`.
    Answer,
    Invitation,
    Decline,
    VoiceRequest,
    /// What a room relays to nobody.
    Other,
}

impl Route {
    /// As far as the stanza's own name and attributes tell. The checkpoint's reading also looks inside.
    pub fn of(stanza: &impl Element) -> Self {
        let is_to_occupant = || stanza.attribute(c"to").is_some_and(|to| to.contains(&b'/'));
        match (stanza.name(), stanza.attribute(c"type")) {
            (b"presence", None) => Self::Presence,
            (b"presence", Some(b"unavailable" | b"error")) => Self::Leave,
            (b"message", Some(b"error")) => Self::Bounce,
            (b"message", Some(b"groupchat")) if is_to_occupant() => Self::Other,
            (b"message", Some(b"groupchat")) => Self::RoomMessage,
            (b"message", _) if is_to_occupant() => Self::PrivateMessage,
            (b"iq", Some(b"result" | b"error")) => Self::Answer,
            (b"iq", _) if is_to_occupant() => Self::Push,
            _ => Self::Other,
        }
    }
}
