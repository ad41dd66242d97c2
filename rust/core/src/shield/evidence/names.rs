//! The words by which each room's occupants are called: the first of each nickname.

use std::collections::BTreeSet;

use crate::key::{AccountKey, RoomKey};

/// By room, the word's digest, and the whole nickname.
#[derive(Default)]
pub struct Names(BTreeSet<(RoomKey, u64, Option<AccountKey>)>);

impl Names {
    pub fn set(&mut self, room: RoomKey, word: u64, nick: &str, is_present: bool) {
        let name = (room, word, Some(AccountKey::of(nick.as_bytes())));
        _ = if is_present { self.0.insert(name) } else { self.0.remove(&name) };
    }

    pub fn has(&self, room: RoomKey, word: u64) -> bool {
        self.0.range((room, word, None)..).next().is_some_and(|name| (name.0, name.1) == (room, word))
    }

    pub fn forget(&mut self, room: RoomKey) {
        while let Some(&name) = self.0.range((room, 0, None)..).next().filter(|name| name.0 == room) {
            self.0.remove(&name);
        }
    }
}
