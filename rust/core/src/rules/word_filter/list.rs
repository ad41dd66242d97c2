//! A list of entries, as people type or paste it.

use super::expressions::Expressions;
use super::phrases::MAX_LETTERS;
use super::words::Words;
use crate::base::letters::is_invisible;
use crate::base::links::{self, Link};
use crate::base::text::{is_line_break, is_printable, preview};
use crate::messages::Text;
use crate::msg;

pub const MAX_ENTRIES: usize = 20_000;
/// An owner's form must fit in a stanza with it.
const MAX_BYTES: usize = 200_000;
const MAX_ENTRY_CHARS: usize = 200;

const SEPARATORS: &str = ",;|\t，、；،";
const QUOTES: &str = "\"'`“”„«»[]";
/// An entry with one of these means exactly what it says.
const SYMBOLS: &str = "+#%&=<>^~\\[]{}`@$!";

#[derive(Debug, PartialEq, Eq)]
pub enum Pattern<'a> {
    Phrase(&'a str),
    /// In any case, and as a whole word.
    Literal(&'a str),
    Site(Link),
    Expression(&'a str),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Entry<'a> {
    pub pattern: Pattern<'a>,
    pub is_exception: bool,
}

impl<'a> Entry<'a> {
    pub fn parse(written: &'a str) -> Result<Self, Text> {
        let refuse = |why: Text| why.and([Text::quote(&preview(written))]);
        if written.chars().count() > MAX_ENTRY_CHARS || !written.chars().all(is_printable) {
            return Err(refuse(msg!("words-entry-too-long", limit = MAX_ENTRY_CHARS)));
        }
        let (is_exception, text) = written.strip_prefix('!').map_or((false, written), |rest| (true, rest.trim_start()));
        let pattern = if let Some((expression, _)) = split_expression(text) {
            Pattern::Expression(expression)
        } else if let Some(site) = site(text) {
            Pattern::Site(site)
        // An exception for "año" must not let "ano" through.
        } else if text.contains(|c| SYMBOLS.contains(c)) || (is_exception && has_accent(text)) {
            Pattern::Literal(text)
        } else {
            let words = Words::of_entry(text);
            let letters = || words.words.iter().map(|word| words.letters(word));
            if letters().flatten().all(|letter| "*\n".contains(*letter)) || text.contains("**") {
                return Err(refuse(msg!("words-entry-empty")));
            }
            if letters().any(|word| word.len() > MAX_LETTERS) {
                return Err(refuse(msg!("words-entry-too-long", limit = MAX_LETTERS)));
            }
            Pattern::Phrase(text)
        };
        Ok(Self { pattern, is_exception })
    }
}

/// Each entry as it is written, without the quotes or the bullet that a pasted list gives it.
pub fn split(text: &str) -> impl Iterator<Item = &str> {
    let is_blank = |c: char| c.is_whitespace() || is_invisible(c);
    let entries = text.split(is_line_break).flat_map(move |mut rest| {
        std::iter::from_fn(move || {
            rest = rest.trim_start_matches(|c| is_blank(c) || SEPARATORS.contains(c));
            rest = ["- ", "* ", "• "].iter().find_map(|bullet| rest.strip_prefix(bullet)).unwrap_or(rest);
            let after_number = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            rest = after_number.strip_prefix(". ").filter(|_| after_number.len() < rest.len()).unwrap_or(rest);
            let end = match split_expression(rest.strip_prefix('!').unwrap_or(rest)) {
                Some((_, after)) => rest.len() - after.len(),
                None => rest.find(|c| SEPARATORS.contains(c)).unwrap_or(rest.len()),
            };
            let entry = (!rest.is_empty()).then_some(&rest[..end])?;
            rest = &rest[end..];
            Some(entry.trim_matches(|c| is_blank(c) || QUOTES.contains(c)).trim_end_matches('!'))
        })
    });
    entries.filter(|entry| !entry.is_empty())
}

/// Whether the entries can be a list, each of them and all together.
pub fn check(entries: &[&str]) -> Result<(), Text> {
    let bytes: usize = entries.iter().map(|entry| entry.len() + 1).sum();
    if entries.len() > MAX_ENTRIES || bytes > MAX_BYTES {
        return Err(msg!("words-too-many", entries = MAX_ENTRIES, bytes = MAX_BYTES));
    }
    let mut expressions = Expressions::default();
    for written in entries {
        if let Pattern::Expression(expression) = Entry::parse(written)?.pattern {
            expressions.add(expression)?;
        }
    }
    expressions.compile().map(drop)
}

/// What stands between slashes at the start, and what follows. Flags such as `i` change nothing, as case never matters.
fn split_expression(text: &str) -> Option<(&str, &str)> {
    let inner = text.strip_prefix('/')?;
    let ends = inner.match_indices('/').take(MAX_ENTRY_CHARS).filter(|&(at, _)| !inner[..at].ends_with('\\'));
    ends.map(|(at, _)| (&inner[..at], inner[at + 1..].trim_start_matches(['g', 'i', 'm', 'u'])))
        .find(|(_, after)| after.trim_start_matches(' ').chars().next().is_none_or(|c| SEPARATORS.contains(c)))
}

fn site(text: &str) -> Option<Link> {
    let text = text.strip_prefix("*.").unwrap_or(text);
    links::named_site(text).filter(|_| !text.contains('*'))
}

fn has_accent(text: &str) -> bool {
    !text.contains('*') && text.chars().any(|c| matches!(c, 'À'..='ž' | 'й' | 'ё'))
}
