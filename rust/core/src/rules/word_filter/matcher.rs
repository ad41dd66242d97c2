//! A list, ready to be searched for in a text.

use std::collections::BTreeMap;
use std::ops::Range;

use aho_corasick::AhoCorasick;
use regex_automata::meta::Regex;

use super::expressions::Expressions;
use super::list::{self, Entry, Pattern};
use super::phrases::Phrases;
use super::words::Words;
use crate::base::letters::{is_invisible, plain_text};
use crate::base::links;

#[derive(Default)]
pub struct Matcher {
    blocked: Patterns,
    exceptions: Patterns,
}

impl Matcher {
    /// It leaves out each entry that is malformed, or past a limit.
    pub fn of<'a>(entries: impl Iterator<Item = &'a str>) -> Self {
        let entries = entries.take(list::MAX_ENTRIES).flat_map(Entry::parse);
        let (exceptions, blocked): (Vec<_>, Vec<_>) = entries.partition(|entry| entry.is_exception);
        Self { blocked: Patterns::of(blocked, true), exceptions: Patterns::of(exceptions, false) }
    }

    pub fn is_empty(&self) -> bool {
        let Patterns { phrases, literals, sites, expression } = &self.blocked;
        phrases.is_none() && literals.is_none() && sites.is_empty() && expression.is_none()
    }

    /// `words` are those of the text.
    pub fn blocks(&self, text: &str, words: &Words) -> bool {
        if !self.blocked.are_in(text, words) {
            return false;
        }
        let mut excepted = Vec::from_iter(self.exceptions.find(text, words).take(text.len()));
        excepted.sort_by_key(|range| range.start);
        let (mut rest, mut end) = (String::new(), 0);
        for range in &excepted {
            rest.extend([text.get(end..range.start).unwrap_or_default(), "，"]);
            end = end.max(range.end);
        }
        rest += &text[end..];
        excepted.is_empty() || self.blocked.are_in(&rest, &Words::of(&rest))
    }
}

#[derive(Default)]
struct Patterns {
    phrases: Option<Phrases>,
    literals: Option<AhoCorasick>,
    /// By host, how the pages start that are meant, in order. None starts with another.
    sites: BTreeMap<String, Vec<String>>,
    expression: Option<Regex>,
}

impl Patterns {
    fn of(entries: Vec<Entry>, matches_in_doubt: bool) -> Self {
        let (mut phrases, mut literals, mut expressions) = (Vec::new(), Vec::new(), Expressions::default());
        let mut sites = BTreeMap::<_, Vec<_>>::new();
        for entry in entries {
            match entry.pattern {
                Pattern::Phrase(phrase) => phrases.push(phrase),
                Pattern::Literal(literal) => literals.push(lower(literal)),
                Pattern::Site(link) => sites.entry(link.host).or_default().push(link.page.to_lowercase()),
                Pattern::Expression(expression) => _ = expressions.add(expression),
            }
        }
        for pages in sites.values_mut() {
            pages.sort_unstable();
            pages.dedup_by(|longer, start| longer.starts_with(&*start));
        }
        Self {
            phrases: Phrases::of(phrases.into_iter(), matches_in_doubt),
            literals: (!literals.is_empty()).then(|| AhoCorasick::new(literals).expect("a list is bounded")),
            sites,
            expression: expressions.compile().unwrap_or_default(),
        }
    }

    fn are_in(&self, text: &str, words: &Words) -> bool {
        let is_in_plain_text = || self.find_written(&plain_text(text)).next().is_some();
        let has_only_phrases = self.literals.is_none() && self.sites.is_empty() && self.expression.is_none();
        self.find(text, words).next().is_some() || (!has_only_phrases && !text.is_ascii() && is_in_plain_text())
    }

    fn find<'a>(&'a self, text: &'a str, words: &'a Words) -> impl Iterator<Item = Range<usize>> {
        self.phrases.iter().flat_map(|phrases| phrases.find(words)).chain(self.find_written(text))
    }

    /// All but the phrases, which alone see through every disguise.
    fn find_written<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Range<usize>> {
        let is_whole = |at: &Range<usize>| {
            !text[..at.start].ends_with(char::is_alphanumeric) && !text[at.end..].starts_with(char::is_alphanumeric)
        };
        let literals = self.literals.iter().flat_map(move |literals| {
            let lower = lower(text);
            Vec::from_iter(
                literals.find_overlapping_iter(&lower).map(|it| it.range()).filter(is_whole).take(text.len()),
            )
        });
        let sites = (!self.sites.is_empty()).then(|| self.find_sites(text)).into_iter().flatten();
        // A search from each match would take quadratic time, so the count is bounded.
        let expressions =
            self.expression.iter().flat_map(move |it| it.find_iter(text).take(4).map(|found| found.range()));
        literals.chain(sites).chain(expressions)
    }

    fn find_sites(&self, text: &str) -> Vec<Range<usize>> {
        // A listed site needs no common suffix to be one.
        let words = text.split_whitespace().filter(|word| word.contains('.'));
        let named = words.filter_map(|word| {
            Some((links::range_in(text, word), links::named_site(&word.replace(is_invisible, ""))?))
        });
        let is_listed = |link: &links::Link| {
            let hosts = link.host.rmatch_indices('.').take(8).map(|(at, _)| &link.host[at + 1..]).chain([&*link.host]);
            let page = link.page.to_lowercase();
            hosts.filter_map(|host| self.sites.get(host)).any(|starts| {
                starts[..starts.partition_point(|start| *start <= page)]
                    .last()
                    .is_some_and(|start| page.starts_with(start))
            })
        };
        links::find(text).into_iter().chain(named).filter(|(_, link)| is_listed(link)).map(|(at, _)| at).collect()
    }
}

/// Each character stays where it was.
fn lower(text: &str) -> String {
    text.chars()
        .map(|c| c.to_lowercase().next().filter(|lower| lower.len_utf8() == c.len_utf8()).unwrap_or(c))
        .collect()
}
