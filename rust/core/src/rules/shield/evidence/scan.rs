//! What a message could have in common with others.

use super::talk::{Lookups, Talk};
use crate::base::grams::Grams;
use crate::base::key::{IdKey, RoomKey};
use crate::base::links::Link;
use crate::checkpoint::reading::{Content, Origin, Part, Word};
use crate::checkpoint::rule::Attempt;
use crate::rules::shield::names::{Names, SEED, digest};

/// A message names many occupants if it names this many, in at least a third of its words.
const MANY_MENTIONS: usize = 6;
const MAX_LINKS: usize = 8;
const MAX_EMOJI_CODE: usize = 20;
/// Each part is a text of its own, so that padding which nobody sees cannot make the body unlike others. The last of
/// these takes all further parts.
const MAX_TEXTS: usize = 4;
/// In a text, this stands for the name of any site. So one advert for several sites is one text, even a short one.
const ANY_SITE: &str = "ǃthisǃsiteǃǃ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Text,
    /// One page of a site, under any of its hosts.
    Link,
    Site,
    Mentions,
}

/// Something other than its text.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub kind: Kind,
    pub key: IdKey,
    pub host: IdKey,
    /// Whether a regular has linked to that site.
    pub is_familiar: bool,
}

#[derive(Default)]
pub struct Scan {
    /// The distinctive ones.
    pub texts: Vec<Grams>,
    pub marks: Vec<Mark>,
}

impl Scan {
    /// Leaves out what is someone else's.
    pub fn of(attempt: &Attempt, talk: &Talk, names: &Names) -> Self {
        let (mut scan, mut lookups, mut links) = (Self::default(), Lookups::default(), Vec::new());
        let (content, room, now, mut has_heading) = (&attempt.reading.content, attempt.sender.room, attempt.now, false);
        lookups.is_reply = content.parts().take(1).flat_map(Part::lines).any(|line| !line.is_quoted());
        let mut parts = content.parts();
        for count in 1..=MAX_TEXTS {
            let parts = parts.by_ref().take(if count < MAX_TEXTS { 1 } else { usize::MAX });
            let own = |line| {
                let rest = if has_heading { None } else { without_heading(line, names, room) };
                has_heading |= rest.is_some();
                rest.unwrap_or(Some(line)).filter(|line| !talk.has(line.letters(), line.is_quoted(), &mut lookups, now))
            };
            let lines: Vec<_> = parts.flat_map(Part::lines).filter_map(own).collect();
            if lines.is_empty() {
                continue;
            }
            let words = || lines.iter().flat_map(|line| line.words());
            let is_own = |word: &Word| word.link.is_some() && !talk.has(word.letters, false, &mut lookups, now);
            links.extend(words().filter(is_own).take(MAX_LINKS).filter_map(|word| word.link));
            scan.texts.extend(grams(&lines));
            if names_many(words(), names, room) {
                scan.add(Mark {
                    kind: Kind::Mentions,
                    key: IdKey::default(),
                    host: IdKey::default(),
                    is_familiar: false,
                });
            }
        }
        links.iter().take(MAX_LINKS).for_each(|link| scan.add_link(link, attempt, talk));
        scan
    }

    /// Of a message that is no newcomer's attempt.
    pub fn texts_of(content: &Content) -> Vec<Grams> {
        let own_lines = |part: Part| grams(&Vec::from_iter(part.lines().filter(|line| !line.is_quoted())));
        content.parts().take(MAX_TEXTS).filter_map(own_lines).collect()
    }

    pub fn has_unfamiliar_link(&self) -> bool {
        self.marks.iter().any(|mark| mark.kind == Kind::Link && !mark.is_familiar)
    }

    fn add_link(&mut self, link: &Link, attempt: &Attempt, talk: &Talk) {
        // One who links to a site after a newcomer may only warn of it.
        let is_familiar = attempt.regulars.sites.users(attempt.sender.room, link, attempt.date)
            > usize::from(talk.was_introduced(link));
        let mark = |kind, key| Mark { kind, key, host: IdKey::of(&link.host), is_familiar };
        self.add(mark(Kind::Link, link_key(link)));
        // Links to their own server, or to the room's, are how people share files.
        let is_at = |address| Link::new(&String::from_utf8_lossy(address)).site() == link.site();
        if !is_at(attempt.account) && !is_at(attempt.room_address) {
            self.add(mark(Kind::Site, IdKey::of(link.site())));
        }
    }

    fn add(&mut self, mark: Mark) {
        let is_new = self.marks.iter().all(|other| (other.kind, other.key) != (mark.kind, mark.key));
        self.marks.extend(is_new.then_some(mark));
    }
}

/// What follows a quote's heading, such as `> Ann wrote on Monday:`, if the line starts with one.
fn without_heading<'a>(line: Part<'a>, names: &Names, room: RoomKey) -> Option<Option<Part<'a>>> {
    const MAX_WORDS: usize = 12;
    /// Beside the name. So few would be no evidence anyway.
    const MAX_LETTERS: usize = 21;
    let words = line.words().take(if line.is_quoted() { MAX_WORDS } else { 0 });
    let length = 1 + words.take_while(|word| word.link.is_none()).position(|word| word.written.ends_with(':'))?;
    let heading = Vec::from_iter(line.words().take(length).filter(|word| !word.letters.is_empty()));
    let is_name =
        |&count: &usize| names.has(room, digest(*SEED, heading[..count].iter().flat_map(|word| word.letters.chars())));
    let rest = &heading[(1..=heading.len().min(2)).rev().find(is_name)?..];
    let letters = rest.iter().flat_map(|word| word.written.chars()).filter(|c| c.is_alphabetic());
    (letters.count() <= MAX_LETTERS).then(|| line.after(length))
}

pub fn link_key(link: &Link) -> IdKey {
    IdKey::of(&link.address())
}

fn grams(lines: &[Part]) -> Option<Grams> {
    let shown = lines.iter().filter(|line| line.origin != Origin::Url);
    let letters = shown.flat_map(|line| line.words()).flat_map(|word| letters_of(word).chars());
    let most = lines.iter().map(|line| line.letters().len()).sum::<usize>() + ANY_SITE.len();
    Some(Grams::of(letters, most, *SEED)).filter(Grams::is_distinctive)
}

/// A link's random parts would outweigh a text. A stream's own emoji, such as `:blobWave::blobHeart:`, are cheers.
fn letters_of(Word { written, letters, link }: Word<'_>) -> &str {
    let is_code = |code: &str| {
        code.len() <= MAX_EMOJI_CODE && code.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    match (link, written.strip_prefix(':').and_then(|codes| codes.strip_suffix(':'))) {
        (Some(link), _) => {
            if link.page.is_empty() {
                ANY_SITE
            } else {
                ""
            }
        }
        (_, Some(codes)) if codes.split("::").all(is_code) => {
            &letters[letters.len().saturating_sub(2 * codes.split("::").count())..]
        }
        _ => letters,
    }
}

fn names_many<'a>(words: impl Iterator<Item = Word<'a>>, names: &Names, room: RoomKey) -> bool {
    let (mut count, mut named, mut previous) = (0, Vec::new(), *SEED);
    for word in words.filter(|word| !word.letters.is_empty()) {
        // A nickname is known by its first two words.
        let [alone, pair] = [*SEED, previous].map(|start| digest(start, word.letters.chars()));
        named.extend([pair, alone].into_iter().find(|&name| names.has(room, name)));
        (count, previous) = (count + 1, alone);
    }
    named.sort_unstable();
    named.dedup();
    named.len() >= MANY_MENTIONS && named.len() * 3 >= count
}
