//! Fixed-size keys for addresses, which can be kilobytes long.

use std::hash::{BuildHasher, Hasher, RandomState};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RoomKey(u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct AccountKey(u64);

/// An account in a room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SenderKey {
    pub room: RoomKey,
    account: AccountKey,
}

impl RoomKey {
    /// The first and last keys of this room's senders.
    pub fn senders(self) -> (SenderKey, SenderKey) {
        let sender = |account| SenderKey { room: self, account: AccountKey(account) };
        (sender(u64::MIN), sender(u64::MAX))
    }
}

/// Hashes the bytes that Prosody has prepared, so no address can fail to parse.
/// The hash has a secret key, so nobody can craft an address that shares another's state.
#[derive(Default)]
pub struct Keys(RandomState);

impl Keys {
    pub fn room(&self, room: &[u8]) -> RoomKey {
        RoomKey(self.hash(room))
    }

    pub fn sender(&self, room: &[u8], account: &[u8]) -> SenderKey {
        SenderKey { room: self.room(room), account: AccountKey(self.hash(account)) }
    }

    fn hash(&self, address: &[u8]) -> u64 {
        let mut hasher = self.0.build_hasher();
        hasher.write(address);
        hasher.finish()
    }
}
