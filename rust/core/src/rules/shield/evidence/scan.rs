//! One pass over a message's body.

use super::Mark;
use super::likeness::Grams;
use super::links::Link;
use super::names::Names;
use crate::base::key::RoomKey;
use crate::base::letters::letter;

/// A message names many occupants if it names this many, in at least a third of its words.
const MANY_MENTIONS: usize = 6;
/// Further links are read as text.
const MAX_LINKS: usize = 8;

#[derive(Default)]
pub struct Scanner {
    /// Keeps anyone from crafting a text that has another's hashes.
    secret: u64,
    pub names: Names,
    /// Of the last body, without its links.
    pub grams: Grams,
}

/// What a body has, beside its grams.
#[derive(Default)]
pub struct Scan {
    pub marks: Vec<Mark>,
    /// Of all its letters.
    pub digest: u64,
}

impl Scanner {
    pub fn new(secret: u64) -> Self {
        Self { secret, ..Self::default() }
    }

    pub fn scan(&mut self, body: &str, room: RoomKey, own_sites: [&str; 2]) -> Scan {
        let (mut scan, mut words, mut links, mut named) = (Scan::default(), 0, 0, Vec::new());
        let mut last_digest = self.secret;
        self.grams.start(body.len());
        for word in body.split_whitespace() {
            if let Some(link) = Link::in_word(word).filter(|_| links < MAX_LINKS) {
                let address = self.digest(link.address);
                (links, scan.digest) = (links + 1, mix(scan.digest, address));
                scan.marks.push(Mark::Link(address));
                if !own_sites.contains(&link.site) {
                    scan.marks.push(Mark::Site(room, self.digest(link.site)));
                }
                continue;
            }
            // Of this word, and of it with the one before.
            let [mut digest, mut pair] = [self.secret, last_digest];
            for letter in word.chars().filter_map(letter) {
                self.grams.push(letter, self.secret);
                [digest, pair, scan.digest] = [digest, pair, scan.digest].map(|hash| mix(hash, letter.into()));
            }
            (words, last_digest) = (words + 1, digest);
            if digest != self.secret {
                named.extend([pair, digest].into_iter().find(|&name| self.names.has(room, name)));
            }
        }
        named.sort_unstable();
        named.dedup();
        if named.len() >= MANY_MENTIONS && named.len() * 3 >= words {
            scan.marks.push(Mark::Mentions(room));
        }
        scan
    }

    pub fn digest(&self, text: &str) -> u64 {
        text.chars().filter_map(letter).fold(self.secret, |digest, letter| mix(digest, letter.into()))
    }
}

fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(23) ^ value).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
