//! What a room says to one person.

use crate::nickname::ServiceNickname;
use crate::ns;
use crate::options::Reader;
use crate::stanza::xml::Xml;

/// Writes notices. They come from a reserved nickname, as some clients hide what the room itself says.
#[derive(Clone, Debug)]
pub struct Notifier {
    pub nickname: ServiceNickname,
}

impl Notifier {
    pub fn read(options: &mut Reader) -> Self {
        Self { nickname: options.read("muc_msg_moderate_nickname", "Moderation", ServiceNickname::parse) }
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
