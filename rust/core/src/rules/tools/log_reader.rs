//! The log's entries, for people and for programs.

use std::time::Duration;

use minidom::ElementBuilder;

use super::log::{BY_REPORTS, LogEntry};
use crate::base::stamp::stamp;
use crate::base::text::preview;
use crate::checkpoint::handles::Handles;
use crate::checkpoint::linked::{About, Kind, Post};
use crate::checkpoint::room::Room;
use crate::messages::Text;
use crate::msg;
use crate::xmpp::address::is_domain;
use crate::xmpp::dom::{Build, element, leaf};
use crate::xmpp::ns;

pub struct LogReader {
    handles: Handles,
    /// Only the operator does.
    sees_addresses: bool,
}

impl LogReader {
    pub fn new(room: &dyn Room, sees_addresses: bool) -> Self {
        Self { handles: Handles::of_room(room), sees_addresses }
    }

    /// For a moderators' room, where each message has its time.
    pub fn post(&self, entry: &LogEntry) -> Post {
        let handle = entry.nick.as_ref().and(entry.target.as_ref()).map(|account| self.handles.in_full(account));
        Post { kind: Kind::Action, about: About { handle, ..About::default() }, ..self.write(entry, None).into() }
    }

    /// A line of our own, and a quoted one with all that people wrote.
    pub fn describe(&self, entry: &LogEntry) -> Text {
        self.write(entry, Some(stamp(entry.time())))
    }

    fn write(&self, entry: &LogEntry, stamp: Option<String>) -> Text {
        let heading = [stamp, Some(entry.action.clone()), self.handle(entry)];
        let heading = Text::verbatim(heading.into_iter().flatten().collect::<Vec<_>>().join(" "));
        let heading = match entry.seconds {
            Some(seconds) => {
                msg!("log-heading-with-duration", heading = heading, duration = Duration::from_secs(seconds))
            }
            None => heading,
        };
        let nobody = match &*entry.action {
            _ if entry.is_by_forgotten => msg!("case-someone"),
            BY_REPORTS => msg!("log-reporters"),
            _ => msg!("log-operator"),
        };
        let by = self.name(&entry.by_nick, &entry.by, msg!("log-admin-outside")).unwrap_or(nobody);
        let signature = match &entry.reason {
            Some(reason) => msg!("signed-with-reason", by = by, reason = Text::verbatim(reason)),
            None => msg!("signed", by = by),
        };
        let target = match &entry.target {
            None if entry.is_about_forgotten => Some(msg!("case-someone")),
            Some(domain) if is_domain(domain) && entry.nick.is_none() => Some(Text::verbatim(format!("*@{domain}"))),
            target => self.name(&entry.nick, target, msg!("log-named-by-address")),
        };
        let details =
            [target, entry.value.as_deref().map(|value| value_of(&entry.action, value))].into_iter().flatten();
        heading.and([details.rfold(signature, |rest, first| msg!("enumeration", first = first, rest = rest)).quoted()])
    }

    pub fn element(&self, entry: &LogEntry) -> ElementBuilder {
        let address = |account: &Option<String>| account.clone().filter(|_| self.sees_addresses);
        element("entry", ns::GUARD)
            .with("stamp", stamp(entry.time()))
            .with("action", &entry.action)
            .with("by", entry.by_nick.as_ref())
            .with("by-jid", address(&entry.by))
            .with("by-forgotten", entry.is_by_forgotten.then_some("true"))
            .with("nick", entry.nick.as_ref())
            .with("handle", self.handle(entry))
            .with("jid", address(&entry.target))
            .with("domain", entry.target.as_ref().filter(|target| is_domain(target) && entry.nick.is_none()))
            .with("duration", entry.seconds)
            .with("value", entry.value.as_ref())
            .append_all(entry.reason.as_ref().map(|reason| leaf("reason", ns::GUARD, reason)))
    }

    fn name(&self, nick: &Option<String>, account: &Option<String>, nameless: Text) -> Option<Text> {
        match (nick, account) {
            (Some(nick), Some(account)) if self.sees_addresses => Some(Text::verbatim(format!("{nick} <{account}>"))),
            (Some(nick), _) => Some(Text::verbatim(preview(nick))),
            (None, Some(account)) if self.sees_addresses => Some(Text::verbatim(account)),
            (None, account) => account.as_ref().map(|_| nameless),
        }
    }

    fn handle(&self, entry: &LogEntry) -> Option<String> {
        entry.nick.as_ref().and(entry.target.as_ref()).map(|account| self.handles.of(account))
    }
}

/// An action on many accounts is stored with their number in English, which is also what programs get.
fn value_of(action: &str, value: &str) -> Text {
    let count = value.split_once(" account").and_then(|(count, _)| count.parse::<u64>().ok());
    match count.filter(|_| matches!(action, "ban" | "purge")) {
        Some(count) => msg!("log-accounts", count = count),
        None => Text::verbatim(value),
    }
}
