//! Which messages a decision is about, as people write and read that: `17`, `1 2 3`, `4-90, 95` or `all`.

use std::ops::RangeInclusive;

use super::error::QueueError;
use super::id::Id;
use crate::base::text::split_word;
use crate::messages::Text;
use crate::msg;

const MAX_SPANS: usize = 1000;
/// How many a notice spells out.
const SHOWN_SPANS: usize = 20;
const DASHES: [char; 2] = ['-', '–'];
const LINKING_WORDS: [&str; 5] = ["and", "to", "&", "+", ","];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Selection {
    One(Id),
    Many(Vec<RangeInclusive<Id>>),
    /// All that the moderator has been told of.
    All,
}

impl Selection {
    pub fn has(&self, id: Id) -> bool {
        match self {
            Self::One(only) => *only == id,
            Self::Many(spans) => spans.iter().any(|span| span.contains(&id)),
            Self::All => true,
        }
    }

    pub fn parse(text: &str) -> Result<Self, QueueError> {
        match Self::split(text)? {
            (selection, "") => Ok(selection),
            _ => Err(QueueError::NotFound),
        }
    }

    /// Reads the selection that `text` starts with, up to a colon or the first other word. Also returns the rest.
    pub fn split(text: &str) -> Result<(Self, &str), QueueError> {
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
        // Taking "4 - 90" or "4 and 9" for message 4 and a reason would send the author that reason.
        let (word, after) = split_word(rest);
        let joined = rest.strip_prefix(DASHES).or(LINKING_WORDS.contains(&&*word.to_lowercase()).then_some(after));
        if joined.is_some_and(|after| split_word(after).0.parse::<Id>().is_ok()) {
            return Err(BAD_RANGE);
        }
        match spans.as_slice() {
            [] => Err(QueueError::NotFound),
            [only] if only.start() == only.end() => Ok((Self::One(*only.start()), rest)),
            _ if spans.len() > MAX_SPANS => Err(QueueError::Malformed(msg!("queue-too-many-ids"))),
            _ => Ok((Self::Many(spans), rest)),
        }
    }
}

const BAD_RANGE: QueueError = QueueError::Malformed(msg!("queue-bad-range"));

fn parse_span(span: &str) -> Result<RangeInclusive<Id>, QueueError> {
    match span.split_once(DASHES).map(|(first, last)| (first.parse(), last.parse())) {
        None => Ok(span.parse().map(|id| id..=id)?),
        Some((Ok(first), Ok(last))) if first <= last => Ok(first..=last),
        Some(_) => Err(BAD_RANGE),
    }
}

/// Rising IDs, with each run as a range.
pub fn spell(ids: &[Id]) -> Text {
    let mut spans = ids.chunk_by(|a, b| a.0 + 1 == b.0).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    let shown = spans.by_ref().take(SHOWN_SPANS).collect::<Vec<_>>().join(", ");
    Text::verbatim(if spans.next().is_some() { shown + ", …" } else { shown })
}
