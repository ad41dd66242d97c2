//! Sites that are named without a link, so that a filter misses them and a reader does not: `site.com`, `site .com`,
//! `site[.]com`, `site dot com`.

use std::ops::Range;

use super::letters::is_invisible;

/// Most public suffixes are also words or the ends of files' names, so only these count after an ordinary dot.
#[rustfmt::skip]
const COMMON: &[&str] = &[
    "com", "net", "org", "ru", "xyz", "info", "biz", "top", "site", "online", "shop", "store", "club", "live", "vip",
    "bet", "win", "click", "app", "dev", "pro", "icu", "fun", "cash", "casino", "onion", "example", "io", "co", "tv",
    "gg", "ly", "tk", "ga", "gq", "pw", "cn", "hk", "tw", "jp", "kr", "vn", "ir", "tr", "ua", "kz", "cz", "ch", "de",
    "fr", "nl", "uk", "eu", "br", "mx", "au", "nz", "рф",
];
/// So many at the start of that list are no words, and count even where a sentence could have ended.
const UNMISTAKABLE: usize = 5;
/// Before a space, a shorter name is a word, as in "use .net".
const MIN_SPACED_NAME: usize = 4;
const SPACES: [char; 2] = [' ', '\u{A0}'];
/// Before a dot, these are a program's names.
const CODE: &[&str] = &["self", "this", "java", "system", "asp", "log", "logger", "console", "config", "env", "std"];
const MAX_HOST_CHARS: usize = 100;

/// The names in a range of the text, each with where it stands and how it would be written plainly.
pub fn find(text: &str, within: Range<usize>) -> impl Iterator<Item = (Range<usize>, String)> {
    let (mut start, text) = (within.start, &text[..within.end]);
    within.filter_map(move |at| {
        let dot = at..at + dot_length(&text.as_bytes()[at..])?;
        let (range, name) = (start <= at).then(|| around(text, start, dot))??;
        start = range.end;
        Some((range, name))
    })
}

#[inline]
fn dot_length(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [b'.', ..] => Some(1),
        // The word, and the ideographic and the wide full stop.
        [b'd' | b'D', b'o' | b'O', b't' | b'T', ..] | [0xE3, 0x80, 0x82, ..] | [0xEF, 0xBC, 0x8E, ..] => Some(3),
        _ => None,
    }
}

/// The name whose last dot this is, if it starts no earlier than `start`.
fn around(text: &str, start: usize, dot: Range<usize>) -> Option<(Range<usize>, String)> {
    let (before, after) = (&text[start..dot.start], &text[dot.end..]);
    let bracketed = before.strip_suffix(['[', '(', '{']).zip(after.strip_prefix([']', ')', '}']));
    let (before, after) = bracketed.unwrap_or((before, after));
    let (before, after) = (before.trim_end_matches(is_invisible), after.trim_start_matches(is_invisible));
    let spaces = (before.ends_with(SPACES), after.starts_with(SPACES));
    let (before, after) = (before.trim_end_matches(SPACES), after.trim_start_matches(SPACES));

    let is_cyrillic = after.starts_with("рф");
    let is_in_host = |c: char| c.is_ascii_alphanumeric() || c == '-' || (is_cyrillic && c.is_alphabetic());
    let suffix_length = after.chars().take(MAX_HOST_CHARS).take_while(|&c| is_in_host(c)).map(char::len_utf8).sum();
    let (suffix, rest) = after.split_at(suffix_length);
    let rank = COMMON.iter().position(|common| common.eq_ignore_ascii_case(suffix));
    let starts_sentence = suffix.starts_with(char::is_uppercase) && suffix.ends_with(char::is_lowercase);
    let is_suffix = match spaces {
        _ if bracketed.is_some() => psl::suffix(suffix.to_lowercase().as_bytes()).is_some_and(|it| it.is_known()),
        (true, true) => rank? < UNMISTAKABLE,
        (_, false) => rank? < UNMISTAKABLE || !starts_sentence,
        (false, true) => false,
    };
    let is_inside_word = text[dot].eq_ignore_ascii_case("dot") && bracketed.is_none() && spaces != (true, true);
    let is_followed_by =
        |mark, is_next: &dyn Fn(char) -> bool| rest.strip_prefix(mark).is_some_and(|it: &str| it.starts_with(is_next));
    let goes_on = rest.starts_with('@')
        || is_followed_by('_', &is_in_host)
        || is_followed_by('.', &|c| is_in_host(c) && !(c.is_uppercase() && suffix == "com"))
        || (rest.starts_with('(') && suffix != "com");
    if !is_suffix || is_inside_word || goes_on {
        return None;
    }

    let labels = before.chars().rev().take(MAX_HOST_CHARS).take_while(|&c| is_in_host(c) || c == '.');
    let labels = &before[before.len() - labels.map(char::len_utf8).sum::<usize>()..];
    let name = labels.rsplit("..").next()?.trim_start_matches(['.', '-']);
    let is_account = before[..before.len() - name.len()].strip_suffix('@').is_some_and(|it| it.ends_with(is_in_host));
    if is_account
        || CODE.iter().any(|code| code.eq_ignore_ascii_case(name))
        || name.ends_with('.')
        || name.len() < if spaces.0 { MIN_SPACED_NAME } else { 2 }
    {
        return None;
    }
    let page = rest.starts_with('/').then(|| rest.split(char::is_whitespace).next()).flatten().unwrap_or_default();
    let range = start + before.len() - name.len()..text.len() - rest.len() + page.len();
    Some((range, format!("{name}.{suffix}{page}")))
}
