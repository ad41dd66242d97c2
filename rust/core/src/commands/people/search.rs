//! Whom a typed line starts with. Where a name ends is as much in doubt as whose it is.

use std::collections::BTreeSet;

use super::addresses;
use super::directory::{Directory, Known};
use super::person::{Person, Trace};
use super::words::{Cut, Words};
use crate::base::text::split_word;
use crate::checkpoint::handles;
use crate::checkpoint::verdict::Refusal;
use crate::msg;

/// Comparing looks is slow. With more nicknames that have the same letters, none is certain anyway.
const MAX_COMPARED: usize = 40;

impl Directory<'_> {
    /// The person whom a line starts with, and the rest of it. `may_follow` says which texts can come after a name.
    pub fn find_at_start<'l>(
        &self,
        line: &'l str,
        may_follow: impl Fn(&str) -> bool,
    ) -> Result<(Person, &'l str), Refusal> {
        let (word, rest) = split_word(line);
        if word.is_empty() {
            return Err(Refusal::bad_request(msg!("name-missing")));
        }
        let words = Words::of(line, &may_follow);
        let namesakes: Vec<_> = self.alike(&words).map(|known| known.person.clone()).collect();
        if !rest.is_empty() && !may_follow(rest) {
            return self.find_among(&words);
        }
        if let Some(handle) = handles::parse(word)
            && let holders = self.with_handle(&handle)
            && !holders.is_empty()
        {
            // Nobody learns their own handle in full, so no nickname can contest that.
            let rivals = if handle.len() == *handles::LENGTHS.end() { Vec::new() } else { namesakes };
            return Ok((self.only([holders, rivals].concat())?, rest));
        }
        if addresses::is_address(word) && (self.scope.takes_addresses || word.starts_with("*@")) {
            match self.with_address(word) {
                Ok(person) if namesakes.is_empty() && self.may_be_forgotten(&words) && !person.is_domain() => {
                    return Err(self.doubt(self.with_forgotten_names().chain([person]).collect()));
                }
                Ok(person) => {
                    let longer = words.cuts.first().map(|cut| self.longer_than(&words, cut)).unwrap_or_default();
                    // A domain has no handle, so a confirmation settles this.
                    if person.is_domain() && self.scope.among.is_none() {
                        let is_contested = !namesakes.is_empty() || !longer.is_empty();
                        return Ok((Person { trace: Trace::Domain { is_contested }, ..person }, rest));
                    }
                    return Ok((self.only([vec![person], namesakes, longer].concat())?, rest));
                }
                Err(refusal) if namesakes.is_empty() => return Err(refusal),
                Err(_) => {}
            }
        }
        self.find_among(&words)
    }

    /// By a nickname, and nothing else.
    pub fn find_nick(&self, nick: &str) -> Result<Person, Refusal> {
        self.find_among(&Words::of(nick, |_| false)).map(|(person, _)| person)
    }

    /// Everyone whose nickname a text starts with.
    pub fn named_at_start(&self, text: &str) -> Vec<Person> {
        self.alike(&Words::of(text, |_| true)).map(|known| known.person.clone()).collect()
    }

    /// The same, and those whose nickname it may start with.
    pub fn perhaps_named_at_start(&self, text: &str) -> Vec<Person> {
        self.similar(&Words::of(text, |_| true))
    }

    /// Those whose nickname has these letters in it.
    pub fn with_part_of_name(&self, key: &str) -> Vec<Person> {
        self.matching(|known| known.person.trace != Trace::Noted && known.key.contains(key))
            .map(|known| known.person.clone())
            .collect()
    }

    fn find_among<'l>(&self, words: &Words<'l>) -> Result<(Person, &'l str), Refusal> {
        let alike: Vec<_> = self.alike(words).collect();
        let exact = alike.iter().take(MAX_COMPARED).find_map(|known| {
            let cut =
                words.alike(known.nick(), &known.key).rev().take(MAX_COMPARED).find(|cut| cut.is(known.nick()))?;
            Some((known, cut))
        });
        let Some((meant, cut)) = exact else { return Err(self.nobody(self.similar(words))) };

        // An account's own other name counts too, if it takes in words that might be a duration or another name.
        let rivals =
            alike.iter().filter(|other| other.person.account != meant.person.account || other.key != meant.key);
        let mut rivals: Vec<_> = rivals.map(|other| other.person.clone()).collect();
        rivals.extend(self.longer_than(words, cut).into_iter().filter(|other| other.account != meant.person.account));
        let is_forgotten = self.may_be_forgotten(words);
        if rivals.is_empty() && !is_forgotten {
            return Ok((meant.person.clone(), cut.rest));
        }
        rivals.insert(0, meant.person.clone());
        rivals.extend(self.with_forgotten_names().filter(|_| is_forgotten));
        Err(self.doubt(rivals))
    }

    /// Those whose nickname has the letters of some cut. An old note names someone only to an action that undoes it.
    fn alike<'b>(&'b self, words: &'b Words) -> impl Iterator<Item = &'b Known> {
        let is_current = |known: &Known| known.person.trace != Trace::Noted || self.scope.among.is_some();
        self.matching(move |known| is_current(known) && words.alike(known.nick(), &known.key).next().is_some())
    }

    /// Those whose nickname may take in more of the line than this cut does.
    fn longer_than(&self, words: &Words, cut: &Cut) -> Vec<Person> {
        let is_longer = |known: &Known| {
            (known.key.len() > cut.key.len() && words.runs_on_as(cut, known.nick(), &known.key))
                || (known.person.trace != Trace::Noted && words.goes_on_as(cut, known.nick(), &known.key))
        };
        self.matching(is_longer).map(|known| known.person.clone()).collect()
    }

    fn similar(&self, words: &Words) -> Vec<Person> {
        let starts_alike = |known: &Known| {
            let first = words.cuts.first().map_or("", |cut| &cut.key);
            first.chars().nth(2).is_some() && known.key.starts_with(first)
        };
        let near = self.matching(|known| words.near(&known.key).is_some()).chain(self.matching(starts_alike));
        let forgotten = self.may_be_forgotten(words).then(|| self.with_forgotten_names());
        self.alike(words).chain(near).map(|known| known.person.clone()).chain(forgotten.into_iter().flatten()).collect()
    }

    fn may_be_forgotten(&self, words: &Words) -> bool {
        let (nicknames, room) = (&self.cx.rules.nicknames, self.cx.room.key());
        words.cuts.iter().any(|cut| nicknames.may_have_forgotten(room, &cut.key, self.cx.now))
    }

    fn with_forgotten_names(&self) -> impl Iterator<Item = Person> {
        let latest = |known: &Known| self.people().find(|person| person.account == known.person.account).cloned();
        let mut accounts = BTreeSet::new();
        self.matching(|known| known.has_forgotten_names)
            .filter(move |known| accounts.insert(&known.person.account))
            .filter_map(latest)
    }

    fn matching(&self, fits: impl Fn(&Known) -> bool) -> impl Iterator<Item = &Known> {
        self.known.iter().filter(move |known| fits(known) && self.applies_to(&known.person))
    }
}
