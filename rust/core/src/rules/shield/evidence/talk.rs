//! What people whom a room trusts have lately said there. Newcomers who quote that, or repeat it, prove nothing.

use std::collections::VecDeque;
use std::time::Duration;

use crate::base::key::AccountKey;
use crate::base::time::{DAY, Instant};
use crate::base::wording::Wording;
use crate::checkpoint::reading::{Content, Part};

const QUOTABLE_FOR: Duration = DAY;
const REPEATABLE_FOR: Duration = Duration::from_secs(10 * 60);

const MAX_TEXTS: usize = 400;
const MAX_BYTES: usize = 32 * 1024;
const MAX_ACCEPTED: usize = 16;
/// A shorter line is in any text, and an advert could be pieced together from such.
const MIN_LINE_BYTES: usize = 8;
/// For one message. Its further lines are its own.
const MAX_LOOKUPS: usize = 32;

struct Said {
    letters: String,
    author: AccountKey,
    at: Instant,
    /// Whether newcomers may also post it as their own.
    is_repeatable: bool,
}

/// The latest first.
#[derive(Default)]
pub struct Talk {
    texts: VecDeque<Said>,
    bytes: usize,
    accepted: VecDeque<(Wording, Instant)>,
}

impl Talk {
    pub fn add(&mut self, content: &Content, author: AccountKey, is_repeatable: bool, now: Instant) {
        let own_lines = content.parts().take(1).flat_map(Part::lines).filter(|line| !line.is_quoted());
        let letters: String = own_lines.map(Part::letters).collect();
        if (MIN_LINE_BYTES..MAX_BYTES / 2).contains(&letters.len()) {
            self.bytes += letters.len();
            self.texts.push_front(Said { letters, author, at: now, is_repeatable });
        }
        while self.texts.len() > MAX_TEXTS || self.bytes > MAX_BYTES {
            self.bytes -= self.texts.pop_back().map_or(0, |said| said.letters.len());
        }
    }

    pub fn forget(&mut self, author: AccountKey) {
        self.texts.retain(|said| said.author != author);
        self.bytes = self.texts.iter().map(|said| said.letters.len()).sum();
    }

    /// Only as a whole, as it may be a warning that has the advert in it.
    pub fn accept(&mut self, wording: Wording, now: Instant) {
        self.accepted.retain(|(other, _)| !other.is_same(&wording));
        self.accepted.truncate(MAX_ACCEPTED - 1);
        self.accepted.push_front((wording, now));
    }

    pub fn is_accepted(&self, text: &str, now: Instant) -> bool {
        let mut accepted = self.accepted.iter().take_while(|&&(_, at)| now.since(at) < REPEATABLE_FOR).peekable();
        accepted.peek().map(|_| Wording::of(text.into())).is_some_and(|text| accepted.any(|(it, _)| it.is_same(&text)))
    }

    /// `lookups` counts those for one message.
    pub fn has_line(&self, line: Part, lookups: &mut usize, now: Instant) -> bool {
        *lookups += usize::from(line.letters().len() >= MIN_LINE_BYTES);
        *lookups <= MAX_LOOKUPS && self.has(line.letters(), line.is_quoted(), now)
    }

    pub fn has_link(&self, letters: &str, now: Instant) -> bool {
        self.has(letters, false, now)
    }

    pub fn is_over(&self, now: Instant) -> bool {
        self.texts.front().is_none_or(|said| now.since(said.at) >= QUOTABLE_FOR)
            && self.accepted.front().is_none_or(|&(_, at)| now.since(at) >= REPEATABLE_FOR)
    }

    fn has(&self, letters: &str, is_quoted: bool, now: Instant) -> bool {
        let life = if is_quoted { QUOTABLE_FOR } else { REPEATABLE_FOR };
        let mut texts = self.texts.iter().take_while(|said| now.since(said.at) < life);
        letters.len() >= MIN_LINE_BYTES
            && texts.any(|said| (is_quoted || said.is_repeatable) && said.letters.contains(letters))
    }
}
