//! Sets of 16-bit hashes. A set has no order, and each hash stands for many runs of letters.

use std::ops::Deref;
use std::sync::Arc;

use base64::prelude::*;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub const COUNT: usize = 1 << u16::BITS;

/// In rising order. It is stored as base64 of little-endian numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hashes(Arc<[u16]>);

/// The same, for adding to and for looking up.
pub struct Bits([u64; COUNT / 64]);

impl Hashes {
    pub fn without(&self, others: &Bits) -> Self {
        Self(self.iter().copied().filter(|&hash| !others.has(hash)).collect())
    }

    /// The lowest, which are an even part of any text's.
    pub fn lowest(&self, most: usize) -> Self {
        if self.len() > most { Self(self[..most].into()) } else { self.clone() }
    }

    pub fn count_in(&self, others: &Bits) -> usize {
        self.iter().filter(|&&hash| others.has(hash)).count()
    }
}

impl Deref for Hashes {
    type Target = [u16];

    fn deref(&self) -> &[u16] {
        &self.0
    }
}

impl Bits {
    pub fn of(hashes: &[u16]) -> Self {
        let mut bits = Self([0; COUNT / 64]);
        bits.add_all(hashes);
        bits
    }

    #[inline]
    pub fn add(&mut self, hash: u16) {
        self.0[usize::from(hash / 64)] |= 1 << (hash % 64);
    }

    pub fn add_all(&mut self, hashes: &[u16]) {
        hashes.iter().for_each(|&hash| self.add(hash));
    }

    /// `most` is no less than their number.
    pub fn to_hashes(&self, most: usize) -> Hashes {
        let (mut hashes, mut count) = (vec![0; most + 1], 0);
        for (first, mut word) in (0..=u16::MAX).step_by(64).zip(self.0) {
            // Most words have one bit or none. Writing before asking saves a branch that cannot be predicted.
            loop {
                hashes[count] = first | word.trailing_zeros() as u16;
                count += usize::from(word != 0);
                word &= word.wrapping_sub(1);
                if word == 0 {
                    break;
                }
            }
        }
        Hashes(hashes[..count].into())
    }

    #[inline]
    fn has(&self, hash: u16) -> bool {
        self.0[usize::from(hash / 64)] & 1 << (hash % 64) != 0
    }
}

impl Serialize for Hashes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer
            .serialize_str(&BASE64_STANDARD.encode(Vec::from_iter(self.iter().flat_map(|hash| hash.to_le_bytes()))))
    }
}

impl<'de> Deserialize<'de> for Hashes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let bytes = BASE64_STANDARD.decode(String::deserialize(deserializer)?).map_err(D::Error::custom)?;
        let (pairs, rest) = bytes.as_chunks();
        let hashes = Self(pairs.iter().copied().map(u16::from_le_bytes).collect());
        (rest.is_empty() && hashes.is_sorted_by(|a, b| a < b))
            .then_some(hashes)
            .ok_or(D::Error::custom("no set of hashes"))
    }
}
