//! The log of what moderators did. Each deed is a note, with a serial number in place of an account.

use std::cmp::Reverse;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::departures::LATELY;
use super::names::{Person, Trace, handle};
use crate::base::key::RoomKey;
use crate::base::stamp::stamp;
use crate::base::text::{preview, quote};
use crate::base::time::in_words;
use crate::checkpoint::people::{Memory, Topic};
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

const KEPT_FOR: Duration = Duration::from_secs(90 * 24 * 60 * 60);
const SHOWN_UNASKED: usize = 10;

/// Its fields are a stored format.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Deed {
    /// Milliseconds since 1970. No two in a room are the same.
    pub at: u64,
    pub action: String,
    /// The moderator's account, or `None` for the operator.
    pub by: Option<String>,
    pub by_nick: Option<String>,
    pub target: Option<String>,
    pub nick: Option<String>,
    pub seconds: Option<u64>,
    pub value: Option<String>,
    pub reason: Option<String>,
}

impl Topic for Deed {
    const NAME: &str = "actions";
    const CAPACITY: usize = 100;
    const DISPLACES: bool = true;
}

/// Who reads the log.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    /// The room's, for handles.
    pub secret: &'a str,
    /// Only the operator does.
    pub sees_addresses: bool,
}

#[derive(Default)]
pub struct Journal(pub(super) Memory<Deed>);

impl Journal {
    pub fn record(&mut self, room: RoomKey, deed: Deed, date: Duration) {
        let deeds = self.latest(room, Some(usize::MAX), date);
        let at = (date.as_millis() as u64).max(deeds.first().map_or(0, |last| last.at.saturating_add(1)));
        // Of those that expire in the same second, the memory would displace any.
        let last_expiry = self.0.all(room, date).next_back().map_or(0, |entry| entry.until);
        let until = (date + KEPT_FOR).max(Duration::from_secs(last_expiry.saturating_add(1)));
        let (by_nick, nick) = (deed.by_nick.as_deref().map(preview), deed.nick.as_deref().map(preview));
        self.0.put(room, at.to_string().as_bytes(), Deed { at, by_nick, nick, ..deed }, until, date);
    }

    /// The latest first.
    pub fn latest(&self, room: RoomKey, count: Option<usize>, date: Duration) -> Vec<&Deed> {
        let mut deeds: Vec<_> = self.0.all(room, date).map(|entry| &entry.note).collect();
        deeds.sort_by_key(|deed| Reverse(deed.at));
        deeds.truncate(count.unwrap_or(SHOWN_UNASKED));
        deeds
    }

    pub(super) fn people(&self, room: RoomKey, date: Duration) -> impl Iterator<Item = Person> {
        self.latest(room, Some(usize::MAX), date).into_iter().filter_map(move |deed| {
            let ago = date.saturating_sub(Duration::from_millis(deed.at));
            let trace = if ago < LATELY { Trace::Seen(ago) } else { Trace::Noted };
            Some(Person { account: deed.target.clone()?, nick: deed.nick.clone(), trace })
        })
    }
}

impl Deed {
    /// A line of our own, and a quoted one with all that people wrote.
    pub fn describe(&self, reader: Reader) -> String {
        let duration = self.seconds.map(|seconds| format!("for {}", in_words(Duration::from_secs(seconds))));
        let heading = [Some(self.stamp()), Some(self.action.clone()), self.handle(reader), duration];

        let name = |nick: &Option<String>, account: &Option<String>, nameless: &str| {
            let account = account.as_deref()?;
            Some(match (nick, reader.sees_addresses) {
                (Some(nick), true) => format!("{nick} <{account}>"),
                (Some(nick), false) => nick.clone(),
                (None, true) => account.to_owned(),
                (None, false) => nameless.to_owned(),
            })
        };
        let by = name(&self.by_nick, &self.by, "an admin outside the room").unwrap_or("the operator".into());
        let reason = self.reason.as_ref().map(|reason| format!(": {reason}")).unwrap_or_default();
        let target = name(&self.nick, &self.target, "someone named by address");
        let details = [target, self.value.clone(), Some(format!("by {by}{reason}"))];
        join(heading, " ") + &quote(&join(details, ", "))
    }

    pub fn to_xml(&self, reader: Reader) -> Xml {
        let address = |account: &Option<String>| account.clone().filter(|_| reader.sees_addresses);
        Xml::in_namespace("entry", ns::GUARD)
            .with("stamp", self.stamp())
            .with("action", &self.action)
            .with_some("by", self.by_nick.as_ref())
            .with_some("by-jid", address(&self.by))
            .with_some("nick", self.nick.as_ref())
            .with_some("handle", self.handle(reader))
            .with_some("jid", address(&self.target))
            .with_some("duration", self.seconds)
            .with_some("value", self.value.as_ref())
            .children(self.reason.as_ref().map(|reason| Xml::leaf("reason", reason)))
    }

    fn stamp(&self) -> String {
        stamp(Duration::from_millis(self.at))
    }

    fn handle(&self, reader: Reader) -> Option<String> {
        self.nick.as_ref().and(self.target.as_ref()).map(|account| handle(reader.secret, account))
    }
}

fn join(parts: impl IntoIterator<Item = Option<String>>, separator: &str) -> String {
    parts.into_iter().flatten().collect::<Vec<_>>().join(separator)
}
