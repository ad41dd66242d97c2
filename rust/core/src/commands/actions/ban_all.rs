//! A ban in all the rooms that share a moderators' room, and the end of it.

use std::cell::RefCell;
use std::rc::Rc;

use super::purge;
use crate::base::time::DAY;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::handles::Handles;
use crate::checkpoint::people::{FOR_GOOD, Topic};
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::{Action, Rooms};
use crate::commands::arguments::Parameter;
use crate::commands::jobs::{self, Counts, Extent};
use crate::commands::people::Person;
use crate::commands::rank::{Actor, Need, lent_rank};
use crate::commands::request::Request;
use crate::messages::Text;
use crate::moderators_room::{Reach, each_linked_room};
use crate::msg;
use crate::rules::moderators_room::MODULE;
use crate::rules::tools::bans::{SharedBan, TimedBan};
use crate::work::Context;
use crate::xmpp::address::{bare, is_domain};
use crate::xmpp::muc::Affiliation;

/// The rooms in which it has worked, and those in which it has not.
#[derive(Default)]
struct Tally {
    done: usize,
    failed: Vec<String>,
}

/// Effects come out after the visit that has asked for them.
type Shared<T> = Rc<RefCell<T>>;

pub fn start(cx: &Context) -> Action {
    let action = Action::new("banall", msg!("banall-title"), |cx, request| in_all_rooms(cx, request, true));
    of_linked_rooms(cx, action.takes(&[Parameter::Person, Parameter::Reason], msg!("usage-person-reason")))
}

pub fn end(cx: &Context) -> Action {
    let action = Action::new("unbanall", msg!("unbanall-title"), |cx, request| in_all_rooms(cx, request, false));
    let action = action.among(|cx, account| cx.rules.bans.shared.get(cx.room.key_of(account), cx.date).is_some());
    of_linked_rooms(cx, action.takes(&[Parameter::Person], msg!("usage-person")))
}

fn of_linked_rooms(cx: &Context, action: Action) -> Action {
    let (linked, room) = (&cx.rules.linked, cx.room.key());
    let is_available = linked.is_linked(room) || linked.is_moderators_room(room);
    Action { module: MODULE, need: Need::Admin, rooms: Rooms::All, is_available, ..action }
}

fn in_all_rooms(cx: &mut Context, request: Request, bans: bool) -> Result<(), Refusal> {
    let moderators_room = cx.rules.linked.moderators_room(cx.room.key());
    let not_linked = || Refusal::not_allowed(msg!("link-missing", room = Text::verbatim(cx.room.address())));
    let (address, start) = (moderators_room.ok_or_else(not_linked)?.address.clone(), cx.room.address().to_owned());
    // To be an admin of one room gives no say in the others.
    let rank = |session| lent_rank(cx, cx.room.key_of(bare(session)));
    if request.caller.session().is_some_and(|session| rank(session) != Some(Affiliation::Admin)) {
        return Err(Refusal::forbidden(msg!("banall-needs-admin")));
    }
    if is_domain(&request.targets()[0].account) {
        return Err(Refusal::bad_request(msg!("address-no-domains")));
    }
    let job = jobs::start(cx)?;
    request.log(cx);
    request.answer(cx, request.with_targets(cx, if bans { msg!("banall-begun") } else { msg!("unbanall-begun") }));

    let (asked, first, handles) = (request.clone(), start.clone(), Handles::of_room(cx.room));
    let visit =
        move |cx: &mut Context, tally: &mut Shared<Tally>| change(cx, &asked, bans, first.clone(), tally.clone());
    let done = move |cx: &mut Context, tally: Shared<Tally>| {
        let Tally { done, failed } = tally.take();
        let heading = if bans { msg!("banall-done", count = done) } else { msg!("unbanall-done", count = done) };
        let rooms = Text::list(failed.iter().map(Text::verbatim), failed.len(), 20);
        let failures = (!failed.is_empty()).then(|| msg!("banall-failed").and(rooms));
        let text = heading.and([request.targets()[0].label(&handles)]).and(failures);
        let caller = request.caller.clone();
        cx.in_room(&start, move |cx| caller.tell(cx, &text));
        if bans {
            purge_all(cx, request, start);
        }
        drop(job);
    };
    cx.in_room(&address, move |cx| each_linked_room(cx, Reach::All, Shared::default(), visit, done));
    Ok(())
}

/// In one room. A ban that it had already is not ours to lift.
fn change(cx: &mut Context, request: &Request, bans: bool, start: String, tally: Shared<Tally>) {
    let (Person { account, nick, .. }, request) = (request.targets()[0].clone(), here(cx, request));
    let (listed, timed) = (cx.room.listed(&account), cx.rules.bans.get(cx.room, &account, cx.date).cloned());
    let shared = cx.rules.bans.shared.get(cx.room.key_of(&account), cx.date).map(|entry| entry.note.clone());
    let is_so_already = if bans { listed == Affiliation::Outcast && timed.is_none() } else { shared.is_none() };
    if is_so_already {
        return;
    }
    let (actor, reason) = (request.caller.actor.clone(), request.arguments.reason.clone());
    let finish = move |cx: &mut Context, has_worked: bool| {
        if !has_worked {
            return tally.borrow_mut().failed.push(cx.room.address().to_owned());
        }
        tally.borrow_mut().done += 1;
        if cx.room.address() != start {
            request.log_only_here(cx);
        }
    };
    match shared.filter(|_| !bans) {
        _ if !actor.may_ban(cx, &account) => finish(cx, false),
        Some(ban) => lift(cx, &actor, account, ban, finish),
        None => jobs::ban_for_good(cx, &actor, account.clone(), reason, move |cx, is_banned| {
            if is_banned {
                let was_member = listed >= Affiliation::Member || timed.as_ref().is_some_and(|ban| ban.was_member);
                let ban = SharedBan { nick, was_member, ends: timed.map(|ban| ban.ends) };
                cx.rules.bans.shared.put(cx.room.key(), account.as_bytes(), ban, FOR_GOOD, cx.date);
                cx.emit(Effect::SaveNotes(SharedBan::NAME));
            }
            finish(cx, is_banned);
        }),
    }
}

fn lift(
    cx: &mut Context,
    actor: &Actor,
    account: String,
    ban: SharedBan,
    then: impl FnOnce(&mut Context, bool) + 'static,
) {
    let SharedBan { nick, was_member, ends } = ban;
    if let Some(ends) = ends.filter(|&ends| ends > cx.date.as_secs()) {
        cx.rules.bans.shared.remove(cx.room.key_of(&account));
        cx.rules.bans.set(cx.room, &account, Some(TimedBan { nick, ends, was_member }), cx.date);
        cx.emit_all([TimedBan::NAME, SharedBan::NAME].map(Effect::SaveNotes));
        return then(cx, true);
    }
    let affiliation = if was_member { Affiliation::Member } else { Affiliation::None };
    let unban = Effect::SetAffiliation { address: account, affiliation, by: actor.by(), reason: None };
    cx.ask(unban, |cx, outcome| then(cx, !outcome.is_failure()));
}

/// In the moderators' room. The moderator is told when the last purge is over.
fn purge_all(cx: &mut Context, request: Request, start: String) {
    let asked = request.clone();
    let finish = Rc::new(move |cx: &mut Context, total: Shared<Counts>| {
        let (Some(total), caller) = (Rc::into_inner(total), request.caller.clone()) else { return };
        cx.in_room(&start, move |cx| caller.tell(cx, &purge::summary(total.into_inner())));
    });
    let finish_visits = finish.clone();
    let visit = move |cx: &mut Context, total: &mut Shared<Counts>| {
        let (request, account) = (here(cx, &asked), asked.targets()[0].account.clone());
        if cx.room.listed(&account) != Affiliation::Outcast || request.caller.actor.meets(cx, Need::Admin).is_err() {
            return;
        }
        let (failures, total, finish) = (Rc::downgrade(total), total.clone(), finish.clone());
        let begun = move |_: &mut Context, begun: Result<_, Refusal>| {
            if let (Err(_), Some(total)) = (begun, failures.upgrade()) {
                total.borrow_mut().failed += 1;
            }
        };
        jobs::purge(
            cx,
            &request,
            vec![account],
            Extent { period: Some(DAY), count: None },
            begun,
            move |cx, counts| {
                total.borrow_mut().add(counts);
                finish(cx, total);
            },
        );
    };
    each_linked_room(cx, Reach::Recent, Shared::default(), visit, move |cx, total| finish_visits(cx, total));
}

/// With the rank that its moderator has in this room.
fn here(cx: &Context, request: &Request) -> Request {
    let mut request = request.clone();
    request.caller.actor = request.caller.actor.moved(cx);
    request
}
