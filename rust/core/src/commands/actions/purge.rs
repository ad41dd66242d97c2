//! Retracts what accounts wrote lately, and rejects what they have waiting.

use super::domains;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::commands::jobs::{self, Counts, Extent};
use crate::commands::request::Request;
use crate::messages::Text;
use crate::msg;
use crate::work::Context;

pub fn action(_: &Context) -> Action {
    let parameters = [Parameter::PeopleOrDomains, Parameter::Count, Parameter::Period, Parameter::Reason];
    let action = Action::new("purge", msg!("purge-title"), purge).takes(&parameters, msg!("usage-person-reason"));
    Action { hint: Some(msg!("purge-hint")), is_prominent: true, ..action }
}

fn purge(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    let (domains, people): (Vec<_>, Vec<_>) = request.targets().iter().partition(|target| target.is_domain());
    let domains: Vec<_> = domains.iter().map(|target| target.account.as_str()).collect();
    domains::confirm(cx, &request, &domains)?;
    let mut accounts = domains::accounts(cx, &domains);
    let reaches = request.caller.actor.reach(cx);
    accounts.retain(|account| reaches(account));
    accounts.extend(people.iter().map(|target| target.account.clone()));

    let extent = Extent { period: request.arguments.duration, count: request.arguments.count };
    let (accounts, again) = (Vec::from_iter(accounts), request.clone());
    jobs::purge(
        cx,
        &request.clone(),
        accounts,
        extent,
        move |cx, begun| match begun {
            Ok(missing) => {
                let heading = missing.map_or(msg!("purge-begun"), |why| msg!("purge-begun-in-queue", why = why));
                let answer = request.with_targets(cx, heading);
                request.commit(cx, Vec::new(), answer);
            }
            Err(refusal) => request.refuse(cx, refusal),
        },
        move |cx, counts| again.caller.tell(cx, &again.with_targets(cx, summary(counts))),
    );
    Ok(())
}

pub fn summary(Counts { retracted, rejected, failed, missing, is_cut_short, .. }: Counts) -> Text {
    let remarks = [
        missing.map(|why| msg!("purge-impossible", why = why)),
        is_cut_short.then(|| msg!("purge-cut-short", most = jobs::MOST_SEARCHED)),
    ];
    msg!("purge-done", retracted = retracted, rejected = rejected, failed = failed).and(remarks.into_iter().flatten())
}
