//! All that the filter keeps of a message. How it is hashed is a stored format.

use serde::{Deserialize, Serialize};

use super::hashes::{Bits, Hashes};
use crate::base::grams::{Grams, MIXER};
use crate::base::key::lasting_hash;
use crate::base::letters::{is_dense, is_visible, letter};
use crate::checkpoint::reading::{Content, Part};

/// The model reads no further.
const MAX_CHARS: usize = 400;
/// A link says as much as a short sentence, however few its letters.
const RUNS_OF_A_LINK: u64 = 14;
const MAX_LINKS: usize = 2;
const SEED: u64 = 0;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sample {
    /// For the model: each run of one to four characters, with spaces and punctuation.
    pub features: Hashes,
    /// For knowing the text again: its [`Grams`].
    pub runs: Hashes,
}

impl Sample {
    /// Of the body, which is all that a moderator is sure to have seen, and of any link.
    pub fn of(content: &Content) -> Self {
        Self::of_parts(content, 1)
    }

    /// Of all that a client could show, if that is more.
    pub fn of_all(content: &Content) -> Option<Self> {
        content.parts().nth(1).map(|_| Self::of_parts(content, usize::MAX))
    }

    fn of_parts(content: &Content, count: usize) -> Self {
        let parts = || content.parts().take(count);
        let length = parts().map(|part| part.letters().len()).sum();
        let grams = Grams::of(parts().flat_map(|part| part.letters().chars()), length, SEED);
        let mut runs = Bits::of(&[]);
        grams.hashes.iter().for_each(|&hash| runs.add((hash >> 16) as u16));
        for link in content.links().take(MAX_LINKS) {
            let hash = lasting_hash(link.address().as_bytes());
            (0..RUNS_OF_A_LINK).for_each(|index| runs.add(shorten(hash ^ index)));
        }
        Self { features: features(parts()), runs: runs.to_hashes(grams.hashes.len() + 32) }
    }

    /// Equal texts have one.
    pub fn key(&self) -> u64 {
        self.features.iter().fold(0, |key: u64, &hash| (key.rotate_left(23) ^ u64::from(hash)).wrapping_mul(MIXER))
    }
}

fn features<'a>(parts: impl Iterator<Item = Part<'a>>) -> Hashes {
    let plain = |c: char| match c {
        _ if c.is_ascii_digit() => Some('0'),
        _ if c.is_whitespace() => Some(' '),
        _ => letter(c).or_else(|| is_visible(c).then_some(c)),
    };
    let characters = parts.flat_map(|part| part.written.chars().chain([' '])).filter_map(plain);
    let (mut bits, mut window, mut count) = (Bits::of(&[]), u64::from(b' '), 0);
    for c in characters {
        if c == ' ' && window as u16 == u16::from(b' ') {
            continue;
        }
        window = window << 16 | u64::from(c as u16);
        // One Chinese character is a word.
        for length in 1..=if is_dense(c) { 2 } else { 4 } {
            bits.add(shorten(window & u64::MAX >> (64 - 16 * length)));
        }
        count += 1;
        if count == MAX_CHARS {
            break;
        }
    }
    bits.to_hashes(count * 4)
}

#[inline]
fn shorten(run: u64) -> u16 {
    ((run ^ run >> 29).wrapping_mul(MIXER) >> 48) as u16
}
