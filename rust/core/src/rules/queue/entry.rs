//! A held message, and the ways it can end.

use std::ops::Not;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::id::Id;
use crate::base::wording::Wording;
use crate::checkpoint::reading::Content;
use crate::messages::Text;
use crate::msg;
use crate::xmpp::address::bare;
use crate::xmpp::ns;
use crate::xmpp::xml::{Node, Xml};

/// A message that waits for review. Its fields are the stored format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Held {
    pub room: String,
    /// Tells this room from an earlier or later one at the same address.
    pub room_token: String,
    /// The full address that sent it.
    pub session: String,
    pub nick: String,
    /// Milliseconds since 1970.
    pub held_at: u64,
    /// Sent without the submission marker, so its author is answered in text.
    pub plain: bool,
    /// Sent by a chat client, which must be told of a failure even if it has left the room by then.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub chat_client: bool,
    /// It was accepted, and the server stopped before it knew the message to be out.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub may_be_published: bool,
    /// The id that it came with, if it corrected a held message and took that one's id.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub correction_id: Option<String>,
    /// The name of the hold's cause, unless that is the room's own setting.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cause: Option<String>,
    /// Whether it gives way when the queue is full.
    #[serde(rename = "from_newcomer", default, skip_serializing_if = "Not::not")]
    pub gives_way: bool,
    /// Whether it waits until it expires, even with no moderator in the room.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub waits_unattended: bool,
    /// Whether it waits for moderators who may be asleep.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub waits_long: bool,
    /// Whether the room has had it. Its author has not asked for it to wait, so their own bounds do not apply.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub is_taken_down: bool,
    /// The ID of the message behind which it waits, as a [copy](super::copies).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub copy_of: Option<u64>,
    /// How many further messages it stands for.
    #[serde(skip)]
    pub copies: u32,
    /// Empty unless it could be a copy, or have one.
    #[serde(skip)]
    pub wording: Wording,
    pub message: Xml,
}

impl Held {
    pub fn new(room: &str, room_token: String, session: String, nick: String, message: Xml, date: Duration) -> Self {
        Self {
            room: room.to_owned(),
            room_token,
            session,
            nick,
            held_at: date.as_millis() as u64,
            plain: true,
            chat_client: false,
            may_be_published: false,
            correction_id: None,
            cause: None,
            gives_way: false,
            waits_unattended: false,
            waits_long: false,
            is_taken_down: false,
            copy_of: None,
            copies: 0,
            wording: Wording::default(),
            message,
        }
    }

    pub fn account(&self) -> &str {
        bare(&self.session)
    }

    pub fn time(&self) -> Duration {
        Duration::from_millis(self.held_at)
    }

    pub fn content(&self) -> Content {
        Content::of(&mut self.message.clone())
    }

    pub(super) fn with_wording(self) -> Self {
        if self.gives_way { Self { wording: Wording::of(self.content().excerpt()), ..self } } else { self }
    }

    /// Makes `message` what moderators see and acceptance publishes, and notes whether it had the marker.
    pub(super) fn into_publishable(mut self) -> Self {
        let is_marker =
            |node: &Node| matches!(node, Node::Element(element) if element.namespace() == Some(ns::MODERATE));
        self.plain = !self.message.children.iter().any(is_marker);
        self.message.children.retain(|node| !is_marker(node));
        self.message.attr.retain(|key, _| !["from", "to", "xmlns"].contains(&key.as_str()));
        self
    }

    /// Whether its author's client knows it by this id.
    pub(super) fn answers_to(&self, id: &str) -> bool {
        let names = [Some(&self.message), self.message.find("origin-id", ns::STANZA_IDS)];
        names.into_iter().flatten().any(|element| element.get("id") == Some(id))
    }

    /// The id of the message that this one corrects.
    pub(super) fn corrects(&self) -> Option<&str> {
        self.message.find("replace", ns::CORRECTION)?.get("id")
    }

    /// Turns a correction into the message that it corrects, which nobody has seen. Later corrections name that one.
    pub(super) fn take_place_of(&mut self, original: &Self) {
        let is_link = |element: &Xml| element.is("replace", ns::CORRECTION) || element.is("origin-id", ns::STANZA_IDS);
        let message = &mut self.message;
        self.correction_id = message.get("id").map(str::to_owned);
        message.children.retain(|node| !matches!(node, Node::Element(element) if is_link(element)));
        message.children.extend(original.message.find("origin-id", ns::STANZA_IDS).cloned().map(Node::Element));
        message.attr.extend(original.message.get("id").map(|id| ("id".to_owned(), id.to_owned())));
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub id: Id,
    pub held: Held,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted,
    Rejected,
    Cancelled,
    /// Cancelled by a correction, which waits in its place under a new ID.
    Replaced,
    Error(ErrorCause),
}

/// Why a message ended in `error`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorCause {
    Expired,
    Unattended,
    Removed,
    Disabled,
    Destroyed,
    Refused,
    Displaced,
}

impl Outcome {
    pub fn name(self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::Rejected => "rejected",
            Self::Cancelled | Self::Replaced => "cancelled",
            Self::Error(_) => "error",
        }
    }

    pub fn cause(self) -> Option<ErrorCause> {
        match self {
            Self::Error(cause) => Some(cause),
            _ => None,
        }
    }
}

impl ErrorCause {
    pub fn name(self) -> &'static str {
        match self {
            Self::Expired => "expired",
            Self::Unattended => "unattended",
            Self::Removed => "removed",
            Self::Disabled => "disabled",
            Self::Destroyed => "destroyed",
            Self::Refused => "refused",
            Self::Displaced => "displaced",
        }
    }

    pub fn explanation(self) -> Text {
        match self {
            Self::Expired => msg!("ended-expired"),
            Self::Unattended => msg!("ended-unattended"),
            Self::Removed => msg!("ended-removed"),
            Self::Disabled => msg!("ended-disabled"),
            Self::Destroyed => msg!("ended-destroyed"),
            Self::Refused => msg!("ended-refused"),
            Self::Displaced => msg!("ended-displaced"),
        }
    }
}

/// Messages of one room that have just left the queue, all in the same way.
/// Only the queue makes one, and announcing it uses it up.
#[derive(Debug, PartialEq, Eq)]
#[must_use = "authors and moderators must be told"]
pub struct Ending {
    pub(super) entries: Vec<Entry>,
    pub(super) outcome: Outcome,
}

impl Ending {
    pub fn room(&self) -> &str {
        &self.entries[0].held.room
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// Another module's filter has stopped what a moderator accepted.
    pub fn overrule(&mut self) {
        self.outcome = Outcome::Error(ErrorCause::Refused);
    }
}
