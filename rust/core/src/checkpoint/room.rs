//! What the core may ask about a room. It changes one only through [effects](super::effect).

use crate::base::key::{RoomKey, SenderKey};
use crate::config::setting::RoomData;
use crate::xmpp::muc::{Affiliation, Role};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Occupant {
    /// Without the room's address.
    pub nick: String,
    pub account: String,
    pub role: Role,
}

/// One of an occupant's sessions.
#[derive(Clone, Debug)]
pub struct Device {
    /// Its full address.
    pub session: String,
    /// Tells which client it is (XEP-0115).
    pub caps_node: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RoomStatus {
    Open,
    /// It cannot be found or loaded, which may pass.
    Missing,
    Destroyed,
}

pub trait Room {
    fn address(&self) -> &str;

    fn status(&self) -> RoomStatus;

    fn data(&self) -> &dyn RoomData;

    fn occupants(&self) -> Vec<Occupant>;

    fn occupant(&self, nick: &str) -> Option<Occupant>;

    /// By the full address of one of their devices.
    fn occupant_at(&self, session: &str) -> Option<Occupant>;

    fn devices(&self, nick: &str) -> Vec<Device>;

    /// The one in force. A server's admin may be an owner, and a whole domain banned.
    fn affiliation(&self, account: &str) -> Affiliation;

    /// What the room's list has for exactly this account or domain.
    fn listed(&self, address: &str) -> Affiliation;

    fn list(&self) -> Vec<(String, Affiliation)>;

    fn default_role(&self, affiliation: Affiliation) -> Role;

    fn was_given_voice(&self, account: &str) -> bool;

    /// The account that has registered a nickname.
    fn registrant(&self, nick: &str) -> Option<String>;

    /// Random, and as lasting as the room.
    fn secret(&self) -> String;

    fn is_members_only(&self) -> bool;

    /// Whether everyone sees real addresses.
    fn is_non_anonymous(&self) -> bool;

    fn has_occupant_ids(&self) -> bool;

    /// An account's ID in XEP-0421, unless the server has turned those off.
    fn occupant_id(&self, account: &str) -> Option<String>;

    /// An address as Prosody prepares it.
    fn prepare(&self, address: &str) -> Option<String>;

    /// The address in the room that goes with a nickname.
    fn address_of(&self, nick: &str) -> String {
        format!("{}/{nick}", self.address())
    }

    fn key(&self) -> RoomKey {
        RoomKey::of(self.address().as_bytes())
    }

    fn key_of(&self, account: &str) -> SenderKey {
        SenderKey::in_room(self.key(), account.as_bytes())
    }

    /// An account can be in a room under several nicknames.
    fn occupants_of(&self, account: &str) -> Vec<Occupant> {
        self.occupants().into_iter().filter(|occupant| occupant.account == account).collect()
    }

    fn sessions(&self, nick: &str) -> Vec<String> {
        self.devices(nick).into_iter().map(|device| device.session).collect()
    }

    /// Whether this account could take the nickname.
    fn is_free(&self, nick: &str, account: &str) -> bool {
        self.occupant(nick).is_none() && self.registrant(nick).is_none_or(|registrant| registrant == account)
    }
}
