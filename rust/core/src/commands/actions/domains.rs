//! An action on a whole domain can hit people whom the moderator never thought of.

use std::collections::BTreeSet;

use crate::checkpoint::regulars::Acquaintance;
use crate::checkpoint::verdict::Refusal;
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
        cx.rules.shield.regulars.acquaintance(who, cx.date) == Acquaintance::Regular
            || cx.rules.trust.holds(who, cx.date)
            || cx.room.was_given_voice(account)
    };
    let mut affected = Vec::from_iter(accounts(cx, domains));
    affected.retain(|account| !domains.contains(&account.as_str()) && (is_member(account) || is_regular(account)));
    let is_contested = request.targets().iter().any(|target| target.trace == Trace::Domain { is_contested: true });
    if affected.is_empty() && !is_contested {
        return Ok(());
    }
    let members = affected.iter().filter(|account| is_member(account)).count();
    let question = format!("{} {}", request.question(), domains.join(" "));
    let (confirmations, room) = (&mut cx.pending.confirmations, cx.room.key());
    let shown = confirmations.answer(room, &question, &affected, cx.now);
    if request.arguments.is_confirmed && shown.as_ref() == Some(&affected) {
        return Ok(());
    }
    confirmations.ask(room, &question, &affected, cx.now);
    let listed = domains.iter().map(|domain| Text::quote(&format!("*@{domain}")));
    let text = msg!("domain-confirm", regulars = affected.len() - members, members = members);
    Err(Refusal::unclear(text.and(listed)))
}
