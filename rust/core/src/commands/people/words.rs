//! The start of a typed line, as all the nicknames that it could be.

use crate::base::letters::{is_invisible, name_key, resembles};
use crate::base::text::split_word;
use crate::checkpoint::handles;

const QUOTES: [char; 9] = ['"', '\'', '“', '”', '„', '‘', '’', '«', '»'];
/// What clients put after a nickname that they complete, and people at the end of a sentence.
const PUNCTUATION: [char; 8] = [':', ',', '.', ';', '!', '?', '：', '，'];
/// No nickname is longer (RFC 7622), even with some of those around it.
const MAX_BYTES: usize = 1100;
/// Slips are looked for only within so many bytes of each other, which keeps a comparison quick.
const SLIP_SPAN: usize = 24;
const MAX_SLIPS: usize = 2;

/// One way to cut a line into a name and the rest.
pub struct Cut<'a> {
    name: &'a str,
    pub key: String,
    pub rest: &'a str,
}

pub struct Words<'a> {
    /// The shortest first.
    pub cuts: Vec<Cut<'a>>,
    is_quoted: bool,
}

impl<'a> Words<'a> {
    /// `may_follow` says which texts can come after a name.
    pub fn of(line: &'a str, may_follow: impl Fn(&str) -> bool) -> Self {
        let line = line.trim();
        let (quote_end, mut cuts, mut rest) = (quote_end(line), Vec::new(), line);
        while !rest.is_empty() && line.len() - rest.len() < MAX_BYTES {
            rest = split_word(rest).1;
            let name = line[..line.len() - rest.len()].trim_end();
            if name.len() >= quote_end.unwrap_or(0) && name.len() < MAX_BYTES && (rest.is_empty() || may_follow(rest)) {
                cuts.push(Cut { name, key: name_key(name), rest });
            }
        }
        Self { cuts, is_quoted: quote_end.is_some() }
    }

    /// The cuts that have a nickname's letters, whatever its accents, spacing and punctuation.
    pub fn alike<'b>(&'b self, nick: &'b str, key: &'b str) -> impl DoubleEndedIterator<Item = &'b Cut<'a>> {
        let start = self.cuts.partition_point(|cut| cut.key.len() < key.len());
        let same = self.cuts[start..].iter().take_while(|cut| cut.key.len() == key.len()).count();
        self.cuts[start..start + same].iter().filter(move |cut| {
            cut.key == key && (!key.is_empty() || cut.names().any(|name| visible(name).eq(visible(nick))))
        })
    }

    /// The longest cut that is only a slip or two of the hand away from a nickname.
    pub fn near(&self, key: &str) -> Option<&Cut<'a>> {
        self.within(key, MAX_SLIPS)
    }

    /// Whether a longer cut than this one is near a nickname. If that is one word, the typed space is a slip too.
    pub fn runs_on_as(&self, cut: &Cut, nick: &str, key: &str) -> bool {
        let slips = MAX_SLIPS - usize::from(split_word(nick).1.is_empty());
        self.within(key, slips).is_some_and(|near| near.key.len() > cut.key.len())
    }

    fn within(&self, key: &str, slips: usize) -> Option<&Cut<'a>> {
        let of_each_key = self.cuts.chunk_by(|a, b| a.key.len() == b.key.len()).map(|cuts| &cuts[0]);
        of_each_key.rev().filter(|cut| cut.key.len().abs_diff(key.len()) <= 8).find(|cut| is_slip(&cut.key, key, slips))
    }

    /// Whether a nickname starts as this cut does, and what follows the cut may be an attempt at the rest of it.
    pub fn goes_on_as(&self, cut: &Cut, nick: &str, key: &str) -> bool {
        let is_completed = cut.name.ends_with([':', ',']) && !nick.contains([':', ',']);
        if cut.rest.is_empty()
            || is_completed
            || !key.starts_with(&cut.key)
            || (self.is_quoted && quote_end(nick).is_none())
        {
            return false;
        }
        let next = name_key(split_word(cut.rest).0);
        if !next.is_empty() && key[cut.key.len()..].starts_with(&next) {
            return true;
        }
        // A duration or a marked name is no attempt at a word.
        let kind = |text: &str| {
            text.chars().next().filter(|c| "@#".contains(*c)).or(text.starts_with(char::is_numeric).then_some('0'))
        };
        let (mut length, mut rest) = (0, nick);
        while !rest.is_empty() && (length < cut.key.len() || rest.len() == nick.len()) {
            let word;
            (word, rest) = split_word(rest);
            length += name_key(word).len();
        }
        length == cut.key.len() && !rest.is_empty() && (kind(cut.rest).is_none() || kind(cut.rest) == kind(rest))
    }
}

impl Cut<'_> {
    /// Whether this is the nickname, but for case, look-alike letters and what was put around it.
    pub fn is(&self, nick: &str) -> bool {
        self.names().any(|name| name == nick || resembles(name, nick))
    }

    /// As it stands, and without what clients and people put around a name.
    fn names(&self) -> impl Iterator<Item = &str> {
        let unmarked = self.name.strip_prefix('@').unwrap_or(self.name);
        let bare = unmarked.trim_end_matches(PUNCTUATION).trim_end();
        let unquoted = bare.strip_prefix(QUOTES).and_then(|inside| inside.strip_suffix(QUOTES));
        [self.name, unmarked, unmarked.strip_suffix(PUNCTUATION).unwrap_or(bare), bare].into_iter().chain(unquoted)
    }
}

/// Whether a text starts with what can only be meant as a name.
pub fn is_marked(text: &str) -> bool {
    let word = split_word(text).0;
    (word.starts_with('@') && word.len() > 1) || handles::parse(word).is_some()
}

/// A quote ends at a mark that ends a word, so a nickname can have an apostrophe. Phones change the marks' shapes.
fn quote_end(line: &str) -> Option<usize> {
    let is_single = |mark| matches!(mark, '\'' | '‘' | '’');
    let opened = line.strip_prefix('@').unwrap_or(line);
    let inside = opened.strip_prefix(QUOTES)?;
    let closes = |mark| QUOTES.contains(&mark) && is_single(mark) == opened.starts_with(is_single);
    let mut after = inside.match_indices(closes).map(|(at, mark)| &inside[at + mark.len()..]);
    let ends_word = |after: &&str| after.trim_start_matches(PUNCTUATION).chars().next().is_none_or(char::is_whitespace);
    after.find(ends_word).map(|after| line.len() - after.len())
}

fn visible(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|&c| !c.is_whitespace() && !is_invisible(c))
}

fn is_slip(typed: &str, key: &str, most: usize) -> bool {
    let [typed, key] = [typed, key].map(|text| Vec::from_iter(text.chars()));
    let tolerated = match typed.len().max(key.len()) {
        0..3 => return false,
        3..6 => 1,
        _ => most,
    };
    let start = typed.iter().zip(&key).take_while(|(a, b)| a == b).count();
    let (typed, key) = (&typed[start..], &key[start..]);
    let end = typed.iter().rev().zip(key.iter().rev()).take_while(|(a, b)| a == b).count();
    let [typed, key] = [typed, key].map(|rest| String::from_iter(&rest[..rest.len() - end]));
    typed.len().max(key.len()) <= SLIP_SPAN && strsim::osa_distance(&typed, &key) <= tolerated
}
