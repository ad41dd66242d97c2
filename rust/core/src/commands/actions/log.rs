//! Lists the latest entries of the log.

use std::time::Duration;

use minidom::ElementBuilder;

use crate::base::stamp::stamp;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::commands::people::Handles;
use crate::commands::request::{Answer, Request};
use crate::config::setting::Field;
use crate::messages::Text;
use crate::msg;
use crate::rules::tools::log::LogEntry;
use crate::work::Context;
use crate::xmpp::address::is_domain;
use crate::xmpp::dom::{Build, element, leaf};
use crate::xmpp::ns;

const SHOWN_UNASKED: i32 = 10;

pub fn action(_: &Context) -> Action {
    let action = Action::new("log", msg!("log-title"), list).takes(&[Parameter::Value], msg!("log-usage"));
    let field = Some(Field::line(msg!("log-label"), Some(SHOWN_UNASKED.into())));
    Action { is_query: true, is_prominent: true, field, ..action }
}

fn list(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    let count = request.arguments.value.as_ref().map_or(Some(SHOWN_UNASKED), |count| count.parse().ok());
    let count = count.filter(|count| (1..1000).contains(count));
    let count = count.ok_or_else(|| Refusal::new("modify", "not-acceptable", msg!("log-bad-count")))?;
    let (reader, entries) = (LogReader::of(cx, &request), cx.rules.log.latest(cx.room.key(), cx.date));
    let (lines, elements): (Vec<_>, Vec<_>) =
        entries.take(count as usize).map(|entry| (reader.describe(entry), reader.element(entry).into())).unzip();
    let text = if lines.is_empty() { msg!("log-empty") } else { msg!("log-heading").and(lines) };
    request.answer(cx, Answer { elements, ..text.into() });
    Ok(())
}

pub struct LogReader {
    handles: Handles,
    /// Only the operator does.
    sees_addresses: bool,
}

impl LogReader {
    pub fn of(cx: &Context, request: &Request) -> Self {
        Self { handles: Handles::of_room(cx.room), sees_addresses: request.caller.session().is_none() }
    }

    /// A line of our own, and a quoted one with all that people wrote.
    pub fn describe(&self, entry: &LogEntry) -> Text {
        let heading = [Some(stamp(entry.time())), Some(entry.action.clone()), self.handle(entry)];
        let heading = Text::verbatim(heading.into_iter().flatten().collect::<Vec<_>>().join(" "));
        let heading = match entry.seconds {
            Some(seconds) => {
                msg!("log-heading-with-duration", heading = heading, duration = Duration::from_secs(seconds))
            }
            None => heading,
        };
        let by = self.name(&entry.by_nick, &entry.by, msg!("log-admin-outside")).unwrap_or(msg!("log-operator"));
        let signature = match &entry.reason {
            Some(reason) => msg!("signed-with-reason", by = by, reason = Text::verbatim(reason)),
            None => msg!("signed", by = by),
        };
        let target = match &entry.target {
            Some(domain) if is_domain(domain) && entry.nick.is_none() => Some(Text::verbatim(format!("*@{domain}"))),
            target => self.name(&entry.nick, target, msg!("log-named-by-address")),
        };
        let details = [target, entry.value.as_ref().map(Text::verbatim)].into_iter().flatten();
        heading.and([details.rfold(signature, |rest, first| msg!("enumeration", first = first, rest = rest)).quoted()])
    }

    fn element(&self, entry: &LogEntry) -> ElementBuilder {
        let address = |account: &Option<String>| account.clone().filter(|_| self.sees_addresses);
        element("entry", ns::GUARD)
            .with("stamp", stamp(entry.time()))
            .with("action", &entry.action)
            .with("by", entry.by_nick.as_ref())
            .with("by-jid", address(&entry.by))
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
            (Some(nick), _) => Some(Text::verbatim(nick)),
            (None, Some(account)) if self.sees_addresses => Some(Text::verbatim(account)),
            (None, account) => account.as_ref().map(|_| nameless),
        }
    }

    fn handle(&self, entry: &LogEntry) -> Option<String> {
        entry.nick.as_ref().and(entry.target.as_ref()).map(|account| self.handles.of(account))
    }
}
