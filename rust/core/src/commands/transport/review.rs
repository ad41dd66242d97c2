//! The ad-hoc command (XEP-0050) that walks a moderator through the queue. Each form carries the ID of the message
//! that it shows.

use std::collections::BTreeMap;

use minidom::{Element, ElementBuilder};

use super::respond::replying;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Input;
use crate::commands::dispatch::dispatch;
use crate::commands::rank::Actor;
use crate::messages::{Language, Text};
use crate::msg;
use crate::rules::queue::{Entry, Id, QueueError, Selection, notice};
use crate::work::Context;
use crate::xmpp::dom::{Build, element};
use crate::xmpp::forms::{self, AdHoc};
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

pub const NODE: &str = "urn:x-muc-guard:0#review";

/// The lines of a message that get a field each. The rest share one, so that the form fits in a stanza.
const MAX_LINES: usize = 100;
/// A longer copy would make the returned form too large to read.
const MAX_COPY_BYTES: usize = 4096;

/// The action that the queue's protocols mean by a word.
pub fn decision(word: &str) -> Result<&'static str, QueueError> {
    ["accept", "reject"]
        .into_iter()
        .find(|action| *action == word)
        .ok_or(QueueError::Malformed(msg!("queue-bad-action")))
}

struct Step {
    command: AdHoc,
    session: String,
    /// The message that the returned form showed.
    shown: Id,
    is_last: bool,
}

pub fn serve(
    cx: &mut Context,
    actions: &[Action],
    actor: Actor,
    command: &Element,
    language: &Language,
) -> Result<(), Refusal> {
    crate::review::open(cx)?;
    let is_last = match command.attr("action") {
        None | Some("execute" | "next") => false,
        Some("complete") => true,
        Some("cancel") => {
            cx.emit(Effect::Reply(Ok(Some(AdHoc::of(command, language, cx.date).canceled()))));
            return Ok(());
        }
        Some(_) => return Err(QueueError::Malformed(msg!("review-bad-action")).into()),
    };
    let form = command.get_child("x", ns::DATA_FORMS).filter(|form| form.attr("type") != Some("cancel"));
    let fields = form.map(forms::values).unwrap_or_default();
    let field = |name| fields.get(name).map_or("", String::as_str);
    let shown =
        form.map(|_| field("id").parse().map_err(|_| QueueError::Malformed(msg!("review-needs-id")))).transpose()?;
    let session = actor.session.clone().unwrap_or_default();
    let step =
        Step { command: AdHoc::of(command, language, cx.date), session, shown: shown.unwrap_or_default(), is_last };

    let (action, insists) = match field("action") {
        "" | "skip" => {
            let next = step.next(cx, None, None);
            cx.emit(Effect::Reply(Ok(Some(next))));
            return Ok(());
        }
        "accept-anyway" => ("accept", true),
        word => (decision(word)?, false),
    };
    let ids = Some(field("ids")).filter(|ids| !ids.trim().is_empty()).unwrap_or(field("id"));
    let is_about_shown = Selection::parse(ids)? == Selection::One(step.shown);
    let is_edited = action == "accept" && fields.get("message").is_some_and(|text| step.is_edit(cx, text));
    let caller = replying(actor, move |cx, result| {
        let note = match &result {
            Ok(answer) => (!answer.elements.is_empty()).then_some(Ok(&answer.text)),
            Err(refusal) => Some(Err(&refusal.text)),
        };
        Ok(Some(step.next(cx, Some(is_about_shown), note)))
    });
    if is_edited {
        (caller.respond)(cx, Err(QueueError::Edited.into()));
    } else {
        let fields = [("id", ids), ("reason", field("reason")), ("confirm", if insists { "true" } else { "" })];
        let fields: BTreeMap<_, _> =
            fields.into_iter().map(|(name, text)| (name.to_owned(), text.to_owned())).collect();
        dispatch(cx, actions, caller, action, Input::Fields(fields), None);
    }
    Ok(())
}

impl Step {
    /// A moderator who has edited the text expects the edit to be published, and it would not be.
    fn is_edit(&self, cx: &Context, returned: &str) -> bool {
        // Clients break and trim lines in their own ways.
        let letters = |text: &str| text.split_whitespace().collect::<String>();
        let entry = cx.rules.queue.queues.get(cx.room.address(), self.shown);
        entry.is_ok_and(|entry| {
            letters(returned) != letters(&notice::full_quote(&entry.held).render(&self.command.language))
        })
    }

    /// `was_about_shown` is `None` if nothing was decided. `note` sums up a decision on many, or says why one failed.
    fn next(&self, cx: &mut Context, was_about_shown: Option<bool>, note: Option<Result<&Text, &Text>>) -> Xml {
        let (room, queues) = (cx.room.address(), &mut cx.rules.queue.queues);
        queues.tell(room, &self.session, None);
        let count = queues.listed(room).count();
        // A message whose decision failed, or was about others, is shown again.
        let again = queues.get(room, self.shown).ok().filter(|_| was_about_shown.is_some());
        let note = note.map(forms::note);
        match again.or_else(|| queues.after(room, self.shown).next()).filter(|_| !self.is_last) {
            Some(entry) => {
                let may_insist = entry.held.may_be_published || (again.is_some() && was_about_shown == Some(true));
                self.command
                    .executing(&["next", "complete"], form(&self.command, entry, count, may_insist))
                    .children(note)
            }
            None => self.command.completed().children(note).child(forms::note(Ok(&msg!("review-left", count = count)))),
        }
    }
}

fn form(step: &AdHoc, entry: &Entry, count: usize, may_insist: bool) -> ElementBuilder {
    let fixed = |line: &str| {
        element("field", ns::DATA_FORMS).with("type", "fixed").append(forms::value(line.replace('\n', " ")))
    };
    let quoted = notice::full_quote(&entry.held).render(&step.language).into_owned();
    let actions = [("skip", msg!("review-skip")), ("accept", msg!("review-accept")), ("reject", msg!("review-reject"))];
    let actions = actions.into_iter().chain(may_insist.then_some(("accept-anyway", msg!("review-accept-anyway"))));
    let decision = step.field("list-single", "action", &msg!("review-decision")).append(forms::value("skip"));
    step.form(&msg!("review-form-title", id = entry.id.0, count = count))
        .append(forms::hidden("FORM_TYPE", NODE))
        .append(forms::hidden("id", &entry.id.to_string()))
        // For programs, which look for a field by its name.
        .append_all((quoted.len() <= MAX_COPY_BYTES).then(|| forms::hidden("message", &quoted)))
        .append_all(quoted.splitn(MAX_LINES, '\n').map(fixed))
        .append(decision.append_all(actions.map(|(name, label)| step.option(name, &label))))
        .append(step.field("text-single", "reason", &msg!("review-reason")))
        .append(step.field("text-single", "ids", &msg!("review-ids")))
}
