//! An action for each room setting that moderators may change.

use crate::checkpoint::effect::Effect;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::commands::rank::Need;
use crate::commands::request::Request;
use crate::config::options::Value;
use crate::config::setting::{Declaration, Editors, Input, Setting, Source};
use crate::messages::Text;
use crate::msg;
use crate::work::Context;

/// What moderators type for a setting, and for one of its values.
#[derive(Clone, Copy)]
struct Alias {
    setting: &'static str,
    name: &'static str,
    typed: &'static str,
    value: &'static str,
}

/// These have an ad-hoc command of their own.
const PROMINENT: [&str; 3] = ["slow_mode", "premoderation", "shield"];

const ALIASES: [Alias; 3] = [
    Alias { setting: "newcomer_links", name: "links", typed: "allow", value: "allow" },
    Alias { setting: "slow_mode", name: "slow", typed: "off", value: "0" },
    Alias { setting: "premoderation", name: "queue", typed: "on", value: "unaffiliated" },
];

pub fn actions(cx: &Context) -> Vec<Action> {
    let settings = cx.rules.settings().into_iter();
    settings.filter(|setting| setting.declaration().editors == Editors::Moderators).map(|it| action(cx, it)).collect()
}

fn action(cx: &Context, setting: &dyn Setting) -> Action {
    let declaration = setting.declaration();
    let (short, stored) = (alias_of(declaration), cx.room.data().get(declaration.key));
    let title = msg!("switch-title", name = Text::verbatim(declaration.name), title = declaration.title.clone());
    let action = Action::new(short.map_or(declaration.name, |alias| alias.name), title, |cx, request| {
        set(cx, request, declaration)
    });
    Action {
        alias: Some(declaration.name.into()),
        module: declaration.module,
        need: Need::Editor,
        is_prominent: PROMINENT.contains(&declaration.name),
        state: Some(state(cx, setting)),
        field: setting.field(stored.as_ref()),
        value: setting.in_force(cx.room.key(), stored.as_ref()).map(|value| value.plain()),
        ..action.takes(&[Parameter::Value], Text::verbatim(usage(setting)))
    }
}

pub fn set(cx: &mut Context, request: Request, declaration: &'static Declaration) -> Result<(), Refusal> {
    let (setting, stored) = (cx.rules.setting(declaration.name), cx.room.data().get(declaration.key));
    let Some(typed) = request.arguments.value.as_deref() else {
        request.answer(cx, state(cx, setting).and([declaration.help.clone()]));
        return Ok(());
    };
    // What the owner's form does not offer, the operator has locked.
    if setting.field(stored.as_ref()).is_none() {
        return Err(Refusal::not_allowed(msg!("switch-locked", state = state(cx, setting))));
    }
    let typed = alias_of(declaration)
        .filter(|alias| alias.typed.eq_ignore_ascii_case(typed))
        .map_or(typed, |alias| alias.value);
    let revised = setting
        .revise(stored.as_ref(), Some(&Value::from(typed)), Source::Command)
        .map_err(|why| Refusal::not_acceptable(declaration.titled(why)))?;
    if revised == stored {
        request.answer(cx, setting.confirmation(cx.room.key(), stored.as_ref(), false));
        return Ok(());
    }
    cx.ask(Effect::Configure(declaration, typed.to_owned()), move |cx, outcome| {
        let confirmation = cx.rules.setting(declaration.name).confirmation(cx.room.key(), revised.as_ref(), true);
        request.commit(cx, Vec::from_iter(outcome.is_failure().then_some(Effect::SaveRoom)), confirmation);
    });
    Ok(())
}

pub fn state(cx: &Context, setting: &dyn Setting) -> Text {
    let declaration = setting.declaration();
    declaration.titled(setting.summary(cx.room.key(), cx.room.data().get(declaration.key).as_ref()))
}

fn alias_of(declaration: &Declaration) -> Option<Alias> {
    ALIASES.into_iter().find(|alias| alias.setting == declaration.name)
}

/// What the help shows in place of the value.
fn usage(setting: &dyn Setting) -> String {
    let short = alias_of(setting.declaration());
    let shorten =
        |value: &str| short.filter(|alias| alias.value == value).map_or(value, |alias| alias.typed).to_owned();
    match setting.field(None).map(|field| field.input) {
        Some(Input::Choice(choices)) => choices.iter().map(|(value, _)| shorten(value)).collect::<Vec<_>>().join("|"),
        _ => {
            setting.declaration().argument.to_uppercase()
                + &short.map(|alias| format!("|{}", alias.typed)).unwrap_or_default()
        }
    }
}
