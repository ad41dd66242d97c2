//! Who is timed out, banned or trusted.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::checkpoint::handles::Handles;
use crate::commands::action::Action;
use crate::commands::people::{Directory, Person, Scope, Trace};
use crate::commands::rank::Need;
use crate::commands::request::{Answer, Request};
use crate::messages::Text;
use crate::msg;
use crate::work::Context;
use crate::xmpp::dom::{Build, element};
use crate::xmpp::muc::Affiliation;
use crate::xmpp::ns;

const MAX_LISTED: usize = 100;

/// Someone on a list, and for how much longer.
type Item = (Person, Option<Duration>);

pub fn timeouts(_: &Context) -> Action {
    list(
        "timeouts",
        msg!("timeouts-title"),
        |count| msg!("timeouts-heading", count = count),
        |cx| {
            let all = cx.rules.timeouts.memory.all(cx.room.key(), cx.date);
            all.map(|it| {
                (noted(&it.account, it.note.nick.as_ref().or(it.note.known_as.as_ref())), Some(it.left(cx.date)))
            })
            .collect()
        },
    )
}

pub fn trusted(_: &Context) -> Action {
    list(
        "trusted",
        msg!("trusted-title"),
        |count| msg!("trusted-heading", count = count),
        |cx| {
            let all = cx.rules.trust.memory.all(cx.room.key(), cx.date);
            all.map(|it| (noted(&it.account, it.note.nick.as_ref()), None)).collect()
        },
    )
}

/// As in Prosody, the ban list is for admins. Those with an end come first, and then those with a nickname.
pub fn bans(_: &Context) -> Action {
    let action = list(
        "bans",
        msg!("bans-title"),
        |count| msg!("bans-heading", count = count),
        |cx| {
            let directory = Directory::new(cx, Scope::default());
            let mut nicks = BTreeMap::new();
            directory.people().for_each(|person| _ = nicks.entry(&person.account).or_insert(person.nick.as_ref()));
            let banned = cx.room.list().into_iter().filter(|(_, affiliation)| *affiliation == Affiliation::Outcast);
            let item = |(address, _): (String, _)| {
                let left = cx.rules.bans.get(cx.room, &address, cx.date).map(|ban| ban.left(cx.date));
                (noted(&address, nicks.get(&address).copied().flatten()), left)
            };
            let mut items: Vec<Item> = banned.map(item).collect();
            items.sort_by_cached_key(|(person, left)| {
                (left.is_none(), *left, person.nick.is_none(), person.account.clone())
            });
            items
        },
    );
    Action { need: Need::Admin, ..action }
}

fn noted(account: &str, nick: Option<&String>) -> Person {
    Person::new(account, nick.map(String::as_str), Trace::Noted)
}

fn list(name: &'static str, title: Text, heading: fn(usize) -> Text, items: fn(&Context) -> Vec<Item>) -> Action {
    let action = Action::new(name, title, move |cx, request| {
        let items = items(cx);
        let answer = describe(&Handles::of_room(cx.room), &request, heading(items.len()), &items);
        request.answer(cx, answer);
        Ok(())
    });
    Action { is_about_anyone: true, ..action }
}

/// Someone who has no nickname here is shown to an admin by address, without which they could undo nothing.
fn describe(handles: &Handles, request: &Request, heading: Text, items: &[Item]) -> Answer {
    let is_shown = |person: &Person| person.nick.is_some() || request.caller.actor.rank.is_admin();
    let line = |(person, left): &Item| {
        let name = if is_shown(person) { person.name(handles) } else { msg!("log-named-by-address") };
        left.map_or(name.clone(), |left| msg!("list-item-with-end", name = name, left = left)).quoted()
    };
    let item = |(person, left): &Item| {
        element("item", ns::GUARD)
            .with("nick", person.nick.as_ref())
            .with("handle", person.nick.as_ref().map(|_| handles.of(&person.account)))
            .with("jid", (person.nick.is_none() && is_shown(person)).then_some(&person.account))
            .with("duration", left.map(|left| left.as_secs()))
            .into()
    };
    let text = heading.and(Text::list(items.iter().map(line), items.len(), MAX_LISTED));
    Answer { elements: items.iter().take(MAX_LISTED).map(item).collect(), ..text.into() }
}
