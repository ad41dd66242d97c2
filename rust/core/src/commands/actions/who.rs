//! Someone's standing and record in this room.

use std::collections::BTreeSet;

use crate::base::text::preview;
use crate::checkpoint::regulars::Acquaintance;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::commands::people::{Directory, Person, Scope};
use crate::commands::request::Request;
use crate::messages::Text;
use crate::msg;
use crate::rules::tools::log_reader::LogReader;
use crate::rules::tools::networks::Kind;
use crate::work::Context;
use crate::xmpp::muc::{Affiliation, Role};

const MAX_NAMES: usize = 8;
const MAX_ENTRIES: usize = 5;

pub fn action(_: &Context) -> Action {
    let action = Action::new("who", msg!("who-title"), |cx, request| {
        let about = |person| standing(cx, person).and(record(cx, &request, person));
        let text = request.with_targets(cx, msg!("who-heading")).and(request.targets().iter().map(about));
        request.answer(cx, text);
        Ok(())
    });
    Action { is_about_anyone: true, ..action.takes(&[Parameter::Person], msg!("usage-person")) }
}

fn standing(cx: &Context, Person { account, .. }: &Person) -> Text {
    let (room, rules, date, who) = (cx.room, &cx.rules, cx.date, cx.room.key_of(account));
    let role = room.occupants_of(account).iter().map(|occupant| occupant.role).max().unwrap_or(Role::None);
    let affiliation = room.affiliation(account);
    let acquaintance = match rules.regulars.acquaintance(who, date) {
        _ if affiliation != Affiliation::None || !rules.regulars.is_needed => None,
        Acquaintance::Regular => Some(msg!("who-regular")),
        Acquaintance::Recent => Some(msg!("who-recent")),
        Acquaintance::Stranger => Some(msg!("who-stranger")),
    };
    let waiting = rules.queue.queues.waiting(room.address()).filter(|entry| entry.held.account() == account).count();
    let lines = [
        Some(msg!("who-role", role = Text::verbatim(role.name()))),
        Some(msg!("who-affiliation", affiliation = Text::verbatim(affiliation.name()))),
        rules.bans.get(room, account, date).map(|ban| msg!("who-ban-ends", left = ban.left(date))),
        acquaintance,
        rules.trust.holds(who, date).then_some(msg!("who-trusted")),
        room.was_given_voice(account).then_some(msg!("who-voiced")),
        rules.timeouts.memory.get(who, date).map(|timeout| msg!("who-timed-out", left = timeout.left(date))),
        rules.networks.left(who, Kind::Timeout, date).map(|left| msg!("who-network-timed-out", left = left)),
        rules.networks.left(who, Kind::Ban, date).map(|_| msg!("who-network-banned")),
        (waiting > 0).then(|| msg!("who-waiting", count = waiting)),
    ];
    Text::lines(lines.into_iter().flatten())
}

/// Nothing here ties an address to a nickname, so each way to name someone has its own record.
fn record(cx: &Context, request: &Request, person: &Person) -> [Text; 2] {
    let directory = Directory::new(cx, Scope::default());
    let others = directory.people().filter(|other| other.account == person.account && other.nick != person.nick);
    let names: BTreeSet<_> =
        others.filter(|_| person.nick.is_some()).filter_map(|other| other.nick.as_deref()).collect();
    let lines = Text::list(names.iter().map(|nick| Text::quote(&preview(nick))), names.len(), MAX_NAMES);
    let names = Text::lines((!names.is_empty()).then(|| msg!("who-other-names").and(lines)));

    let (reader, entries) =
        (LogReader::new(cx.room, request.caller.session().is_none()), cx.rules.log.latest(cx.room.key(), cx.date));
    let entries = entries.filter(|entry| entry.target.as_ref() == Some(&person.account));
    let entries: Vec<_> = entries.filter(|entry| entry.nick.is_some() == person.nick.is_some()).collect();
    let lines = Text::list(entries.iter().map(|entry| reader.describe(entry)), entries.len(), MAX_ENTRIES);
    [names, msg!("who-record", count = entries.len()).and(lines)]
}
