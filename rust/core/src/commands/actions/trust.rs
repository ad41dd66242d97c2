//! Gives and takes voice that outlasts a stay. A rule holds to it.

use crate::checkpoint::effect::Effect;
use crate::checkpoint::people::{FOR_GOOD, Topic};
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::commands::people::Person;
use crate::commands::request::{Request, change_role};
use crate::msg;
use crate::rules::tools::trust::Trusted;
use crate::work::Context;
use crate::xmpp::muc::Role;

pub fn give(_: &Context) -> Action {
    let action = Action::new("trust", msg!("trust-title"), trust);
    Action { is_prominent: true, ..action.takes(&[Parameter::People, Parameter::Reason], msg!("usage-person-reason")) }
}

pub fn take(_: &Context) -> Action {
    let action = Action::new("untrust", msg!("untrust-title"), untrust);
    let action = action.among(|cx, account| cx.rules.trust.holds(cx.room.key_of(account), cx.date));
    Action { is_prominent: true, ..action.takes(&[Parameter::People], msg!("usage-person")) }
}

fn trust(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    let accounts = request.targets().iter().map(|target| target.account.as_str());
    if !cx.rules.trust.memory.has_capacity(cx.room.key(), accounts, cx.date) {
        return Err(Refusal::full(msg!("trust-full")));
    }
    for Person { account, nick, .. } in request.targets().to_vec() {
        cx.rules.trust.memory.put(cx.room.key(), account.as_bytes(), Trusted { nick }, FOR_GOOD, cx.date);
        change_role(cx, &account, Role::Visitor, Role::Participant);
        cx.emit(Effect::Fire { event: "muc-guard-trust", account, kind: None });
    }
    let answer = request.with_targets(cx, msg!("trust-done"));
    request.commit(cx, vec![Effect::SaveNotes(Trusted::NAME)], answer);
    Ok(())
}

fn untrust(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    for Person { account, .. } in request.targets() {
        cx.rules.trust.memory.remove(cx.room.key_of(account));
        if cx.room.default_role(cx.room.affiliation(account)) == Role::Visitor {
            change_role(cx, account, Role::Participant, Role::Visitor);
        }
    }
    let answer = request.with_targets(cx, msg!("untrust-done"));
    request.commit(cx, vec![Effect::SaveNotes(Trusted::NAME)], answer);
    Ok(())
}
