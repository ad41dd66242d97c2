//! Iq requests, for bots and for clients with buttons.

use std::collections::BTreeMap;

use minidom::{Element, ElementBuilder};

use super::respond::{replying, with_done};
use super::{adhoc, reports, review};
use crate::checkpoint::effect::Effect;
use crate::checkpoint::room::RoomStatus;
use crate::checkpoint::rule::TOOLS;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::actions::external::External;
use crate::commands::arguments::Input;
use crate::commands::dispatch::dispatch;
use crate::commands::rank::{Actor, Need};
use crate::commands::registry;
use crate::config::setting;
use crate::messages::Language;
use crate::msg;
use crate::rules::queue::{self, PageRequest, QueueError};
use crate::work::Context;
use crate::xmpp::dom::{Build, element};
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

type Serve = fn(&mut Context, &[Action], Actor, &Element, &Language) -> Result<(), Refusal>;

/// Answers an iq to a room with this payload, if it is one of ours. Returns whether it is.
/// Of one that was too large to read, the payload has only its outermost tag.
pub fn serve(
    cx: &mut Context,
    externals: Vec<External>,
    payload: &Xml,
    is_complete: bool,
    session: &str,
    language: &Language,
) -> bool {
    let (payload, actor) = (&Element::from(payload), Actor::of(cx, Some(session)));
    if reports::is_request(payload) && cx.room.status() == RoomStatus::Open && cx.rules.reports.is_on(cx.room.data()) {
        let whole = if is_complete { Ok(()) } else { Err(too_large()) };
        whole.and_then(|()| reports::serve_iq(cx, payload, session)).unwrap_or_else(|refusal| cx.refuse(refusal));
        return true;
    }
    let (module, need, serve): (_, _, Serve) = match (payload.name(), &*payload.ns(), payload.attr("node")) {
        ("act", ns::GUARD, _) => (TOOLS, Need::Moderator, act),
        ("tools", ns::GUARD, _) => (TOOLS, Need::Moderator, tools),
        ("queue", ns::GUARD, _) => (queue::MODULE, Need::Reviewer, page),
        ("decide", ns::GUARD, _) => (queue::MODULE, Need::Reviewer, decide),
        ("command", ns::COMMANDS, Some(review::NODE)) => (queue::MODULE, Need::Reviewer, review::serve),
        ("command", ns::COMMANDS, Some(node)) if adhoc::is_node(node) => (TOOLS, Need::Moderator, adhoc::serve),
        ("query", ns::DISCO_ITEMS | ns::DISCO_INFO, Some(_)) => {
            return adhoc::discover(cx, &registry::all(cx, externals), &actor, payload, language);
        }
        _ => return false,
    };
    if !cx.rules.is_loaded(module) {
        return false;
    }
    // No other module's action takes the place of a decision.
    let externals = if module == TOOLS { externals } else { Vec::new() };
    let allowed = match cx.room.status() {
        RoomStatus::Missing | RoomStatus::Destroyed if module == TOOLS => Err(Refusal::not_found(msg!("room-unknown"))),
        _ if is_complete => actor.meets(cx, need),
        _ => actor.meets(cx, need).and(Err(too_large())),
    };
    allowed
        .and_then(|()| serve(cx, &registry::all(cx, externals), actor, payload, language))
        .unwrap_or_else(|it| cx.refuse(it));
    true
}

fn too_large() -> Refusal {
    Refusal::unwanted("request_length", msg!("request-too-large"))
}

/// A request's attributes, and its reason.
fn fields(request: &Element) -> BTreeMap<String, String> {
    let attributes = request.attrs().iter().map(|((_, name), value)| (name.to_string(), value.clone()));
    attributes.chain(request.get_child("reason", ns::GUARD).map(|reason| ("reason".into(), reason.text()))).collect()
}

fn act(cx: &mut Context, actions: &[Action], actor: Actor, act: &Element, _: &Language) -> Result<(), Refusal> {
    dispatch(cx, actions, with_done(actor), act.attr("action").unwrap_or_default(), Input::Fields(fields(act)), None);
    Ok(())
}

fn tools(cx: &mut Context, actions: &[Action], actor: Actor, _: &Element, language: &Language) -> Result<(), Refusal> {
    // Decisions have a protocol of their own, and come and go with the queue.
    let is_listed = |action: &&Action| action.is_offered(cx) && action.need != Need::Reviewer;
    let offered = actions.iter().filter(is_listed).map(|action| describe(cx, &actor, action, language));
    let tools = element("tools", ns::GUARD).append_all(offered);
    cx.emit(Effect::Reply(Ok(Some(Xml::from(tools).marked(language)))));
    Ok(())
}

fn describe(cx: &Context, actor: &Actor, action: &Action, language: &Language) -> ElementBuilder {
    let is_locked = action.value.is_some() && action.field.is_none();
    let options = match action.field.as_ref().map(|field| &field.input) {
        Some(setting::Input::Choice(options)) => &options[..],
        _ => &[],
    };
    element("action", ns::GUARD)
        .with("name", &*action.name)
        .with("title", &*action.title.render(language))
        .with("value", action.value.as_ref())
        .with("allowed", (action.is_open_to(cx, actor) && !is_locked).to_string())
        .append_all(action.parameters.iter().map(|it| element("parameter", ns::GUARD).with("name", it.name())))
        .append_all(options.iter().map(|(value, label)| {
            element("option", ns::GUARD).with("value", &**value).with("label", &*label.render(language))
        }))
}

fn page(cx: &mut Context, _: &[Action], actor: Actor, request: &Element, _: &Language) -> Result<(), Refusal> {
    crate::review::open(cx)?;
    let (room, queues) = (cx.room.address(), &mut cx.rules.queue.queues);
    let page = PageRequest::parse(request)?.page(queues, room);
    actor.session.iter().for_each(|session| queues.tell(room, session, Some(page.last.unwrap_or_default())));
    cx.emit(Effect::Reply(Ok(Some(page.xml))));
    Ok(())
}

fn decide(cx: &mut Context, actions: &[Action], actor: Actor, decide: &Element, _: &Language) -> Result<(), Refusal> {
    decide.attr("id").ok_or(QueueError::Malformed(msg!("queue-decide-needs-id")))?;
    let (action, mut fields) = (review::decision(decide.attr("action").unwrap_or_default())?, fields(decide));
    fields.retain(|name, _| ["id", "reason"].contains(&name.as_str()));
    fields.extend(decide.attr("anyway").map(|anyway| ("confirm".into(), anyway.into())));
    dispatch(cx, actions, replying(actor, |_, result| Ok(result?.elements.pop())), action, Input::Fields(fields), None);
    Ok(())
}
