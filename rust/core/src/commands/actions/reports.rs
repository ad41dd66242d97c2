//! Lists what occupants have reported, and dismisses it. Any sanction closes a case as well.

use super::timeout;
use crate::checkpoint::handles::Handles;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::{Action, Rooms};
use crate::commands::arguments::Parameter;
use crate::commands::rank::Need;
use crate::commands::request::Request;
use crate::config::choice::Choice;
use crate::config::setting::Field;
use crate::messages::Text;
use crate::msg;
use crate::review::{self, Decided, Decider};
use crate::rules::queue::{Decision, Id, Selection};
use crate::rules::reports::{self, Case, Mode};
use crate::work::Context;
use crate::xmpp::address::bare;

const MAX_LISTED: usize = 20;

pub fn list(cx: &Context) -> Action {
    let action =
        Action::new("reports", msg!("reports-title"), show).takes(&[Parameter::Value], Text::verbatim("[on|off]"));
    let field = Some(Field::line(msg!("reports-action-label"), None));
    Action {
        is_about_anyone: true,
        rooms: Rooms::Each(|cx| cases(cx).next().is_some()),
        field,
        ..of_reports(cx, action)
    }
}

pub fn dismiss(cx: &Context) -> Action {
    let action = Action::new("dismiss", msg!("dismiss-title"), close);
    let action = action.among(|cx, account| {
        cases(cx).any(|case| case.account == account)
            || is_silenced(cx, account)
            || taken_down(cx, account).next().is_some()
    });
    let action = action.takes(&[Parameter::People, Parameter::Reason], msg!("usage-person-reason"));
    Action { is_about_anyone: true, ..of_reports(cx, action) }
}

fn is_silenced(cx: &Context, account: &str) -> bool {
    cx.rules.timeouts.memory.get(cx.room.key_of(account), cx.date).is_some_and(|timeout| timeout.note.is_by_reports)
}

fn taken_down<'a>(cx: &'a Context, account: &'a str) -> impl Iterator<Item = Id> {
    let listed = cx.rules.queue.queues.listed(cx.room.address());
    listed.filter(move |entry| entry.held.account() == account && entry.held.is_taken_down).map(|entry| entry.id)
}

fn of_reports(cx: &Context, action: Action) -> Action {
    let is_in_use = cx.rules.reports.is_on(cx.room.data()) || cases(cx).next().is_some();
    let is_available = is_in_use || cx.rules.linked.is_moderators_room(cx.room.key());
    Action { module: reports::MODULE, is_available, ..action }
}

fn cases<'a>(cx: &'a Context) -> impl Iterator<Item = &'a Case> {
    cx.rules.reports.cases(cx.room.key(), cx.date)
}

fn show(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    if request.arguments.value.is_some() {
        request.caller.actor.meets(cx, Need::Editor)?;
        return super::switches::set(cx, request, Mode::DECLARATION);
    }
    let (handles, own) = (Handles::of_room(cx.room), request.caller.session().map(bare));
    let mut cases: Vec<_> = cases(cx).filter(|case| Some(&*case.account) != own).collect();
    cases.sort_by_key(|case| (!case.has_silenced, !case.has_established()));
    let lines = Text::list(cases.iter().map(|case| case.describe(&handles, cx.date)), cases.len(), MAX_LISTED);
    let state = (!cx.rules.reports.is_on(cx.room.data())).then_some(msg!("reports-are-off"));
    let answer = msg!("reports-heading", count = cases.len()).and(lines).and(state);
    request.answer(cx, answer.defused());
    Ok(())
}

/// As a reply it is about that message's case, unless reports have silenced its author.
fn close(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    if request.targets().iter().any(|target| request.caller.session().map(bare) == Some(&target.account)) {
        return Err(Refusal::not_allowed(msg!("dismiss-own")));
    }
    let (replied, mut saves, mut restored) = (&request.arguments.replied_id, Vec::new(), Vec::new());
    for target in request.targets() {
        let is_theirs = |case: &Case| case.account == target.account;
        let is_replied =
            |case: &Case| replied.is_some() && case.reported_message() == replied.as_ref() && !case.has_silenced;
        let is_about_one = cases(cx).any(|case| is_theirs(case) && is_replied(case));
        let is_meant = |case: &Case| is_theirs(case) && (!is_about_one || is_replied(case));
        saves.extend(cx.rules.reports.close(cx.room.key(), is_meant, false, cx.date));
        if is_about_one {
            continue;
        }
        if is_silenced(cx, &target.account) {
            saves.extend(timeout::lift(cx, &target.account));
        }
        restored.extend(taken_down(cx, &target.account).map(|id| id..=id));
    }
    let (answer, caller) = (request.with_targets(cx, msg!("dismiss-done")), request.caller.clone());
    request.commit(cx, saves, answer);
    if !restored.is_empty() {
        let decider = Decider { nick: caller.actor.nick.clone(), ..Decider::default() };
        review::decide(
            cx,
            Decision::new(Selection::Many(restored), true, ""),
            decider,
            move |cx, decided| match decided {
                Ok(Decided::Many(batch)) if caller.moderators_room.is_some() => caller.tell(cx, &batch.summary()),
                Ok(_) => {}
                Err(error) => caller.tell(cx, &msg!("dismiss-not-restored").and([Refusal::from(error).text])),
            },
        );
    }
    Ok(())
}
