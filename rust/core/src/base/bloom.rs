//! A set of fixed size that may hold more than was put in, and never less.

use std::hash::{BuildHasher, RandomState};

const BITS: usize = 1 << 18;
const PROBES: usize = 3;

pub struct Bloom {
    words: Box<[u64]>,
    /// Secret, so that nobody can craft a text that hits another's bits.
    hasher: RandomState,
}

impl Default for Bloom {
    fn default() -> Self {
        Self { words: vec![0; BITS / 64].into(), hasher: RandomState::new() }
    }
}

impl Bloom {
    pub fn insert(&mut self, text: &str) {
        self.bits(text).into_iter().for_each(|bit| self.words[bit / 64] |= 1 << (bit % 64));
    }

    pub fn may_contain(&self, text: &str) -> bool {
        self.bits(text).into_iter().all(|bit| self.words[bit / 64] & (1 << (bit % 64)) != 0)
    }

    fn bits(&self, text: &str) -> [usize; PROBES] {
        let hash = self.hasher.hash_one(text);
        std::array::from_fn(|probe| (hash >> (probe as u32 * BITS.ilog2())) as usize % BITS)
    }
}
