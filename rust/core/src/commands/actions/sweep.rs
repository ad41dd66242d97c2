//! Bans the accounts of the shield's waves, and purges what got through.

use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::{Arguments, Parameter};
use crate::commands::jobs::{self, Counts, Extent};
use crate::commands::rank::Need;
use crate::commands::request::{Answer, Request};
use crate::config::setting::Field;
use crate::messages::Text;
use crate::msg;
use crate::rules::shield;
use crate::work::Context;
use crate::xmpp::dom::{Build, element};
use crate::xmpp::muc::Affiliation;
use crate::xmpp::ns;

const MAX_LISTED: usize = 30;

pub fn action(_: &Context) -> Action {
    let action = Action::new("sweep", msg!("sweep-title"), run).takes(&[Parameter::Value], Text::verbatim("[confirm]"));
    let field = Some(Field::line(msg!("sweep-label"), None));
    Action { module: shield::MODULE, need: Need::Admin, is_prominent: true, field, ..action }
}

fn run(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    let is_confirmed = request.arguments.value.is_some();
    if request.arguments.value.as_ref().is_some_and(|value| !value.eq_ignore_ascii_case("confirm")) {
        return Err(Refusal::new("modify", "not-acceptable", msg!("sweep-how-to")));
    }
    let (room, question) = (cx.room.key(), request.question());
    let suspects =
        cx.rules.shield.suspects(room, cx.now).filter(|account| cx.room.affiliation(account) == Affiliation::None);
    let mut suspects: Vec<_> = suspects.map(str::to_owned).collect();
    suspects.sort_unstable();
    match cx.pending.confirmations.answer(room, &question, &suspects, cx.now) {
        _ if suspects.is_empty() => request.answer(cx, msg!("sweep-nothing")),
        Some(confirmed) if is_confirmed && !confirmed.is_empty() => return sweep(cx, request, confirmed),
        _ => {
            cx.pending.confirmations.ask(room, &question, &suspects, cx.now);
            request.answer(cx, listing(&suspects));
        }
    }
    Ok(())
}

fn listing(suspects: &[String]) -> Answer {
    let lines = Text::list(suspects.iter().map(|account| Text::quote(account)), suspects.len(), MAX_LISTED);
    let elements =
        suspects.iter().take(MAX_LISTED).map(|account| element("suspect", ns::GUARD).with("jid", account).into());
    Answer { elements: elements.collect(), ..msg!("sweep-listing", count = suspects.len()).and(lines).into() }
}

fn sweep(cx: &mut Context, request: Request, accounts: Vec<String>) -> Result<(), Refusal> {
    let count = accounts.len();
    let arguments = Arguments { reason: Some(msg!("sweep-reason").to_string()), ..Arguments::default() };
    let bulk = Request { arguments, ..request.clone() };
    jobs::ban_accounts(cx, &bulk.clone(), accounts.clone(), move |cx, Counts { accounts: banned, failed, .. }| {
        let (caller, again) = (bulk.caller.clone(), bulk.caller.clone());
        jobs::purge_accounts(
            cx,
            &bulk,
            accounts,
            Extent::default(),
            move |cx, begun| {
                if let Err(refusal) = begun {
                    caller.tell(
                        cx,
                        &msg!("sweep-done-without-purge", banned = banned, failed = failed, why = refusal.text),
                    );
                }
            },
            move |cx, Counts { retracted, rejected, .. }| {
                let summary =
                    msg!("sweep-done", banned = banned, failed = failed, retracted = retracted, rejected = rejected);
                again.tell(cx, &summary);
            },
        );
    })?;
    request.commit(cx, Vec::new(), msg!("sweep-begun", count = count));
    Ok(())
}
