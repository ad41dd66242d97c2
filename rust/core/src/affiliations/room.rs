//! What versioning needs to know of a room.

pub use crate::xmpp::muc::Affiliation;

/// An account or a whole domain, and its affiliation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub address: String,
    pub affiliation: Affiliation,
}

impl Item {
    /// The address as text, unless XML could not carry it. Prosody checks the addresses that
    /// users send, but not those that modules put on the list.
    pub fn parse_address(bytes: &[u8]) -> Option<&str> {
        const LONGEST: usize = 1023 + 1 + 1023;
        let is_plausible = bytes.len() <= LONGEST && bytes.iter().all(|&byte| byte >= b' ');
        str::from_utf8(bytes).ok().filter(|_| is_plausible)
    }
}

pub trait Room {
    fn is_members_only(&self) -> bool;

    fn is_non_anonymous(&self) -> bool;

    /// The list's own entry for an address, whatever other entries or modules make of it.
    fn listed(&self, address: &str) -> Affiliation;

    /// Visits the whole list, in any order.
    fn for_each(&self, visit: impl FnMut(&str, Affiliation));

    /// Prosody lets plain members read the list in such a room, and in no other.
    fn is_private(&self) -> bool {
        self.is_members_only() && self.is_non_anonymous()
    }
}

/// An address without its resource.
pub(super) fn bare(address: &str) -> &str {
    address.split_once('/').map_or(address, |(bare, _)| bare)
}
