//! What a room says to one person.

use super::effect::Delivery;
use super::room::{Device, Room};
use crate::config::clients::{Clients, MESSENGERS};
use crate::config::nickname::ServiceNickname;
use crate::config::options::{Reader, Value, parse};
use crate::config::setting::RoomData;
use crate::messages::{Catalogue, Language, Text};
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

/// Writes notices. They come from a reserved nickname, as some clients hide what the room itself says.
#[derive(Clone, Debug)]
pub struct Notifier {
    pub nickname: ServiceNickname,
    /// *Chat clients* know none of our markup, so a person reads what the room sends. Any other may be a program.
    chat_clients: Clients,
    pub catalogue: Catalogue,
    /// The folder whose files belong in the catalogue, or `""`.
    pub translations: String,
}

impl Notifier {
    pub fn read(options: &mut Reader) -> Self {
        let chat_clients = MESSENGERS.into_iter().chain(["profanity-im.github.io"]);
        Self {
            nickname: options.read("muc_msg_moderate_nickname", "Moderation", ServiceNickname::parse),
            chat_clients: Clients::read(options, "muc_guard_chat_clients", chat_clients),
            catalogue: Catalogue::default(),
            translations: options.read("muc_guard_translations", "", parse::text),
        }
    }

    /// The one that a reader has `stated`, else the room's, else English.
    pub fn language(&self, stated: Option<&str>, room: &dyn RoomData) -> Language {
        stated.and_then(|tag| self.catalogue.find(tag)).unwrap_or_else(|| self.room_language(room))
    }

    pub fn room_language(&self, room: &dyn RoomData) -> Language {
        self.catalogue.choose(room.get("language").as_ref().and_then(Value::as_text))
    }

    /// For words that are stored, or that all read.
    pub fn in_room_language(&self, room: &dyn Room, text: &Text) -> String {
        text.render(&self.room_language(room.data())).into()
    }

    pub fn is_chat_client(&self, device: &Device) -> bool {
        self.chat_clients.includes(device.caps_node.as_deref())
    }

    /// The same, for a session that need not be in the room.
    pub fn is_chat_session(&self, room: &dyn Room, session: &str) -> bool {
        let devices = room.occupant_at(session).into_iter().flat_map(|occupant| room.devices(&occupant.nick));
        devices.filter(|device| device.session == session).any(|device| self.is_chat_client(&device))
    }

    /// `is_requested` marks the answer to a typed command, which a client should not hide.
    pub fn notice(&self, room: &str, text: Option<&Text>, is_requested: bool) -> Xml {
        let marker = Xml::in_namespace("notice", ns::GUARD).with_some("requested", is_requested.then_some(true));
        self.message(room, text).child(marker)
    }

    /// An ordinary one, which no client takes for a notice.
    pub fn message(&self, room: &str, text: Option<&Text>) -> Xml {
        let message = Xml::new("message").with("from", format!("{room}/{}", self.nickname.name));
        message.with("type", "groupchat").children(text.map(|text| Xml::saying("body", text)))
    }

    pub fn notify(&self, room: &dyn Room, to: Vec<String>, text: &Text, is_requested: bool) -> Delivery {
        let notice = self.notice(room.address(), Some(text), is_requested);
        // Where no rule has the nickname reserved, it may be someone's.
        let is_taken = room.occupant(&self.nickname.name).is_some();
        Delivery::new(to, notice.with_some("from", is_taken.then(|| room.address())))
    }

    /// For someone who has asked, and need not be in the room.
    pub fn answer(&self, room: &dyn Room, session: &str, text: &Text) -> Delivery {
        match room.occupant_at(session) {
            Some(_) => self.notify(room, vec![session.into()], text, true),
            None => {
                let message = Xml::new("message").with("from", room.address()).child(Xml::saying("body", text));
                Delivery::new([session.into()], message)
            }
        }
    }

    /// The answer to a private message.
    pub fn whisper(&self, room: &dyn Room, session: &str, text: &Text) -> Delivery {
        let message = self.notice(room.address(), Some(text), true).with("type", "chat");
        Delivery::new([session.into()], message.child(Xml::in_namespace("x", ns::MUC_USER)))
    }
}

impl Default for Notifier {
    fn default() -> Self {
        Self::read(&mut Reader::of(&[]))
    }
}
