//! What the gate is asked about.

use crate::slow_mode::Seconds;
use crate::stanza::Route;
use crate::stanza::content::Content;

/// Someone's attempt to do something in a room. The addresses are bare.
#[derive(Clone, Copy, Debug)]
pub struct Attempt<'a> {
    pub room: &'a [u8],
    pub account: &'a [u8],
    pub standing: Standing,
    pub event: Event<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    /// `new_nick` is the nickname, if nobody in the room has it yet.
    Presence {
        is_join: bool,
        new_nick: Option<&'a [u8]>,
    },
    /// `slow_mode` is the room's own duration, if it sets one.
    RoomMessage {
        content: Content,
        slow_mode: Option<Seconds>,
    },
    PrivateMessage {
        content: Content,
    },
}

impl Event<'_> {
    pub(crate) fn content(&self) -> Option<&Content> {
        match self {
            Self::Presence { .. } => None,
            Self::RoomMessage { content, .. } | Self::PrivateMessage { content } => Some(content),
        }
    }

    pub(super) fn route(&self) -> Route {
        match self {
            Self::Presence { .. } => Route::Presence,
            Self::RoomMessage { .. } => Route::RoomMessage,
            Self::PrivateMessage { .. } => Route::PrivateMessage,
        }
    }
}

/// What an affiliation and a role exempt from. The default is a guest.
#[derive(Clone, Copy, Debug, Default)]
pub struct Standing {
    pub(super) escapes_limits: bool,
    pub(super) escapes_slow_mode: bool,
}

impl Standing {
    pub fn new(affiliation: &[u8], is_moderator: bool) -> Self {
        let is_admin = matches!(affiliation, b"admin" | b"owner");
        Self { escapes_limits: is_admin || affiliation == b"member", escapes_slow_mode: is_admin || is_moderator }
    }
}
