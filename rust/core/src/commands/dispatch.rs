//! The one way to an action, by whichever transport a request comes: rank, arguments, and then the action itself.

use super::action::Action;
use super::arguments::{Arguments, Input, Parameter, Reader};
use super::line::{Command, has_command};
use super::people::{Directory, Replied, Scope};
use super::rank::{Actor, Need};
use super::request::{Caller, Request};
use crate::base::text::is_line_break;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::handles::Handles;
use crate::checkpoint::reading::Archived;
use crate::checkpoint::verdict::Refusal;
use crate::messages::Text;
use crate::msg;
use crate::rules::tools::authors::LATEST_MESSAGES;
use crate::work::Context;

pub fn dispatch(
    cx: &mut Context,
    actions: &[Action],
    caller: Caller,
    name: &str,
    input: Input,
    replied: Option<Replied>,
) {
    let action = match check(cx, actions, &caller, name, &input) {
        Ok(action) => action.clone(),
        Err(refusal) => return (caller.respond)(cx, Err(refusal)),
    };
    match replied.filter(|_| action.takes_person()) {
        None => run(cx, &action, caller, &input, None),
        Some(replied) => {
            cx.ask(Effect::FindMessages { id: replied.id(), count: LATEST_MESSAGES }, move |cx, outcome| {
                run(cx, &action, caller, &input, Some((&replied, &outcome.messages())));
            })
        }
    }
}

fn check<'a>(
    cx: &Context,
    actions: &'a [Action],
    caller: &Caller,
    name: &str,
    input: &Input,
) -> Result<&'a Action, Refusal> {
    let find = |name: &str| actions.iter().find(|action| action.is_named(name));
    caller.actor.meets(cx, find(name).map_or(Need::Moderator, |action| action.need))?;
    let action = find(name).ok_or_else(|| Refusal::not_implemented(msg!("command-unknown")))?;
    if !cx.rules.is_loaded(action.module) {
        return Err(Refusal::not_implemented(msg!("command-not-loaded", module = Text::verbatim(action.module))));
    }
    // A pasted list may have any word on a line.
    if let Input::Line(line) = input
        && !action.parameters.contains(&Parameter::List)
    {
        let mut further_lines = line.split(is_line_break).skip(1).filter(|line| !line.trim().is_empty());
        if further_lines.any(|line| has_command(line) || find(&Command::of(line).action).is_some()) {
            return Err(Refusal::bad_request(msg!("command-twice")));
        }
    }
    Ok(action)
}

fn run(cx: &mut Context, action: &Action, caller: Caller, input: &Input, replied: Option<(&Replied, &[Archived])>) {
    let respond = caller.respond.clone();
    let result = read(cx, action, caller, input, replied).and_then(|request| (action.run)(cx, request));
    result.unwrap_or_else(|refusal| respond(cx, Err(refusal)));
}

fn read(
    cx: &Context,
    action: &Action,
    caller: Caller,
    input: &Input,
    replied: Option<(&Replied, &[Archived])>,
) -> Result<Request, Refusal> {
    let arguments = read_arguments(cx, action, &caller.actor, input, replied)?;
    if !action.is_about_anyone && !arguments.targets.is_empty() {
        let reaches = caller.actor.reach(cx);
        if let Some(target) = arguments.targets.iter().find(|target| !reaches(&target.account)) {
            let which = (arguments.targets.len() > 1).then(|| target.label(&Handles::of_room(cx.room)));
            return Err(Refusal::not_allowed(msg!("rank-too-high").and(which)));
        }
    }
    Ok(Request { action: action.name.to_string(), caller, arguments })
}

/// It checks no rank, but for that which an address needs.
pub fn read_arguments(
    cx: &Context,
    action: &Action,
    actor: &Actor,
    input: &Input,
    replied: Option<(&Replied, &[Archived])>,
) -> Result<Arguments, Refusal> {
    let parameters = &action.parameters[..];
    let among = action.among.as_ref().map(|among| |account: &str| among(cx, account));
    let scope = Scope {
        takes_addresses: actor.rank.is_admin(),
        takes_domains: parameters.contains(&Parameter::PeopleOrDomains),
        among: among.as_ref().map(|among| among as _),
    };
    let directory = action.takes_person().then(|| Directory::new(cx, scope));
    let original =
        replied.zip(directory.as_ref()).map(|((replied, messages), directory)| replied.trace(directory, messages));
    let arguments = Reader { parameters, directory: directory.as_ref(), original }.read(input)?;
    Ok(Arguments { replied_id: replied.and_then(|(replied, _)| replied.id()), ..arguments })
}
