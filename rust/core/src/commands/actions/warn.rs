//! Tells someone off, in private and on the record.

use crate::checkpoint::event::Event;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::messages::Text;
use crate::msg;
use crate::work::Context;

pub fn action(_: &Context) -> Action {
    let action = Action::new("warn", msg!("warn-title"), |cx, request| {
        request.present_targets(cx)?;
        let warning = msg!("warning").and(request.arguments.reason.as_deref().map(Text::quote));
        for target in request.targets() {
            cx.notify_account(&target.account, &warning);
            cx.report(&Event::Warned { account: target.account.clone() });
        }
        let answer = request.with_targets(cx, msg!("warn-done"));
        request.commit(cx, Vec::new(), answer);
        Ok(())
    });
    action.takes(&[Parameter::People, Parameter::Reason], msg!("usage-person-reason"))
}
