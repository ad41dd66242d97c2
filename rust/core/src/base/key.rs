//! Fixed-size keys for addresses, which can be kilobytes long.
//!
//! A key is a hash of the bytes that Prosody has prepared, so no address can fail to parse. The hash is secret to
//! the process, so nobody can craft an address that shares another's state, and no key may be stored.

use std::hash::{BuildHasher, Hasher, RandomState};
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use siphasher::sip::SipHasher13;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RoomKey(u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct AccountKey(u64);

/// Any other text, such as the ID of a message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct IdKey(u64);

/// An account in a room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SenderKey {
    pub room: RoomKey,
    pub account: AccountKey,
}

impl RoomKey {
    pub fn of(room: &[u8]) -> Self {
        Self(hash(room))
    }

    /// The keys of all this room's senders.
    pub fn senders(self) -> RangeInclusive<SenderKey> {
        let sender = |account| SenderKey { room: self, account: AccountKey(account) };
        sender(u64::MIN)..=sender(u64::MAX)
    }
}

impl AccountKey {
    pub const FIRST: Self = Self(0);

    pub fn of(account: &[u8]) -> Self {
        Self(hash(account))
    }
}

impl IdKey {
    pub fn of(id: &str) -> Self {
        Self(hash(id.as_bytes()))
    }
}

impl SenderKey {
    pub fn of(room: &[u8], account: &[u8]) -> Self {
        Self::in_room(RoomKey::of(room), account)
    }

    pub fn in_room(room: RoomKey, account: &[u8]) -> Self {
        Self { room, account: AccountKey::of(account) }
    }
}

fn hash(address: &[u8]) -> u64 {
    static SECRET: LazyLock<RandomState> = LazyLock::new(RandomState::new);
    let mut hasher = SECRET.build_hasher();
    hasher.write(address);
    hasher.finish()
}

/// One that is the same after a restart, and so may be stored. Anyone can compute it.
pub fn lasting_hash(bytes: &[u8]) -> u64 {
    SipHasher13::new().hash(bytes)
}
