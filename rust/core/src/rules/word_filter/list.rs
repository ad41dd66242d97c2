//! A list of entries, as people type or paste it.

use regex::{Regex, RegexBuilder};
use regex_syntax::hir::{Hir, HirKind};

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
/// Of all expressions together, with each repetition written out. Matching takes at most this many steps for a letter.
const MAX_EXPRESSION_SIZE: usize = 1000;
const MAX_COMPILED_BYTES: usize = 4 << 20;

const SEPARATORS: &str = ",;|\t，、；،";
const QUOTES: [char; 7] = ['"', '\'', '“', '”', '„', '«', '»'];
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
            expression_size(expression).map_err(refuse)?;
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
            let end = match split_expression(rest.strip_prefix('!').unwrap_or(rest)) {
                Some((_, after)) => rest.len() - after.len(),
                None => rest.find(|c| SEPARATORS.contains(c)).unwrap_or(rest.len()),
            };
            let entry = (!rest.is_empty()).then_some(&rest[..end])?;
            rest = &rest[end..];
            Some(entry.trim_matches(|c| is_blank(c) || QUOTES.contains(&c)))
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
    let mut expressions = Vec::new();
    for written in entries {
        if let Pattern::Expression(expression) = Entry::parse(written)?.pattern {
            expressions.push(expression);
        }
    }
    compile(&expressions).map(drop)
}

/// One that matches where any of them does.
pub fn compile(expressions: &[&str]) -> Result<Option<Regex>, Text> {
    let too_large = || msg!("words-expressions-too-large", limit = MAX_EXPRESSION_SIZE);
    if expressions.iter().map(|it| expression_size(it)).sum::<Result<usize, _>>()? > MAX_EXPRESSION_SIZE {
        return Err(too_large());
    }
    let any = Vec::from_iter(expressions.iter().map(|expression| format!("(?:{expression})"))).join("|");
    let build = || RegexBuilder::new(&any).case_insensitive(true).size_limit(MAX_COMPILED_BYTES).build();
    (!expressions.is_empty()).then(build).transpose().map_err(|_| too_large())
}

/// What stands between slashes at the start, and what follows. An `i` after them changes nothing, as case never matters.
fn split_expression(text: &str) -> Option<(&str, &str)> {
    let inner = text.strip_prefix('/')?;
    let ends = inner.match_indices('/').take(MAX_ENTRY_CHARS).filter(|&(at, _)| !inner[..at].ends_with('\\'));
    ends.map(|(at, _)| (&inner[..at], inner[at + 1..].strip_prefix('i').unwrap_or(&inner[at + 1..])))
        .find(|(_, after)| after.trim_start_matches(' ').chars().next().is_none_or(|c| SEPARATORS.contains(c)))
}

fn expression_size(expression: &str) -> Result<usize, Text> {
    fn size(hir: &Hir) -> usize {
        let inner = hir.kind().subs().iter().map(size).fold(0, usize::saturating_add);
        match hir.kind() {
            HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().count(),
            HirKind::Repetition(times) => inner.saturating_mul(times.max.unwrap_or(times.min).max(1) as usize),
            _ => inner.max(1),
        }
    }
    let hir = regex_syntax::parse(expression).map_err(|error| {
        let why = error.to_string().rsplit("error: ").next().map(Text::verbatim);
        msg!("words-expression-malformed", why = why.unwrap_or(Text::lines([])))
    })?;
    match hir.properties().minimum_len() {
        Some(0) => Err(msg!("words-entry-empty")),
        _ if size(&hir) > MAX_EXPRESSION_SIZE => Err(msg!("words-expressions-too-large", limit = MAX_EXPRESSION_SIZE)),
        _ => Ok(size(&hir)),
    }
}

fn site(text: &str) -> Option<Link> {
    let text = text.strip_prefix("*.").unwrap_or(text);
    links::whole(text).filter(|_| !text.contains('*'))
}

fn has_accent(text: &str) -> bool {
    !text.contains('*') && text.chars().any(|c| matches!(c, 'À'..='ž' | 'й' | 'ё'))
}
