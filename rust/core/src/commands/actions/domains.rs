//! An action on a whole domain can hit people whom the moderator never thought of.

use std::collections::BTreeSet;

use crate::base::letters::name_key;
use crate::checkpoint::regulars::Acquaintance;
use crate::checkpoint::verdict::Refusal;
use crate::commands::arguments::Arguments;
use crate::commands::people::{Directory, Scope, Trace};
use crate::commands::request::Request;
use crate::messages::Text;
use crate::msg;
use crate::work::Context;
use crate::xmpp::address::domain;
use crate::xmpp::muc::Affiliation;

/// The accounts at these domains that the room knows of.
pub fn accounts(cx: &Context, domains: &[&str]) -> BTreeSet<String> {
    if domains.is_empty() {
        return BTreeSet::new();
    }
    let directory = Directory::new(cx, Scope::default());
    let known = directory.accounts().into_iter().map(str::to_owned);
    let trusted = cx.rules.trust.memory.all(cx.room.key(), cx.date).map(|entry| entry.account.clone());
    let listed = cx.room.list().into_iter().map(|(address, _)| address);
    known.chain(trusted).chain(listed).filter(|account| domains.contains(&domain(account))).collect()
}

/// Refuses if the domains have members or regulars, unless the moderator was told of all those, and has confirmed.
pub fn confirm(cx: &mut Context, request: &Request, domains: &[&str]) -> Result<(), Refusal> {
    let is_member = |account: &String| cx.room.affiliation(account) >= Affiliation::Member;
    let is_regular = |account: &String| {
        let who = cx.room.key_of(account);
        cx.rules.regulars.acquaintance(who, cx.date) == Acquaintance::Regular
            || cx.rules.trust.holds(who, cx.date)
            || cx.room.was_given_voice(account)
    };
    // Where no rule has rooms learn their regulars, anyone may be one.
    let knows_regulars = cx.rules.regulars.is_needed;
    let present: BTreeSet<_> = cx.room.occupants().into_iter().map(|occupant| occupant.account).collect();
    let may_be_regular = |account: &String| is_regular(account) || (!knows_regulars && present.contains(account));
    let mut affected = Vec::from_iter(accounts(cx, domains));
    affected.retain(|account| !domains.contains(&account.as_str()) && (is_member(account) || may_be_regular(account)));
    let contested = request.targets().iter().find(|target| target.trace == Trace::Domain { is_contested: true });
    if affected.is_empty() && contested.is_none() {
        return Ok(());
    }
    let members = affected.iter().filter(|account| is_member(account)).count();
    let Arguments { duration, count, is_confirmed, .. } = request.arguments;
    let (room, question) = (cx.room.key(), format!("{} {domains:?} {duration:?} {count:?}", request.question()));
    let shown = cx.pending.confirmations.answer(room, &question, &affected, cx.now);
    if is_confirmed && shown.as_ref() == Some(&affected) {
        return Ok(());
    }
    cx.pending.confirmations.ask(room, &question, &affected, cx.now);
    let others = affected.len() - members;
    let heading = match knows_regulars {
        _ if affected.is_empty() => msg!("domain-confirm-contested"),
        true => msg!("domain-confirm", regulars = others, members = members),
        false => msg!("domain-confirm-without-shield", guests = others, members = members),
    };
    let text = heading.and(domains.iter().map(|domain| Text::quote(&format!("*@{domain}"))));
    let directory = Directory::new(cx, Scope::default());
    Err(match contested.map(|domain| directory.with_part_of_name(&name_key(&domain.account))) {
        Some(namesakes) => directory.question(text.and([msg!("domain-or-name")]), namesakes),
        None => Refusal::unclear(text),
    })
}
