//! The one reading of a stanza: by which route it reaches people, what it carries, and how large it is.
//!
//! What the reading does not know counts as content.

mod archived;
mod content;
mod other_text;
mod reply;
mod request;
mod retraction;
mod view;
#[cfg(test)]
mod view_tests;

pub use archived::Archived;
pub use content::{Content, Extent, Kind};
pub use other_text::Origin;
pub use reply::Reply;
pub use request::{Invitation, QueueMarkup};
pub use retraction::{Retractable, Retraction};
pub use view::{Part, View, Word};

use crate::xmpp::ns;
use crate::xmpp::route::Route;
use crate::xmpp::stanza::Element;

/// A query for a vCard or for a client's features takes about a quarter of this.
const MAX_LOOKUP_BYTES: usize = 1024;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub route: Route,
    pub content: Content,
    /// Whether a presence asks to enter, even if its sender is in the room already.
    pub is_join: bool,
    /// What a room message asks of the moderation queue.
    pub queue_markup: Option<QueueMarkup>,
    /// What an invitation or a decline says.
    pub invitation: Option<Invitation>,
}

/// Stanzas in one lane never use up what those in another need.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lane {
    /// Text and presence.
    Main,
    /// Messages without text.
    Textless,
    /// Routes with allowances of their own.
    Side,
}

impl Reading {
    pub fn of(stanza: &mut impl Element) -> Self {
        let (route, content) = (Route::of(stanza), Content::of(stanza));
        let mut reading = Self { route, content, is_join: false, queue_markup: None, invitation: None };
        match route {
            Route::Presence => stanza.visit_elements(|child| reading.is_join |= child.is("x", ns::MUC)),
            Route::RoomMessage if reading.content.has_payload => reading.queue_markup = QueueMarkup::of(stanza),
            Route::Push if stanza.attribute(c"type") == Some(b"get") && reading.brings_nothing() => {
                reading.route = Route::Lookup;
            }
            Route::Other => (reading.route, reading.invitation) = request::to_the_room(stanza),
            _ => {}
        }
        reading
    }

    pub fn lane(&self) -> Lane {
        match self.route {
            Route::RoomMessage | Route::PrivateMessage if self.content.kind < Kind::Subject => Lane::Textless,
            Route::RoomMessage | Route::PrivateMessage | Route::Presence | Route::Push => Lane::Main,
            _ => Lane::Side,
        }
    }

    /// Whether it takes someone's words to others: to the room, to one occupant, or with an invitation.
    pub fn is_message(&self) -> bool {
        matches!(self.route, Route::RoomMessage | Route::PrivateMessage | Route::Invitation | Route::Decline)
    }

    /// Moderators review a text that is meant for the room.
    pub fn can_be_held(&self) -> bool {
        self.route == Route::RoomMessage && !self.content.body.is_empty()
    }

    fn brings_nothing(&self) -> bool {
        !self.content.has_words && self.content.payload_bytes + self.content.text.bytes <= MAX_LOOKUP_BYTES
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::xmpp::tree::xml;

    #[test]
    fn each_way_through_a_room_has_its_route() {
        let user = |request| format!("<x xmlns='{}'>{request}</x>", ns::MUC_USER);
        let form = format!("<x xmlns='jabber:x:data'><field><value>{}</value></field></x>", ns::MUC_REQUEST);
        let long = format!("<a xmlns='b' c='{}'/>", "d".repeat(MAX_LOOKUP_BYTES));
        for (open, payload, route) in [
            ("presence to='r/n'", "", Route::Presence),
            ("presence to='r/n' type='error'", "", Route::Leave),
            ("presence to='r/n' type='probe'", "", Route::Other),
            ("message to='r' type='groupchat'", "", Route::RoomMessage),
            ("message to='r/n' type='groupchat'", "", Route::Other),
            ("message to='r/n' type='odd'", "", Route::PrivateMessage),
            ("message to='r/n' type='error'", "<body>echo</body>", Route::Bounce),
            ("message to='r'", &user("<invite to='a'/>"), Route::Invitation),
            ("message to='r' type='normal'", &user("<decline xmlns='odd' to='a'/>"), Route::Decline),
            ("message to='r' type='chat'", &user("<invite to='a'/>"), Route::Other),
            ("message to='r'", &(user("<invite/>") + &form), Route::Other),
            ("message to='r'", &form, Route::VoiceRequest),
            ("iq to='r/n' type='get'", "<vCard xmlns='vcard-temp'>\n</vCard>", Route::Lookup),
            ("iq to='r/n' type='get'", "<vCard xmlns='vcard-temp'>spam</vCard>", Route::Push),
            ("iq to='r/n' type='get'", &long, Route::Push),
            ("iq to='r/n' type='set'", "<a xmlns='b'/>", Route::Push),
            ("iq to='r/n' type='result'", "", Route::Answer),
        ] {
            let stanza = format!("<{open}>{payload}</{}>", open.split(' ').next().unwrap());
            assert_eq!(Reading::of(&mut xml(&stanza)).route, route, "{stanza}");
        }
    }
}
