//! Takes someone out of the room. They can come back.

use crate::checkpoint::effect::{Effect, Outcome};
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::commands::request::Request;
use crate::msg;
use crate::work::Context;
use crate::xmpp::muc::Role;

pub fn action(_: &Context) -> Action {
    Action::new("kick", msg!("kick-title"), kick)
        .takes(&[Parameter::People, Parameter::Reason], msg!("usage-person-reason"))
}

fn kick(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    // Prosody lets only those kick who are in the room.
    let actor = &request.caller.actor;
    let (by, reason) =
        (actor.session.clone().filter(|_| actor.rank.role == Role::Moderator), &request.arguments.reason);
    let occupants = request.present_targets(cx)?.into_iter();
    let kicks =
        occupants.map(|it| Effect::SetRole { nick: it.nick, role: Role::None, by: by.clone(), reason: reason.clone() });
    cx.ask_all(kicks.collect(), |cx, outcomes| {
        if outcomes.iter().any(Outcome::is_failure) {
            return request.refuse(cx, Refusal::not_allowed(msg!("command-not-allowed")));
        }
        let answer = request.with_targets(cx, msg!("kick-done"));
        request.commit(cx, Vec::new(), answer);
    });
    Ok(())
}
