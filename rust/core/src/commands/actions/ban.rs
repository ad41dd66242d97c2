//! Bans, which are Prosody's own, of accounts and of domains. A rule ends those that are given for a while.

use super::{domains, timeout};
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::Sanction;
use crate::checkpoint::people::Topic;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::commands::people::Person;
use crate::commands::rank::Need;
use crate::commands::request::{Request, announce};
use crate::messages::Text;
use crate::msg;
use crate::rules::tools::bans::TimedBan;
use crate::work::Context;
use crate::xmpp::address::{domain, is_domain};
use crate::xmpp::muc::Affiliation;

pub fn start(_: &Context) -> Action {
    let parameters = [Parameter::PeopleOrDomains, Parameter::Period, Parameter::Reason];
    let action = Action::new("ban", msg!("ban-title"), ban).takes(&parameters, msg!("usage-person-reason"));
    Action { need: Need::Admin, hint: Some(msg!("ban-hint")), is_prominent: true, ..action }
}

pub fn end(_: &Context) -> Action {
    let action =
        Action::new("unban", msg!("unban-title"), unban).takes(&[Parameter::PeopleOrDomains], msg!("usage-person"));
    // The ban of a whole domain is not an account's to lift.
    Action {
        need: Need::Admin,
        is_prominent: true,
        ..action.among(|cx, address| banned_as(cx, address).next().is_some())
    }
}

fn ban(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    // Prosody takes the ban of an occupant whose address has no account for that of a domain, too.
    let domains: Vec<_> = request.targets().iter().map(|target| &*target.account).filter(|it| is_domain(it)).collect();
    let (reaches, occupants) = (request.caller.actor.reach(cx), cx.room.occupants());
    if occupants.iter().any(|occupant| domains.contains(&domain(&occupant.account)) && !reaches(&occupant.account)) {
        return Err(Refusal::not_allowed(msg!("ban-of-own-domain")));
    }
    domains::confirm(cx, &request, &domains)?;
    let (accounts, duration) = (request.targets().iter().map(|it| it.account.as_str()), request.arguments.duration);
    if duration.is_some() && !cx.rules.bans.memory.has_capacity(cx.room.key(), accounts, cx.date) {
        return Err(Refusal::full(msg!("ban-full")));
    }
    let end_of = |cx: &Context, Person { account, nick, .. }: &Person| {
        let was_member = cx.room.listed(account) >= Affiliation::Member
            || cx.rules.bans.get(cx.room, account, cx.date).is_some_and(|earlier| earlier.was_member);
        let ends = (cx.date + duration?).as_secs_f64().ceil() as u64;
        Some(TimedBan { nick: nick.clone(), ends, was_member })
    };
    let changes = request.targets().iter().map(|target| (target.account.clone(), end_of(cx, target))).collect();
    let heading = duration.map_or(msg!("ban-done"), |duration| msg!("ban-done-for", duration = duration));
    set_affiliations(cx, request, changes, Affiliation::Outcast, heading);
    Ok(())
}

fn unban(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    let addresses = request.targets().iter().flat_map(|target| banned_as(cx, &target.account));
    let changes = addresses.map(|address| (address, None)).collect();
    set_affiliations(cx, request, changes, Affiliation::None, msg!("unban-done"));
    Ok(())
}

/// What the list has for an address. Release 0.2.0 banned an account named `*` in place of a domain.
fn banned_as<'a>(cx: &'a Context, address: &str) -> impl Iterator<Item = String> + use<'a> {
    let addresses = [Some(address.to_owned()), is_domain(address).then(|| format!("*@{address}"))];
    addresses.into_iter().flatten().filter(|address| cx.room.listed(address) == Affiliation::Outcast)
}

/// `changes` has each address, and when its ban ends. That is stored first, so that no crash makes it last for ever.
fn set_affiliations(
    cx: &mut Context,
    mut request: Request,
    changes: Vec<(String, Option<TimedBan>)>,
    affiliation: Affiliation,
    heading: Text,
) {
    let (mut effects, mut earlier, mut has_ends) = (Vec::new(), Vec::new(), false);
    for (address, end) in changes {
        let before = cx.rules.bans.get(cx.room, &address, cx.date).cloned();
        // The rule drops the end of a ban once that is lifted.
        if affiliation == Affiliation::Outcast {
            has_ends |= end.is_some() || before.is_some();
            cx.rules.bans.set(cx.room, &address, end, cx.date);
        }
        let (by, reason) = (request.caller.actor.by(), request.arguments.reason.clone());
        effects.push(Effect::SetAffiliation { address: address.clone(), affiliation, by, reason });
        earlier.push((address, before));
    }
    let save_ends = move || has_ends.then_some(Effect::SaveNotes(TimedBan::NAME));
    cx.emit_all(save_ends());
    cx.ask_all(effects, move |cx, outcomes| {
        let mut results = Vec::new();
        for ((address, before), outcome) in earlier.into_iter().zip(outcomes) {
            if outcome.is_failure() {
                cx.rules.bans.set(cx.room, &address, before, cx.date);
            } else if affiliation == Affiliation::Outcast {
                announce(cx, &address, Sanction::Ban);
            }
            results.push((address, outcome));
        }
        let remark = timeout::network_remark(cx, &request).filter(|_| affiliation == Affiliation::Outcast);
        match request.drop_refused(cx, results, heading).map(|answer| answer.and(remark)) {
            // Prosody has saved the room, but does not say whether that worked.
            Some(answer) => request.commit(cx, save_ends().into_iter().chain([Effect::SaveRoom]).collect(), answer),
            None => cx.emit_all(save_ends()),
        }
    });
}
