//! What a room says to one person.

use crate::config::clients::{Clients, MESSENGERS};
use crate::config::nickname::ServiceNickname;
use crate::config::options::Reader;
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

/// Writes notices. They come from a reserved nickname, as some clients hide what the room itself says.
#[derive(Clone, Debug)]
pub struct Notifier {
    pub nickname: ServiceNickname,
    /// *Chat clients* know none of our markup, so a person reads what the room sends. Any other may be a program.
    pub chat_clients: Clients,
}

impl Notifier {
    pub fn read(options: &mut Reader) -> Self {
        let chat_clients = MESSENGERS.into_iter().chain(["profanity-im.github.io"]);
        Self {
            nickname: options.read("muc_msg_moderate_nickname", "Moderation", ServiceNickname::parse),
            chat_clients: Clients::read(options, "muc_guard_chat_clients", chat_clients),
        }
    }

    /// `is_requested` marks the answer to a typed command, which a client should not hide.
    pub fn notice(&self, room: &str, text: &str, is_requested: bool) -> Xml {
        Xml::new("message")
            .with("from", format!("{room}/{}", self.nickname.name))
            .with("type", "groupchat")
            .child(Xml::leaf("body", text))
            .child(Xml::in_namespace("notice", ns::GUARD).with_some("requested", is_requested.then_some(true)))
    }
}

impl Default for Notifier {
    fn default() -> Self {
        Self::read(&mut Reader::of(&[]))
    }
}
