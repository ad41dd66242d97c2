//! Everyone whom a room knows of, and the ways to name one of them that leave no doubt.

use std::collections::{BTreeMap, BTreeSet};

use super::addresses;
use super::person::{Person, Trace};
use crate::base::letters::name_key;
use crate::base::text::preview;
use crate::checkpoint::handles::{self, Handles};
use crate::checkpoint::verdict::Refusal;
use crate::messages::Text;
use crate::msg;
use crate::rules::tools::nicknames::LATELY;
use crate::work::Context;

const MAX_LISTED: usize = 20;

/// Whom one moderator may name for one action.
#[derive(Clone, Copy, Default)]
pub struct Scope<'a> {
    /// For anyone but an admin, the answer to a guess would give an address away.
    pub takes_addresses: bool,
    pub takes_domains: bool,
    /// For an action that applies only to some, such as one that undoes another.
    pub among: Option<&'a dyn Fn(&str) -> bool>,
}

/// A person with a nickname.
pub(super) struct Known {
    pub person: Person,
    pub key: String,
    pub has_forgotten_names: bool,
}

impl Known {
    pub fn nick(&self) -> &str {
        self.person.nick.as_deref().unwrap_or_default()
    }
}

pub struct Directory<'a> {
    pub(super) cx: &'a Context<'a>,
    pub(super) scope: Scope<'a>,
    /// Where an account occurs twice, the first says most.
    pub(super) known: Vec<Known>,
    pub handles: Handles,
}

impl<'a> Directory<'a> {
    pub fn new(cx: &'a Context<'a>, scope: Scope<'a>) -> Self {
        let (rules, room, date, mut known) = (&cx.rules, cx.room.key(), cx.date, Vec::new());
        let mut add = |account: &str, nick: Option<&str>, trace, has_forgotten_names| {
            let person = || Person::new(account, nick, trace);
            known.extend(nick.map(|nick| Known { person: person(), key: name_key(nick), has_forgotten_names }));
        };
        for occupant in cx.room.occupants() {
            add(&occupant.account, Some(&occupant.nick), Trace::Present, false);
        }
        for entry in rules.queue.queues.waiting(cx.room.address()) {
            add(entry.held.account(), Some(&entry.held.nick), Trace::Waiting(entry.id), false);
        }
        for case in rules.reports.cases(room, date) {
            add(&case.account, Some(&case.nick), Trace::Reported, false);
        }
        for name in rules.nicknames.former(room, cx.now) {
            add(&name.account, Some(&name.nick), Trace::Seen(cx.now.since(name.given_up)), name.has_forgotten_names);
        }
        for entry in rules.log.latest(room, date) {
            let trace = date.checked_sub(entry.time()).filter(|ago| *ago < LATELY).map_or(Trace::Noted, Trace::Seen);
            entry.target.iter().for_each(|account| add(account, entry.nick.as_deref(), trace, false));
        }
        for entry in rules.timeouts.memory.all(room, date) {
            for nick in [&entry.note.nick, &entry.note.known_as] {
                add(&entry.account, nick.as_deref(), Trace::Noted, false);
            }
        }
        rules
            .trust
            .memory
            .all(room, date)
            .for_each(|it| add(&it.account, it.note.nick.as_deref(), Trace::Noted, false));
        rules.bans.memory.all(room, date).for_each(|it| add(&it.account, it.note.nick.as_deref(), Trace::Noted, false));
        for entry in rules.bans.shared.all(room, date) {
            add(&entry.account, entry.note.nick.as_deref(), Trace::Noted, false);
        }
        Self { cx, scope, known, handles: Handles::of_room(cx.room) }
    }

    pub fn people(&self) -> impl Iterator<Item = &Person> {
        self.known.iter().map(|known| &known.person)
    }

    /// Also those whom the room knows only as speakers.
    pub fn accounts(&self) -> BTreeSet<&str> {
        let speakers = self.cx.rules.regulars.speakers(self.cx.room.key(), self.cx.date);
        self.people().map(|person| person.account.as_str()).chain(speakers).collect()
    }

    /// Exactly one of the fields of an iq or a form names someone.
    pub fn find_in(&self, fields: &BTreeMap<String, String>) -> Result<Person, Refusal> {
        let names = ["person", "nick", "handle", "jid", "occupant-id", "held"];
        let given =
            names.into_iter().filter_map(|name| Some((name, fields.get(name).filter(|text| !text.is_empty())?)));
        let found = match given.collect::<Vec<_>>()[..] {
            [("person", name)] => return self.find_at_start(name, |_| false).map(|(person, _)| person),
            [("nick", nick)] => return self.find_nick(nick),
            [("handle", handle)] => handles::parse(handle).map(|handle| self.with_handle(&handle)).unwrap_or_default(),
            [("jid", address)] => vec![self.with_address(address)?],
            [("occupant-id", id)] => Vec::from_iter(self.with_occupant_id(id, None)),
            [("held", id)] => {
                let wrote = |person: &&Person| id.parse().is_ok_and(|id| person.trace == Trace::Waiting(id));
                self.people().filter(wrote).cloned().collect()
            }
            _ => return Err(Refusal::bad_request(msg!("name-missing"))),
        };
        self.only(found)
    }

    /// `nick` is the one that the message had, if that is known.
    pub fn with_occupant_id(&self, id: &str, nick: Option<&str>) -> Option<Person> {
        // Each costs a hash, so the likely come first.
        let mut likely =
            self.people().filter(|person| person.nick.as_deref() == nick).map(|person| person.account.as_str());
        let has_id = |account: &&str| self.cx.room.occupant_id(account).as_deref() == Some(id);
        let account = likely.find(has_id).or_else(|| self.accounts().into_iter().find(has_id))?;
        let known = self.people().find(|person| person.account == account).cloned();
        known.or_else(|| Some(Person::new(account, Some(nick?), Trace::Noted)))
    }

    pub(super) fn with_handle(&self, handle: &str) -> Vec<Person> {
        self.people().filter(|person| self.handles.in_full(&person.account).starts_with(handle)).cloned().collect()
    }

    pub(super) fn with_address(&self, word: &str) -> Result<Person, Refusal> {
        if !self.scope.takes_addresses {
            return Err(Refusal::forbidden(msg!("address-needs-admin")));
        }
        let person = addresses::read(self.cx.room, word)?;
        if person.is_domain() && !self.scope.takes_domains {
            return Err(Refusal::bad_request(msg!("address-no-domains")));
        }
        Ok(person)
    }

    pub(super) fn applies_to(&self, person: &Person) -> bool {
        self.scope.among.is_none_or(|among| among(&person.account))
    }

    /// The one account among these that the action applies to.
    pub fn only(&self, people: Vec<Person>) -> Result<Person, Refusal> {
        let mut found = distinct(people);
        found.retain(|person| self.applies_to(person));
        match found.len() {
            0 => Err(self.nobody(Vec::new())),
            1 => Ok(found.remove(0)),
            _ => Err(self.doubt(found)),
        }
    }

    pub(super) fn nobody(&self, similar: Vec<Person>) -> Refusal {
        let heading = if self.scope.among.is_some() { msg!("name-not-among") } else { msg!("name-unknown") };
        let offer = (!similar.is_empty()).then(|| msg!("name-similar").and(self.listing(distinct(similar))));
        Refusal::not_found(heading.and(offer))
    }

    pub(super) fn doubt(&self, people: Vec<Person>) -> Refusal {
        let people = distinct(people);
        self.question(msg!("name-ambiguous", count = people.len()), people)
    }

    /// Asks the moderator which of these they mean.
    pub fn question(&self, heading: Text, people: Vec<Person>) -> Refusal {
        Refusal::unclear(heading.and(self.listing(distinct(people))))
    }

    fn listing(&self, people: Vec<Person>) -> Vec<Text> {
        let entry = |person: &Person| {
            let handle = || Text::verbatim(self.unique_handle(&person.account));
            let whereabouts = match person.trace {
                Trace::Present => msg!("name-is-here", handle = handle()),
                Trace::Waiting(id) => msg!("name-is-waiting", handle = handle(), id = id.0),
                Trace::Reported => msg!("name-was-reported", handle = handle()),
                Trace::Seen(ago) => msg!("name-was-seen", handle = handle(), ago = ago),
                Trace::Noted => msg!("name-was-noted", handle = handle()),
                Trace::Address => return msg!("name-is-address").and([person.label(&self.handles)]),
                Trace::Domain { .. } => return msg!("name-is-domain").and([person.label(&self.handles)]),
            };
            whereabouts.and([Text::quote(&preview(person.nick.as_deref().unwrap_or_default()))])
        };
        Text::list(people.iter().map(entry), people.len(), MAX_LISTED).collect()
    }

    /// As short as it can be without being another's handle, or the start of a nickname.
    fn unique_handle(&self, account: &str) -> String {
        let full = self.handles.in_full(account);
        let is_unique = |handle: &&str| {
            let key = name_key(handle);
            !self.known.iter().any(|known| known.key.starts_with(&key))
                && self.with_handle(handle).iter().all(|person| person.account == account)
        };
        handles::LENGTHS.map(|length| &full[..length]).find(is_unique).unwrap_or(&full).to_owned()
    }
}

/// The first of each account.
fn distinct(mut people: Vec<Person>) -> Vec<Person> {
    let mut accounts = BTreeSet::new();
    people.retain(|person| accounts.insert(person.account.clone()));
    people
}
