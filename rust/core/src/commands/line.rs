//! Which messages are commands. Whatever a keyboard or a client adds around one, it must not reach the room.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use crate::base::letters::{is_invisible, name_key};
use crate::base::text::{is_line_break, split_word};

const MARKS: [char; 3] = ['!', '！', '﹗'];
const SEPARATORS: [char; 7] = [':', ',', '.', ';', '：', '，', '。'];

/// What stands after this is the reason, though it has a duration or a name. Phones make one dash of two.
const REASON_MARKS: [&str; 2] = ["--", "—"];

/// Each word that makes a command after the mark, and its action, unless the next word names that.
type Words = [(&'static str, &'static str)];
/// The queue's commands need no `!mod`.
const MODERATORS_WORDS: &Words = &[("mod", ""), ("accept", "accept"), ("reject", "reject"), ("queue", "held")];
/// No word of ours is longer, nor a nickname that is completed in front of one.
const MAX_WORD_CHARS: usize = 64;
/// More before a colon are a sentence about the command.
const MAX_NAME_WORDS: usize = 2;

#[derive(Debug, PartialEq, Eq)]
pub struct Command<'a> {
    /// In lower case. It may be the name of no action.
    pub action: String,
    pub arguments: &'a str,
    /// Whether it came without `!mod`.
    pub is_short: bool,
}

impl<'a> Command<'a> {
    /// Reads what follows `!mod`.
    pub fn of(line: &'a str) -> Self {
        let (word, arguments) = split_word(skip_blank(line));
        let action = plain(word.trim_start_matches(MARKS).trim_end_matches(SEPARATORS));
        Self { action: if action.is_empty() { "help".into() } else { action }, arguments, is_short: false }
    }

    /// Anything that starts with one of our words is a command, so that a slip never reaches the room. It may be
    /// addressed to the `nickname` that notices come from.
    pub fn parse(typed: &'a str, nickname: &str) -> Option<Self> {
        Self::at_start(typed, nickname, MODERATORS_WORDS)
    }

    /// One that follows a completed nickname, or starts a later line. Its sender hardly means the room to read it.
    pub fn misplaced(typed: &'a str) -> Option<Self> {
        Self::on_any_line(typed, MODERATORS_WORDS)
    }

    /// Anyone's `!report`, and whether it is in its place.
    pub fn report(typed: &'a str, nickname: &str) -> Option<(Self, bool)> {
        const WORDS: &Words = &[("report", "report")];
        let in_place = Self::at_start(typed, nickname, WORDS).map(|command| (command, true));
        in_place.or_else(|| Some((Self::on_any_line(typed, WORDS)?, false)))
    }

    fn at_start(typed: &'a str, nickname: &str, words: &Words) -> Option<Self> {
        let (before, after) = split_at_mark(skip_blank(typed))?;
        let is_addressed = || !name_key(nickname).is_empty() && name_key(before) == name_key(nickname);
        (before.is_empty() || is_addressed()).then(|| Self::after_mark(after, words))?
    }

    fn on_any_line(typed: &'a str, words: &Words) -> Option<Self> {
        typed.split(is_line_break).map(skip_blank).filter(|line| !line.starts_with('>')).find_map(|line| {
            let (before, after) = split_at_mark(line)?;
            let name = before.trim_end();
            let is_name = name.ends_with([':', ',']) || (name.starts_with('@') && name != before);
            (before.is_empty() || (is_name && name.split_whitespace().count() <= MAX_NAME_WORDS))
                .then(|| Self::after_mark(after, words))?
        })
    }

    fn after_mark(text: &'a str, words: &Words) -> Option<Self> {
        // A phone may put a space after the mark, and a capital after that.
        let text = skip_blank(text);
        let end = text.find(|c: char| !c.is_ascii_alphabetic() && !is_invisible(c) && !is_wide_letter(c));
        let (word, rest) = text.split_at(end.unwrap_or(text.len()));
        let (word, arguments) = (plain(word), skip_blank(rest).trim_start_matches(SEPARATORS).trim());
        // `!mods`, `!mod2` and `!modérer` belong to bots. Scripts without spaces go straight on.
        if rest.starts_with(|c: char| c.is_lowercase() || c.is_uppercase() || (word == "mod" && c.is_numeric())) {
            return None;
        }
        match words.iter().find(|(known, _)| *known == word)? {
            (_, "") => Some(Self::of(arguments)),
            (_, action) => Some(Self { action: (*action).into(), arguments, is_short: true }),
        }
    }
}

/// The word that an action can also be typed as, after `!` alone.
pub fn short_form(action: &str) -> Option<&'static str> {
    MODERATORS_WORDS.iter().find(|(_, name)| *name == action).map(|(word, _)| *word)
}

/// A quick test that most messages fail. The wide marks start with the same byte.
pub fn has_mark(text: &str) -> bool {
    memchr::memchr2(b'!', 0xEF, text.as_bytes()).is_some()
}

/// Whether a command starts anywhere in a text.
pub fn has_command(text: &str) -> bool {
    text.match_indices(MARKS).any(|(at, mark)| {
        let (before, after) = (&text[..at], &text[at + mark.len()..]);
        // A sentence may end in the mark, and the next begin with one of our words.
        let starts_word = before.chars().next_back().is_none_or(|c| c.is_whitespace() || is_invisible(c) || c == ';');
        starts_word && Command::after_mark(clip(after), MODERATORS_WORDS).is_some()
    })
}

pub fn after_reason_mark(text: &str) -> Option<&str> {
    let (word, rest) = split_word(text);
    REASON_MARKS.contains(&word).then_some(rest)
}

/// Parts a reply into what it quotes and what was typed. `range` is what the client has marked as the quote.
///
/// A marked line counts as quoted even without `>`, as it may be a spammer's. Clients count the range in several ways,
/// so it never takes the last line.
pub fn split_quote<'a>(body: &'a str, range: Option<&Range<usize>>) -> (&'a str, &'a str) {
    let marked = range.filter(|range| range.start == 0).map_or(0, |range| range.end);
    let (mut bytes, mut characters) = (0, 0);
    for line in body.split_inclusive('\n') {
        let is_marked = marked > 0 && !body[bytes + line.len()..].trim().is_empty() && {
            characters += line.chars().count();
            characters <= marked + 1
        };
        if !is_marked && skip_blank(line).chars().next().is_some_and(|c| c != '>') {
            break;
        }
        bytes += line.len();
    }
    body.split_at(bytes)
}

/// What stands before and after the first mark, if that is near the start.
fn split_at_mark(text: &str) -> Option<(&str, &str)> {
    let (at, mark) = text.char_indices().take(MAX_WORD_CHARS).find(|(_, c)| MARKS.contains(c))?;
    Some((&text[..at], &text[at + mark.len_utf8()..]))
}

fn skip_blank(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c))
}

fn is_wide_letter(c: char) -> bool {
    matches!(c, 'ａ'..='ｚ' | 'Ａ'..='Ｚ')
}

fn plain(word: &str) -> String {
    word.chars().filter(|&c| !is_invisible(c)).take(MAX_WORD_CHARS).nfkc().flat_map(char::to_lowercase).collect()
}

fn clip(text: &str) -> &str {
    text.char_indices().nth(MAX_WORD_CHARS).map_or(text, |(end, _)| &text[..end])
}
