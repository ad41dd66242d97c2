//! Starts and ends timeouts. A rule holds to them.

use std::time::Duration;

use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::Sanction;
use crate::checkpoint::people::Topic;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::commands::people::Person;
use crate::commands::request::{Request, announce, change_role};
use crate::messages::Text;
use crate::msg;
use crate::rules::reports::Case;
use crate::rules::tools::networks::Kind;
use crate::rules::tools::timeouts::Timeout;
use crate::work::Context;
use crate::xmpp::muc::{Affiliation, Role};

const DEFAULT_DURATION: Duration = Duration::from_secs(10 * 60);

pub fn start(_: &Context) -> Action {
    let action = Action::new("timeout", msg!("timeout-title"), time_out);
    let action = action.takes(&[Parameter::People, Parameter::Duration, Parameter::Reason], msg!("timeout-usage"));
    Action { alias: Some("mute".into()), is_prominent: true, ..action }
}

pub fn end(_: &Context) -> Action {
    let action = Action::new("untimeout", msg!("untimeout-title"), |cx, request| {
        let saves = request.targets().iter().flat_map(|target| lift(cx, &target.account)).collect();
        let answer = request.with_targets(cx, msg!("untimeout-done"));
        request.commit(cx, saves, answer);
        Ok(())
    });
    let action = action.among(|cx, account| {
        let (rules, who) = (&cx.rules, cx.room.key_of(account));
        rules.timeouts.memory.get(who, cx.date).is_some() || rules.networks.left(who, Kind::Timeout, cx.date).is_some()
    });
    Action {
        alias: Some("unmute".into()),
        is_prominent: true,
        ..action.takes(&[Parameter::People], msg!("usage-person"))
    }
}

fn time_out(cx: &mut Context, mut request: Request) -> Result<(), Refusal> {
    let duration = silence(cx, &mut request, DEFAULT_DURATION)?;
    let answer = request.with_targets(cx, msg!("timeout-done", duration = duration)).and(network_remark(cx, &request));
    request.commit(cx, vec![Effect::SaveNotes(Timeout::NAME)], answer);
    Ok(())
}

/// Returns for how long. The notes are yet to be saved.
pub fn silence(cx: &mut Context, request: &mut Request, default: Duration) -> Result<Duration, Refusal> {
    let accounts = || request.targets().iter().map(|target| target.account.as_str());
    // An admin could still kick and ban, and give a reason.
    if accounts().any(|account| cx.room.affiliation(account) >= Affiliation::Admin) {
        return Err(Refusal::not_allowed(msg!("timeout-of-admin")));
    }
    if !cx.rules.timeouts.memory.has_capacity(cx.room.key(), accounts(), cx.date) {
        return Err(Refusal::full(msg!("timeout-full")));
    }
    let duration = *request.arguments.duration.get_or_insert(default);
    for Person { account, nick, .. } in request.targets() {
        let timeout = Timeout { nick: nick.clone(), reason: request.arguments.reason.clone(), ..Timeout::default() };
        impose(cx, account, timeout, duration);
        let save = cx.rules.networks.extend(cx.room, account, Kind::Timeout, duration, cx.date);
        cx.emit_all(save);
        announce(cx, account, Sanction::Timeout);
    }
    Ok(duration)
}

/// The timeout's nickname is the one that its target was named by. Its note is yet to be saved.
pub fn impose(cx: &mut Context, account: &str, timeout: Timeout, duration: Duration) {
    let nicks: Vec<_> = cx.room.occupants_of(account).into_iter().map(|occupant| occupant.nick).collect();
    let nick = timeout.nick.clone().filter(|named| nicks.contains(named)).or(nicks.into_iter().min());
    let known_as = timeout.nick.clone().filter(|named| Some(named) != nick.as_ref());
    let timeout = Timeout { nick, known_as, ..timeout };
    cx.rules.timeouts.memory.put(cx.room.key(), account.as_bytes(), timeout, cx.date + duration, cx.date);
    change_role(cx, account, Role::Moderator, Role::Participant);
    let explanation = cx.rules.timeouts.explanation(cx.room.key_of(account), cx.date);
    explanation.iter().for_each(|explanation| cx.notify_account(account, explanation));
}

/// Returns the effects that store its end.
pub fn lift(cx: &mut Context, account: &str) -> Vec<Effect> {
    let timeout = cx.rules.timeouts.memory.remove(cx.room.key_of(account));
    // Or the same people could bring it back at once.
    let is_overruled =
        |case: &Case| case.account == account && timeout.as_ref().is_some_and(|it| it.note.is_by_reports);
    let mut saves = cx.rules.reports.close(cx.room.key(), is_overruled, false, cx.date);
    saves.extend(cx.rules.networks.lift(cx.room, account, Kind::Timeout));
    saves.push(Effect::SaveNotes(Timeout::NAME));
    cx.notify_account(account, &msg!("timeout-ended"));
    saves
}

/// A line for the answer, if the sanction holds for others too.
pub fn network_remark(cx: &Context, request: &Request) -> Option<Text> {
    let is_viewer = |target: &Person| cx.rules.networks.is_viewer(cx.room.key_of(&target.account));
    request.targets().iter().any(is_viewer).then_some(msg!("network-too"))
}
