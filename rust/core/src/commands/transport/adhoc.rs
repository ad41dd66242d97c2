//! An ad-hoc command (XEP-0050) for each action, and one that leads to those that the room's list leaves out.

use minidom::{Element, ElementBuilder};

use super::respond::replying;
use super::review;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::rule::TOOLS;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::{Input, Parameter};
use crate::commands::dispatch::dispatch;
use crate::commands::rank::{Actor, Need};
use crate::config::setting;
use crate::messages::{Language, Text};
use crate::msg;
use crate::rules::queue;
use crate::work::Context;
use crate::xmpp::dom::{Build, element, leaf};
use crate::xmpp::forms::{self, AdHoc};
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

/// An action's name follows.
const ACTION_NODE: &str = "urn:x-muc-guard:0#mod-";
const MORE_NODE: &str = "urn:x-muc-guard:0#more";

pub fn is_node(node: &str) -> bool {
    node.starts_with(ACTION_NODE) || node == MORE_NODE
}

/// Lists the commands that someone may use, or describes one. Returns whether there was any.
pub fn discover(cx: &mut Context, actions: &[Action], actor: &Actor, query: &Element, language: &Language) -> bool {
    let has_queue = cx.rules.is_loaded(queue::MODULE);
    let can_review = cx.rules.queue.is_on(cx.room.key(), cx.room.data()) && actor.meets(cx, Need::Reviewer).is_ok();
    let loaded = actions.iter().filter(|action| cx.rules.is_loaded(action.module) && cx.rules.is_loaded(TOOLS));
    let nodes = loaded
        .map(|it| (format!("{ACTION_NODE}{}", it.name), it.title.clone(), it.is_prominent && it.is_open_to(cx, actor)));
    let nodes: Vec<_> = (has_queue.then(|| (review::NODE.into(), msg!("review-title"), can_review)).into_iter())
        .chain(nodes)
        .chain(
            cx.rules
                .is_loaded(TOOLS)
                .then(|| (MORE_NODE.into(), msg!("more-title"), others(cx, actions, actor).next().is_some())),
        )
        .collect();

    let asked = query.attr("node").unwrap_or_default();
    let children: Vec<_> = if query.has_ns(ns::DISCO_ITEMS) {
        let listed = nodes.iter().filter(|(.., is_listed)| *is_listed && asked == ns::COMMANDS);
        let item = |node, name: &str| element("item", ns::DISCO_ITEMS).with("node", node).with("name", name);
        listed.map(|(node, title, _)| item(node, &title.render(language)).with("jid", cx.room.address())).collect()
    } else {
        let found = nodes.iter().find(|(node, ..)| node == asked);
        found.into_iter().flat_map(|(_, title, _)| describe(&title.render(language))).collect()
    };
    let is_ours = !children.is_empty();
    if is_ours {
        let answer = Xml::from(element("query", &query.ns()).with("node", asked).append_all(children));
        cx.emit(Effect::Reply(Ok(Some(answer.marked(language)))));
    }
    is_ours
}

fn describe(title: &str) -> [ElementBuilder; 3] {
    let identity = element("identity", ns::DISCO_INFO).with("category", "automation").with("type", "command-node");
    let feature = |name| element("feature", ns::DISCO_INFO).with("var", name);
    [identity.with("name", title), feature(ns::COMMANDS), feature(ns::DATA_FORMS)]
}

pub fn serve(
    cx: &mut Context,
    actions: &[Action],
    actor: Actor,
    command: &Element,
    language: &Language,
) -> Result<(), Refusal> {
    let (step, form) = (AdHoc::of(command, language, cx.date), command.get_child("x", ns::DATA_FORMS));
    let reply = |cx: &mut Context, command| {
        cx.emit(Effect::Reply(Ok(Some(command))));
        Ok(())
    };
    match command.attr("action").unwrap_or("execute") {
        _ if form.is_some_and(|form| form.attr("type") == Some("cancel")) => return reply(cx, step.canceled()),
        "cancel" => return reply(cx, step.canceled()),
        "execute" | "complete" | "next" => {}
        _ => return Err(Refusal::bad_request(msg!("adhoc-bad-action"))),
    }
    let fields = form.map(forms::values).unwrap_or_default();
    // The form of a chosen action names it in another field than the form for choosing does.
    let (name, is_filled_in) = match (step.node.strip_prefix(ACTION_NODE), fields.get("chosen"), fields.get("action")) {
        (Some(name), ..) => (name, form.is_some()),
        (None, Some(name), _) => (name.as_str(), true),
        (None, None, Some(name)) => (name.as_str(), false),
        (None, None, None) => return reply(cx, step.executing(&["next"], choice(cx, actions, &actor, &step))),
    };
    let action = actions.iter().find(|action| action.is_named(name) && action.is_open_to(cx, &actor));
    if let Some(action) = action.filter(|action| !is_filled_in && !action.parameters.is_empty()) {
        let chosen = (step.node == MORE_NODE).then(|| forms::hidden("chosen", name));
        return reply(cx, step.executing(&["complete"], form_of(action, &step).append_all(chosen)));
    }
    // In an iq a number is seconds, but a person who fills in a ban's form would mean hours or days.
    let lacks_unit = action.is_some_and(|action| action.parameters.contains(&Parameter::Period))
        && fields.get("duration").is_some_and(|duration| duration.trim().parse::<f64>().is_ok());
    if lacks_unit {
        return reply(cx, step.completed().child(forms::note(Err(&msg!("duration-needs-unit")))));
    }
    let name = name.to_owned();
    let caller = replying(actor, move |_, result| match result {
        Err(refusal) if refusal.error_type == "auth" => Err(refusal),
        result => {
            let note = forms::note(result.as_ref().map(|answer| &answer.text).map_err(|refusal| &refusal.text));
            Ok(Some(step.completed().child(note)))
        }
    });
    dispatch(cx, actions, caller, &name, Input::Fields(fields), None);
    Ok(())
}

/// The queue's actions have a command of their own.
fn others<'a>(cx: &'a Context, actions: &'a [Action], actor: &'a Actor) -> impl Iterator<Item = &'a Action> {
    actions
        .iter()
        .filter(|action| !action.is_prominent && action.module != queue::MODULE && action.is_open_to(cx, actor))
}

fn choice(cx: &Context, actions: &[Action], actor: &Actor, step: &AdHoc) -> ElementBuilder {
    let options = others(cx, actions, actor).map(|action| step.option(&action.name, &action.title));
    let field = step.field("list-single", "action", &msg!("more-label")).append(element("required", ns::DATA_FORMS));
    step.form(&msg!("more-title")).append(field.append_all(options))
}

fn form_of(action: &Action, step: &AdHoc) -> ElementBuilder {
    let line = |parameter: Parameter, label: Text| step.field("text-single", parameter.name(), &label);
    let field = |&parameter: &Parameter| match parameter {
        Parameter::Person | Parameter::People | Parameter::PeopleOrDomains => {
            line(parameter, msg!("label-person")).append(element("required", ns::DATA_FORMS))
        }
        Parameter::Messages => line(parameter, msg!("label-messages")),
        Parameter::Duration | Parameter::Period => line(parameter, msg!("label-duration")),
        Parameter::Count => line(parameter, msg!("label-count")),
        Parameter::Reason => line(parameter, msg!("label-reason")),
        Parameter::List => step.field("text-multi", parameter.name(), &msg!("label-words")),
        Parameter::Value => match &action.field {
            Some(own) => value_field(own, step),
            None => line(parameter, action.usage.clone().unwrap_or(msg!("usage-value"))),
        },
    };
    let takes_domains = action.parameters.contains(&Parameter::PeopleOrDomains) && action.among.is_none();
    let confirm = takes_domains.then(|| step.field("boolean", "confirm", &msg!("label-confirm")));
    step.form(&action.title).append_all(action.parameters.iter().map(field)).append_all(confirm)
}

fn value_field(setting::Field { input, label, description, value }: &setting::Field, step: &AdHoc) -> ElementBuilder {
    let (kind, options) = match input {
        setting::Input::Choice(options) => ("list-single", &options[..]),
        _ => ("text-single", &[][..]),
    };
    let description = Some(description.render(&step.language)).filter(|text| !text.is_empty());
    step.field(kind, "value", label)
        .append_all(description.map(|text| leaf("desc", ns::DATA_FORMS, text)))
        .append_all(value.as_ref().map(|value| forms::value(value.plain())))
        .append_all(options.iter().map(|(name, label)| step.option(name, label)))
}
