//! Which messages a decision is about, as people write and read that: `17`, `1 2 3`, `4-90, 95` or `all`.

use std::ops::RangeInclusive;

use super::{Id, Refusal};

const MAX_SPANS: usize = 1000;
/// How many a notice spells out.
const SHOWN_SPANS: usize = 20;
const DASHES: [char; 2] = ['-', '–'];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Selection {
    One(Id),
    Many(Vec<RangeInclusive<Id>>),
    /// All that the moderator has been told of.
    All,
}

impl Selection {
    pub fn parse(text: &str) -> Result<Self, Refusal> {
        match Self::split(text)? {
            (selection, "") => Ok(selection),
            _ => Err(Refusal::NotFound),
        }
    }

    /// Reads the selection that `text` starts with, up to a colon or the first other word. Also returns the rest.
    pub fn split(text: &str) -> Result<(Self, &str), Refusal> {
        let (mut spans, mut rest) = (Vec::new(), text.trim_start());
        loop {
            let (word, after) = split_word(rest);
            let list = word.strip_suffix(':').unwrap_or(word);
            if spans.is_empty() && list.eq_ignore_ascii_case("all") {
                return Ok((Self::All, after));
            }
            let is_list = list.starts_with(|c: char| c.is_ascii_digit())
                && list.chars().all(|c| c.is_ascii_digit() || c == ',' || DASHES.contains(&c));
            if !is_list {
                break;
            }
            for span in list.split(',').filter(|span| !span.is_empty()) {
                spans.push(parse_span(span)?);
            }
            rest = after;
            if list != word {
                break;
            }
        }
        // Taking "4 - 90" for message 4 and a reason would send the author that reason.
        if rest.strip_prefix(DASHES).is_some_and(|after| split_word(after).0.parse::<Id>().is_ok()) {
            return Err(BAD_RANGE);
        }
        match spans.as_slice() {
            [] => Err(Refusal::NotFound),
            [only] if only.start() == only.end() => Ok((Self::One(*only.start()), rest)),
            _ if spans.len() > MAX_SPANS => Err(Refusal::Malformed("That is too many IDs. Use ranges, such as 4-90.")),
            _ => Ok((Self::Many(spans), rest)),
        }
    }
}

const BAD_RANGE: Refusal = Refusal::Malformed("Write a range without spaces and with the lower ID first, as in 4-90");

fn parse_span(span: &str) -> Result<RangeInclusive<Id>, Refusal> {
    match span.split_once(DASHES).map(|(first, last)| (first.parse(), last.parse())) {
        None => span.parse().map(|id| id..=id),
        Some((Ok(first), Ok(last))) if first <= last => Ok(first..=last),
        Some(_) => Err(BAD_RANGE),
    }
}

pub(super) fn split_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// Rising IDs, with each run as a range.
pub(super) fn spell(ids: &[Id]) -> String {
    let mut spans = ids.chunk_by(|a, b| a.0 + 1 == b.0).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    let shown = spans.by_ref().take(SHOWN_SPANS).collect::<Vec<_>>().join(", ");
    if spans.next().is_some() { shown + ", …" } else { shown }
}
