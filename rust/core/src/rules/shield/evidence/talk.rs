//! What a room has lately had. Newcomers who quote that, or repeat someone trusted, prove nothing.

use std::cell::Cell;
use std::collections::VecDeque;
use std::time::Duration;

use crate::base::key::{AccountKey, IdKey};
use crate::base::links::Link;
use crate::base::time::{DAY, Instant};
use crate::base::wording::Wording;
use crate::checkpoint::reading::{Content, Part};
use crate::checkpoint::rule::Attempt;

const QUOTABLE_FOR: Duration = DAY;
const REPEATABLE_FOR: Duration = Duration::from_secs(10 * 60);

const MAX_TEXTS: usize = 400;
const MAX_NEWCOMERS_TEXTS: usize = 100;
const MAX_BYTES: usize = 32 * 1024;
const MAX_ACCEPTED: usize = 16;
const MAX_SITES: usize = 256;
/// A newcomer's text may be an advert, which a raid then posts as a quote.
const MAX_REPLIES_TO_A_NEWCOMER: u8 = 10;
/// A shorter line is in any text, and an advert could be pieced together from such.
const MIN_LINE_BYTES: usize = 8;
/// For one message. Its further lines are its own.
const MAX_LOOKUPS: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Newcomer,
    Regular,
    /// Newcomers may also post such a text as their own.
    Trusted,
}

struct Said {
    letters: String,
    author: AccountKey,
    source: Source,
    at: Instant,
    replies: Cell<u8>,
}

/// What was looked up for one message.
#[derive(Default)]
pub struct Lookups {
    /// Whether it has words beside its quotes.
    pub is_reply: bool,
    count: usize,
    last_found: Option<usize>,
}

/// The latest first.
#[derive(Default)]
pub struct Talk {
    texts: VecDeque<Said>,
    accepted: VecDeque<(Wording, Instant)>,
    /// The sites that a newcomer linked to before any regular did.
    introduced: VecDeque<IdKey>,
}

impl Talk {
    pub fn add(&mut self, content: &Content, author: AccountKey, source: Source, now: Instant) {
        let own_lines = content.parts().take(1).flat_map(Part::lines).filter(|line| !line.is_quoted());
        let letters: String = own_lines.map(Part::letters).collect();
        if !(MIN_LINE_BYTES..MAX_BYTES / 2).contains(&letters.len()) {
            return;
        }
        self.texts.push_front(Said { letters, author, source, at: now, replies: Cell::new(0) });
        let (mut newcomers, mut bytes) = (0, 0);
        self.texts.retain(|said| {
            newcomers += usize::from(said.source == Source::Newcomer);
            bytes += said.letters.len();
            let is_kept =
                said.source != Source::Newcomer || (newcomers <= MAX_NEWCOMERS_TEXTS && bytes <= MAX_BYTES / 2);
            bytes -= if is_kept { 0 } else { said.letters.len() };
            is_kept && bytes <= MAX_BYTES
        });
        self.texts.truncate(MAX_TEXTS);
    }

    /// `is_quotable` says whether it was published, and like no other.
    pub fn add_newcomers(
        &mut self,
        &Attempt { reading, sender, regulars, now, date, .. }: &Attempt,
        is_quotable: bool,
    ) {
        if is_quotable {
            self.add(&reading.content, sender.account, Source::Newcomer, now);
        }
        for link in reading.content.links().take(2).filter(|link| regulars.sites.users(sender.room, link, date) == 0) {
            if !self.was_introduced(link) {
                self.introduced.truncate(MAX_SITES - 1);
                self.introduced.push_front(IdKey::of(link.site()));
            }
        }
    }

    pub fn was_introduced(&self, link: &Link) -> bool {
        self.introduced.contains(&IdKey::of(link.site()))
    }

    pub fn forget(&mut self, author: AccountKey) {
        self.texts.retain(|said| said.author != author);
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

    /// Whether these letters of a line or a link are someone else's.
    pub fn has(&self, letters: &str, is_quoted: bool, lookups: &mut Lookups, now: Instant) -> bool {
        if letters.len() < MIN_LINE_BYTES || lookups.count == MAX_LOOKUPS {
            return false;
        }
        lookups.count += 1;
        let is_source = |&(index, said): &(usize, &Said)| match said.source {
            Source::Trusted => true,
            Source::Regular => is_quoted,
            Source::Newcomer if lookups.last_found == Some(index) => is_quoted,
            Source::Newcomer => is_quoted && lookups.is_reply && said.replies.get() < MAX_REPLIES_TO_A_NEWCOMER,
        };
        let life = if is_quoted { QUOTABLE_FOR } else { REPEATABLE_FOR };
        let texts = self.texts.iter().take_while(|said| now.since(said.at) < life).enumerate();
        let Some((index, said)) = texts.filter(is_source).find(|(_, said)| said.letters.contains(letters)) else {
            return false;
        };
        if lookups.last_found.replace(index) != Some(index) {
            said.replies.set(said.replies.get().saturating_add(1));
        }
        true
    }

    pub fn is_over(&self, now: Instant) -> bool {
        self.texts.front().is_none_or(|said| now.since(said.at) >= QUOTABLE_FOR)
            && self.accepted.front().is_none_or(|&(_, at)| now.since(at) >= REPEATABLE_FOR)
    }
}
