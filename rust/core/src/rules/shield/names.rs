//! What each room's occupants are called: the first two words of each nickname.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;

use crate::base::grams::MIXER;
use crate::base::key::{AccountKey, RoomKey};
use crate::base::letters::letter;

const PREFIX_BITS: u32 = 14;

/// Keeps anyone from crafting a text that has another's hashes. Tests must see the same ones on every run.
pub static SEED: LazyLock<u64> = LazyLock::new(|| if cfg!(test) { 1 } else { RandomState::new().hash_one(0) });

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
    pub fn set(&mut self, room: RoomKey, nick: &str, is_present: bool) {
        let words = digest(*SEED, nick.split_whitespace().take(2).flat_map(str::chars).filter_map(letter));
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

/// Goes on from `start`, so that two words give what they would as one.
pub fn digest(start: u64, letters: impl Iterator<Item = char>) -> u64 {
    letters.fold(start, |hash, letter| (hash.rotate_left(23) ^ u64::from(letter)).wrapping_mul(MIXER))
}

fn prefix(digest: u64) -> usize {
    (digest >> (64 - PREFIX_BITS)) as usize
}
