//! One pass over each part of a message.

use super::Mark;
use super::likeness::Grams;
use super::names::Names;
use crate::base::key::RoomKey;
use crate::base::letters::letter;
use crate::base::links::{Link, site_of};
use crate::checkpoint::reading::{Origin, Part};

/// A message names many occupants if it names this many, in at least a third of its words.
const MANY_MENTIONS: usize = 6;
/// Further links are read as text.
const MAX_LINKS: usize = 8;

#[derive(Default)]
pub struct Scanner {
    /// Keeps anyone from crafting a text that has another's hashes.
    secret: u64,
    pub names: Names,
    /// Of the last part, without its links.
    pub grams: Grams,
}

/// What a message has, beside its grams.
pub struct Scan<'a> {
    room: RoomKey,
    /// Links to their sites are how people share files.
    own_addresses: &'a [&'a str],
    links: usize,
    pub marks: Vec<Mark>,
}

impl<'a> Scan<'a> {
    pub fn new(room: RoomKey, own_addresses: &'a [&'a str]) -> Self {
        Self { room, own_addresses, links: 0, marks: Vec::new() }
    }
}

impl Scanner {
    pub fn new(secret: u64) -> Self {
        Self { secret, ..Self::default() }
    }

    /// A quote counts like any other text, or a raid would start each line with `>`.
    pub fn scan(&mut self, part: Part, scan: &mut Scan) {
        let (mut words, mut named, mut last_digest) = (0, Vec::new(), self.secret);
        self.grams.start(part.written.len());
        for word in part.words() {
            if let Some(link) = word.link().filter(|_| scan.links < MAX_LINKS) {
                self.mark_link(link, scan);
                continue;
            }
            // What stands in a URL's place is never shown as text.
            if part.origin == Origin::Url {
                continue;
            }
            // Of this word, and of it with the one before.
            let [mut digest, mut pair] = [self.secret, last_digest];
            let digest_letter = |&letter: &char| [digest, pair] = [digest, pair].map(|hash| mix(hash, letter));
            self.grams.extend(word.letters.chars().inspect(digest_letter), self.secret);
            (words, last_digest) = (words + 1, digest);
            if digest != self.secret {
                named.extend([pair, digest].into_iter().find(|&name| self.names.has(scan.room, name)));
            }
        }
        named.sort_unstable();
        named.dedup();
        if named.len() >= MANY_MENTIONS && named.len() * 3 >= words {
            scan.marks.push(Mark::Mentions(scan.room));
        }
    }

    pub fn digest(&self, text: &str) -> u64 {
        text.chars().filter_map(letter).fold(self.secret, mix)
    }

    fn mark_link(&self, link: Link, scan: &mut Scan) {
        scan.links += 1;
        scan.marks.push(Mark::Link(self.digest(link.address)));
        let site = link.site();
        if !scan.own_addresses.iter().any(|address| site_of(address) == site) {
            scan.marks.push(Mark::Site(scan.room, self.digest(site)));
        }
    }
}

fn mix(hash: u64, letter: char) -> u64 {
    (hash.rotate_left(23) ^ u64::from(letter)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
