//! Which account a moderator means.
//!
//! Nicknames look alike and change hands, so a name that fits two accounts means neither. A *handle* tells them apart.
//! It is a hash of the account under the room's secret, so it lasts, and says nothing about the address.

use std::collections::BTreeSet;
use std::hash::Hasher;
use std::time::Duration;

use siphasher::sip::SipHasher;

use super::arguments::malformed;
use super::command::cuts;
use crate::base::text::{preview, quote};
use crate::base::time::in_words;
use crate::checkpoint::verdict::Refusal;
use crate::config::nickname::ServiceNickname;

/// A nickname of more words needs quotes.
const MAX_WORDS: usize = 4;
/// Only so much of a name is compared by its looks, which is slow.
const COMPARED_CHARS: usize = 48;
const MAX_LISTED: usize = 20;
const QUOTES: [char; 9] = ['"', '\'', '“', '”', '„', '‘', '’', '«', '»'];

/// An account under one of its nicknames.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Person {
    pub account: String,
    /// `None` for someone who was named by address. Nothing may then tie that address to a nickname or a handle.
    pub nick: Option<String>,
    pub trace: Trace,
}

/// How the room knows of someone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Trace {
    Present,
    /// Wrote the held message with this ID.
    Waiting(String),
    /// Gave the nickname up, or was acted on, so long ago.
    Seen(Duration),
    /// Has an older sanction, or trust.
    Noted,
    Address,
}

#[derive(Clone, Copy)]
pub(super) enum Query<'a> {
    /// As a person types it: a nickname, a handle or an address.
    Name(&'a str),
    Nick(&'a str),
    Handle(&'a str),
    Address(&'a str),
    OccupantId(&'a str),
    Held(&'a str),
}

impl<'a> Query<'a> {
    pub(super) fn among(field: impl Fn(&str) -> Option<&'a str>) -> Result<Self, Refusal> {
        let given = [
            field("person").map(str::trim).map(Self::Name),
            field("nick").map(Self::Nick),
            field("handle").map(Self::Handle),
            field("jid").map(Self::Address),
            field("occupant-id").map(Self::OccupantId),
            field("held").map(Self::Held),
        ];
        match given.into_iter().flatten().collect::<Vec<_>>()[..] {
            [query] => Ok(query),
            _ => Err(malformed("Name one person.")),
        }
    }
}

/// The people of one room, as one moderator may name them.
pub struct Directory<'a> {
    /// Where an account occurs twice, the first says most.
    pub people: &'a [Person],
    pub secret: &'a str,
    /// Whether addresses may be used. For anyone but an admin, the answer to a guess would give one away.
    pub takes_addresses: bool,
    /// The bare address in a text, as Prosody prepares it.
    pub prepare: &'a dyn Fn(&str) -> Option<String>,
    pub occupant_id: &'a dyn Fn(&str) -> Option<String>,
    /// For an action that undoes another: whether it applies to an account.
    pub among: Option<&'a dyn Fn(&str) -> bool>,
}

impl Directory<'_> {
    pub(super) fn find(&self, query: Query) -> Result<Person, Refusal> {
        if matches!(query, Query::Address(_)) && !self.takes_addresses {
            return Err(Refusal::new("auth", "forbidden", "Only an admin can name someone by address."));
        }
        self.only(self.matches(query).into_iter().map(|person| (person, ()))).map(|(person, ())| person)
    }

    /// The person whom a line starts with, and the rest of it.
    pub(super) fn find_at_start<'l>(&self, line: &'l str, is_all: bool) -> Result<(Person, &'l str), Refusal> {
        if line.is_empty() {
            return Err(malformed("Name one person."));
        }
        // Quotes can be part of a nickname, so a quoted name is also read as it stands.
        let plain = if is_all { vec![(line, "")] } else { cuts(line, MAX_WORDS) };
        let quoted = unquote(line).map(|(nick, rest)| (Query::Nick(nick), rest));
        let readings = quoted.into_iter().chain(plain.into_iter().map(|(name, rest)| (Query::Name(name), rest)));
        self.only(readings.flat_map(|(query, rest)| self.matches(query).into_iter().map(move |person| (person, rest))))
    }

    fn matches(&self, query: Query) -> Vec<Person> {
        let those = |fits: &dyn Fn(&Person) -> bool| {
            self.people.iter().filter(|person| person.nick.is_some() && fits(person)).cloned().collect::<Vec<_>>()
        };
        match query {
            Query::Name(name) => {
                let by_handle = self.matches(Query::Handle(name));
                if !by_handle.is_empty() {
                    return by_handle;
                }
                // What clients put around a nickname that they complete.
                let bare = Some(name.trim_start_matches('@').trim_end_matches([':', ','])).filter(|bare| *bare != name);
                let queries = [Query::Nick(name), Query::Address(name)].into_iter().chain(bare.map(Query::Nick));
                queries.flat_map(|query| self.matches(query)).collect()
            }
            Query::Nick(name) => {
                let looks = ServiceNickname::parse(&clip(name).into()).ok();
                let fits = |nick: &str| nick == name || looks.as_ref().is_some_and(|looks| looks.resembles(clip(nick)));
                let is_current = |person: &Person| person.trace != Trace::Noted || self.among.is_some();
                those(&|person| is_current(person) && person.nick.as_deref().is_some_and(fits))
            }
            Query::Handle(text) if text.starts_with('#') => {
                those(&|person| handle(self.secret, &person.account).eq_ignore_ascii_case(text))
            }
            Query::Address(text) if self.takes_addresses && is_address(text) => {
                Vec::from_iter((self.prepare)(text).map(|account| Person {
                    account,
                    nick: None,
                    trace: Trace::Address,
                }))
            }
            Query::Handle(_) | Query::Address(_) => Vec::new(),
            Query::OccupantId(id) => those(&|person| (self.occupant_id)(&person.account).as_deref() == Some(id)),
            Query::Held(id) => those(&|person| matches!(&person.trace, Trace::Waiting(held) if held == id)),
        }
    }

    fn only<T>(&self, matches: impl Iterator<Item = (Person, T)>) -> Result<(Person, T), Refusal> {
        let mut accounts = BTreeSet::new();
        let distinct = matches.filter(|(person, _)| accounts.insert(person.account.clone()));
        let mut found: Vec<_> =
            distinct.filter(|(person, _)| self.among.is_none_or(|fits| fits(&person.account))).collect();
        match found.len() {
            0 if self.among.is_some() => Err(unknown("That applies to nobody of that name.")),
            0 => Err(unknown("Nobody of that name is here, has left lately, or has a message waiting.")),
            1 => Ok(found.remove(0)),
            count => {
                let lines: String = found.iter().take(MAX_LISTED).map(|(person, _)| self.listing(person)).collect();
                let text = format!("Nothing was done: that could mean {count} accounts. Use a handle in its place.");
                Err(Refusal::new("modify", "conflict", text + &lines))
            }
        }
    }

    fn listing(&self, person: &Person) -> String {
        let whereabouts = match &person.trace {
            Trace::Present => "is here".to_owned(),
            Trace::Waiting(id) => format!("wrote held message {id}"),
            Trace::Seen(ago) => format!("had the name {} ago", in_words(*ago)),
            Trace::Noted => "had the name earlier".to_owned(),
            Trace::Address => return format!("\nThe address itself:{}", quote(&person.account)),
        };
        let nick = preview(person.nick.as_deref().unwrap_or_default());
        format!("\n{} {whereabouts}:{}", handle(self.secret, &person.account), quote(&nick))
    }
}

impl Person {
    /// A quoted line that says who was meant, with no address but one that was typed.
    pub fn label(&self, secret: &str) -> String {
        quote(&match &self.nick {
            Some(nick) => format!("{} {}", handle(secret, &self.account), preview(nick)),
            None => self.account.clone(),
        })
    }
}

pub(super) fn handle(secret: &str, account: &str) -> String {
    // Without the characters that people confuse.
    const ALPHABET: &[u8; 31] = b"23456789abcdefghjkmnpqrstuvwxyz";
    let digest = |mut hasher: SipHasher, text: &str| {
        hasher.write(text.as_bytes());
        hasher.finish()
    };
    let key = |half| digest(SipHasher::new_with_keys(half, 0), secret);
    let hash = digest(SipHasher::new_with_keys(key(0), key(1)), account);
    let digits = (0..6).map(|place| char::from(ALPHABET[(hash / 31u64.pow(place) % 31) as usize]));
    ['#'].into_iter().chain(digits).collect()
}

/// A quote ends at a mark that ends a word, so a nickname can have an apostrophe. Phones change the marks' shapes.
fn unquote(line: &str) -> Option<(&str, &str)> {
    let is_single = |mark| matches!(mark, '\'' | '‘' | '’');
    let inside = line.strip_prefix(QUOTES)?;
    let closes = |mark| QUOTES.contains(&mark) && is_single(mark) == line.starts_with(is_single);
    let mut ends = inside.match_indices(closes).map(|(at, mark)| (&inside[..at], &inside[at + mark.len()..]));
    ends.find(|(_, rest)| rest.chars().next().is_none_or(char::is_whitespace)).map(|(nick, rest)| (nick, rest.trim()))
}

/// Prosody would take a domain with spaces, and so a reason for part of an address.
fn is_address(text: &str) -> bool {
    text.find('@').is_some_and(|at| at > 0) && !text.contains(char::is_whitespace)
}

fn clip(name: &str) -> &str {
    name.char_indices().nth(COMPARED_CHARS).map_or(name, |(end, _)| &name[..end])
}

fn unknown(text: &'static str) -> Refusal {
    Refusal::new("cancel", "item-not-found", text)
}
