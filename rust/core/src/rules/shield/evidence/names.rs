//! What each room's occupants are called: the first two words of each nickname.

use std::collections::BTreeSet;

use crate::base::key::{AccountKey, RoomKey};

const PREFIX_BITS: u32 = 14;

pub struct Names {
    /// By room, the words' digest, and the whole nickname.
    all: BTreeSet<(RoomKey, u64, Option<AccountKey>)>,
    /// How many digests start with each run of bits. Most words are no name, and this is all that they cost.
    prefix_counts: Box<[u32]>,
}

impl Default for Names {
    fn default() -> Self {
        Self { all: BTreeSet::new(), prefix_counts: vec![0; 1 << PREFIX_BITS].into() }
    }
}

impl Names {
    pub fn set(&mut self, room: RoomKey, words: u64, nick: &str, is_present: bool) {
        let name = (room, words, Some(AccountKey::of(nick.as_bytes())));
        if is_present {
            self.prefix_counts[prefix(words)] += u32::from(self.all.insert(name));
        } else {
            self.prefix_counts[prefix(words)] -= u32::from(self.all.remove(&name));
        }
    }

    pub fn has(&self, room: RoomKey, words: u64) -> bool {
        self.prefix_counts[prefix(words)] > 0
            && self.all.range((room, words, None)..).next().is_some_and(|name| (name.0, name.1) == (room, words))
    }

    pub fn forget(&mut self, room: RoomKey) {
        while let Some(&name) = self.all.range((room, 0, None)..).next().filter(|name| name.0 == room) {
            self.prefix_counts[prefix(name.1)] -= u32::from(self.all.remove(&name));
        }
    }
}

fn prefix(digest: u64) -> usize {
    (digest >> (64 - PREFIX_BITS)) as usize
}
