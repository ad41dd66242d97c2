//! What the newcomers of a component have lately posted, and whether that looks like a raid.
//!
//! Each [`Mark`] that a message has in common with others puts its sender in a *wave*. A few accounts in a wave are
//! weak evidence, which stops only more of the same. Many whose first word it was are strong evidence.

mod likeness;
mod names;
mod scan;
mod wave;

use std::cmp::Reverse;
use std::hash::{BuildHasher, RandomState};

pub use wave::{Post, WINDOW};

use self::likeness::{Index, Serial, TEXTS};
use self::scan::{Scan, Scanner};
use self::wave::Wave;
use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::reading::Content;

/// This many accounts may post one thing in a [`WINDOW`].
const TOLERATED: usize = 4;
/// Up to 14 honest people paste one text in a minute of a live stream.
const STRONG: usize = 16;
/// So many are strong evidence even if they had spoken before. That is more than a school class.
const TOO_MANY: usize = 40;

/// How many parts of one message are compared with other texts. Each may push one of those out.
const MAX_TEXTS: usize = 4;

/// Past this, further links and sites go unrecorded until some are pruned.
const MAX_WAVES: usize = 20_000;

/// What messages can have in common. Those without a room count over the whole component.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Text(Serial),
    /// The letters of a message that is too short to be evidence.
    Short(u64),
    Link(u64),
    Site(RoomKey, u64),
    Mentions(RoomKey),
    /// Text beside the plain body, which some clients show and others do not.
    HiddenText(RoomKey),
}

impl Mark {
    /// How many accounts whose first word it is are strong evidence.
    fn strong_at(self) -> usize {
        if matches!(self, Self::Link(_) | Self::Mentions(_)) { TOLERATED + 1 } else { STRONG }
    }
}

/// A wave that has grown past what is tolerated.
#[derive(Debug)]
pub struct Finding {
    pub mark: Mark,
    pub is_strong: bool,
    /// Who has lately been part of it, in any room.
    pub senders: Vec<SenderKey>,
}

pub struct Evidence {
    scanner: Scanner,
    index: Index,
    /// The waves of texts, each at its serial's slot.
    texts: Box<[(Serial, Wave)]>,
    last_serial: Serial,
    /// All other waves.
    waves: ExpiringMap<Mark, Wave>,
}

impl Default for Evidence {
    fn default() -> Self {
        // Tests must see the same hashes on every run.
        let secret = if cfg!(test) { 0x2545_F491_4F6C_DD1D } else { RandomState::new().hash_one(0) };
        let (index, last_serial, waves) = Default::default();
        let texts = (0..TEXTS).map(|_| Default::default()).collect();
        Self { scanner: Scanner::new(secret), index, texts, last_serial, waves }
    }
}

impl Evidence {
    /// Takes note of a newcomer's message. Returns the mark of its text, and the most that is known against it.
    /// Links to the sites of `own_addresses` are how people share files.
    pub fn examine(&mut self, content: &Content, post: Post, own_addresses: [&str; 2]) -> (Mark, Option<Finding>) {
        let room = post.sender.room;
        let (mut marks, text) = self.read(content, Scan::new(room, &own_addresses), post.at);
        marks.extend((content.text.bytes > content.body.len()).then_some(Mark::HiddenText(room)));
        let findings = marks.into_iter().filter_map(|mark| self.weigh(mark, post));
        // Of equals the first, as a link is strong evidence before its site and its text are.
        let finding = findings.min_by_key(|finding| Reverse((finding.is_strong, finding.senders.len())));
        (text.unwrap_or_else(|| Mark::Short(self.scanner.digest(&content.body))), finding)
    }

    /// What someone trusted has posted in a room is no evidence when newcomers repeat or quote it there.
    pub fn vouch(&mut self, content: &Content, room: RoomKey, now: Instant) {
        let (marks, _) = self.read(content, Scan::new(room, &[]), now);
        for mark in marks.into_iter().filter(|mark| !matches!(mark, Mark::Mentions(_))) {
            if let Some(wave) = self.wave(mark) {
                wave.vouch(room, now);
            }
        }
    }

    pub fn set_present(&mut self, room: RoomKey, nick: &str, is_present: bool) {
        let words = self.scanner.digest(&nick.split_whitespace().take(2).collect::<String>());
        self.scanner.names.set(room, words, nick, is_present);
    }

    pub fn forget_names(&mut self, room: RoomKey) {
        self.scanner.names.forget(room);
    }

    pub fn prune(&mut self, now: Instant) -> bool {
        self.waves.prune(now, |_, wave| wave.is_over(now))
    }

    pub fn entries(&self) -> usize {
        self.waves.len()
    }

    /// All of a message's marks, and that of its first distinctive text. Each part is a text of its own, so that
    /// padding which nobody sees cannot make the body unlike others.
    fn read(&mut self, content: &Content, mut scan: Scan, now: Instant) -> (Vec<Mark>, Option<Mark>) {
        let mut texts = Vec::new();
        for part in content.parts() {
            self.scanner.scan(part, &mut scan);
            if texts.len() < MAX_TEXTS {
                texts.extend(self.file_text(now));
            }
        }
        scan.marks.extend(&texts);
        (scan.marks, texts.first().copied())
    }

    fn weigh(&mut self, mark: Mark, post: Post) -> Option<Finding> {
        let wave = self.wave(mark).filter(|wave| !wave.is_vouched(post.sender.room, post.at))?;
        wave.add(post);
        let accounts = wave.posts().len();
        (accounts > TOLERATED).then(|| Finding {
            mark,
            is_strong: accounts >= TOO_MANY || wave.posts().filter(|post| post.is_first).count() >= mark.strong_at(),
            senders: wave.posts().map(|post| post.sender).collect(),
        })
    }

    /// Finds the wave of the text that was last scanned, or starts one.
    fn file_text(&mut self, now: Instant) -> Option<Mark> {
        if !self.scanner.grams.is_distinctive() {
            return None;
        }
        let texts = &self.texts;
        let is_recent = |serial: Serial| texts[serial.slot()].0 == serial && !texts[serial.slot()].1.is_over(now);
        let serial = self.index.find(&self.scanner.grams, is_recent).unwrap_or_else(|| self.start_text(now));
        self.index.add(&self.scanner.grams, serial);
        Some(Mark::Text(serial))
    }

    fn start_text(&mut self, now: Instant) -> Serial {
        // A flood of unlike texts must not push out a wave that is under way.
        const SPARED_AT_MOST: usize = 8;
        for _ in 0..SPARED_AT_MOST {
            self.last_serial = self.last_serial.next();
            let (_, wave) = &self.texts[self.last_serial.slot()];
            if wave.posts().len() < 2 || wave.is_over(now) {
                break;
            }
        }
        self.texts[self.last_serial.slot()] = (self.last_serial, Wave::default());
        self.last_serial
    }

    fn wave(&mut self, mark: Mark) -> Option<&mut Wave> {
        match mark {
            Mark::Text(serial) => Some(&mut self.texts[serial.slot()].1),
            _ if self.waves.len() >= MAX_WAVES => self.waves.get_mut(&mark),
            _ => Some(self.waves.entry(mark).or_default()),
        }
    }
}
