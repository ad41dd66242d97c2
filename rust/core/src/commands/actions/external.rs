//! The actions that other modules declare, with `muc-guard-action`.

use std::rc::Rc;

use crate::checkpoint::effect::{ActionCall, Effect, Outcome};
use crate::checkpoint::handles::Handles;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::commands::rank::Need;
use crate::commands::request::{Answer, Request};
use crate::config::setting::Field;
use crate::messages::Text;
use crate::msg;
use crate::work::Context;

/// Such a declaration, with what its functions have said of this room.
#[derive(Default)]
pub struct External {
    pub name: String,
    pub alias: Option<String>,
    pub title: String,
    pub needs: Option<String>,
    pub parameters: Vec<String>,
    /// What the help calls the value.
    pub argument: Option<String>,
    pub is_query: bool,
    pub is_available: bool,
    pub state: Option<String>,
    pub field: Option<Field>,
    pub value: Option<String>,
    pub among: Option<AppliesTo>,
}

/// Takes an account.
type AppliesTo = Box<dyn Fn(&str) -> bool>;

impl External {
    pub(in crate::commands) fn into_action(self) -> Action {
        let parameter = |name: &String| match name.as_str() {
            "person" => (Parameter::Person, msg!("usage-person")),
            "duration" => (Parameter::Duration, msg!("usage-duration")),
            "reason" => (Parameter::Reason, msg!("usage-reason")),
            _ => (Parameter::Value, self.argument.as_ref().map_or(msg!("usage-value"), Text::verbatim)),
        };
        let (parameters, usage): (Vec<_>, Vec<_>) = self.parameters.iter().map(parameter).unzip();
        let need = match self.needs.as_deref() {
            None | Some("moderator") => Need::Moderator,
            Some("editor") => Need::Editor,
            // A rank that we do not know is taken for the highest.
            Some(_) => Need::Admin,
        };
        let is_query = self.is_query;
        Action {
            alias: self.alias.map(Into::into),
            need,
            parameters,
            usage: usage
                .into_iter()
                .reduce(|command, arguments| msg!("syntax", command = command, arguments = arguments)),
            among: self.among.map(|among| Rc::new(move |_: &Context, account: &str| among(account)) as _),
            is_prominent: true,
            is_available: self.is_available,
            state: self.state.map(Text::verbatim),
            field: self.field,
            value: self.value,
            ..Action::new(self.name, Text::verbatim(self.title), move |cx, request| run(cx, request, is_query))
        }
    }
}

fn run(cx: &mut Context, request: Request, is_always_query: bool) -> Result<(), Refusal> {
    let (arguments, handles) = (request.arguments.clone(), Handles::of_room(cx.room));
    let person = arguments.targets.first();
    let call = ActionCall {
        name: request.action.clone(),
        by: request.caller.actor.session.clone(),
        person: person.map(|it| (it.account.clone(), it.nick.clone(), format!("\n{}", it.label(&handles).english()))),
        duration: arguments.duration,
        reason: arguments.reason,
        value: arguments.value,
    };
    cx.ask(Effect::RunAction(call), move |cx, outcome| match outcome {
        Outcome::Answer { text, elements, is_query, is_unsaved } => {
            if !is_query && !is_always_query {
                request.log(cx);
            }
            match is_unsaved {
                true => request.refuse(cx, Refusal::internal(msg!("command-unsaved"))),
                false => request.answer(cx, Answer { elements, ..Text::verbatim(text).into() }),
            }
        }
        Outcome::Failed(Some(refusal)) => request.refuse(cx, refusal),
        _ => request.refuse(cx, Refusal::failure()),
    });
    Ok(())
}
