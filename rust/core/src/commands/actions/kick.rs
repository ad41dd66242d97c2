//! Takes someone out of the room. They can come back.

use crate::checkpoint::effect::Effect;
use crate::checkpoint::room::Occupant;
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

fn kick(cx: &mut Context, mut request: Request) -> Result<(), Refusal> {
    // Prosody lets only those kick who are in the room.
    let actor = &request.caller.actor;
    let (by, reason) = (actor.by().filter(|_| actor.rank.role == Role::Moderator), &request.arguments.reason);
    let occupants = request.present_targets(cx)?;
    let kick = |it: &Occupant| Effect::SetRole {
        nick: it.nick.clone(),
        role: Role::None,
        by: by.clone(),
        reason: reason.clone(),
    };
    cx.ask_all(occupants.iter().map(kick).collect(), move |cx, outcomes| {
        let refused = occupants.into_iter().zip(outcomes).map(|(occupant, outcome)| (occupant.account, outcome));
        if let Some(answer) = request.drop_refused(cx, refused.collect(), msg!("kick-done")) {
            request.commit(cx, Vec::new(), answer);
        }
    });
    Ok(())
}
