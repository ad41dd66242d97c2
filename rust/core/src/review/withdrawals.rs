//! What authors do to their own held messages: they cancel, retract and correct them.

use super::open;
use crate::checkpoint::effect::{Effect, Publication};
use crate::checkpoint::reading::{QueueMarkup, Reading, Retraction};
use crate::checkpoint::verdict::Refusal;
use crate::rules::queue::notice::Remark;
use crate::rules::queue::{Id, Outcome, QueueError};
use crate::work::Context;
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

/// `request_id` is the id of the stanza that asks for it.
pub fn withdraw(cx: &mut Context, reading: &Reading, session: &str, request_id: Option<String>) -> Result<(), Refusal> {
    open(cx)?;
    let (room, queues) = (cx.room.address(), &cx.rules.queue.queues);
    let id = match (&reading.queue_markup, &reading.content.retraction) {
        (Some(QueueMarkup::Cancel(id)), _) => queues.get_own(room, id.parse().map_err(QueueError::from)?, session)?.id,
        (_, Some(retraction)) => match queues.find_own(room, &retraction.target, session) {
            Some(entry) => entry.id,
            None => return retract(cx, retraction, session, request_id.as_deref()),
        },
        _ => return Err(QueueError::NotFound.into()),
    };
    cx.ask(Effect::Erase(id.to_string()), move |cx, outcome| {
        let queues = &mut cx.rules.queue.queues;
        let erased = if outcome.is_failure() { Err(QueueError::Storage) } else { Ok(()) };
        match erased.and_then(|()| queues.settle(cx.room.address(), vec![id], Outcome::Cancelled)) {
            Ok(ending) => {
                cx.with_queue(|queue, cx| queue.announce(cx, ending, &Remark { request_id, ..Remark::default() }))
            }
            Err(error) => cx.refuse(error),
        }
    });
    Ok(())
}

/// An author who has been given voice meanwhile corrects and retracts in public, and what waits must not follow.
pub fn supersede(cx: &mut Context, nick: &str, link: &Xml) {
    let outcome = if link.is("replace", ns::CORRECTION) { Outcome::Replaced } else { Outcome::Cancelled };
    if let Some(author) = cx.room.occupant(nick)
        && let Some(target) = link.get("id")
        && let Some(entry) = cx.rules.queue.queues.find_own(cx.room.address(), target, &author.account)
    {
        end(cx, entry.id, outcome);
    }
}

/// Ends a message whether storage works or not.
pub(super) fn end(cx: &mut Context, id: Id, outcome: Outcome) {
    if let Ok(ending) = cx.rules.queue.queues.settle(cx.room.address(), vec![id], outcome) {
        cx.with_queue(|queue, cx| queue.erase_and_announce(cx, ending, &Remark::default()));
    }
}

/// Publishes the retraction of a message that was accepted.
fn retract(cx: &mut Context, retraction: &Retraction, session: &str, request_id: Option<&str>) -> Result<(), Refusal> {
    let author = cx.room.occupant_at(session).ok_or_else(Refusal::not_in_room)?;
    cx.rules.queue.allow_retraction(cx.room.key_of(&author.account), cx.now)?;
    let message = retraction.message(request_id).render(&cx.rules.notifier.room_language(cx.room.data()));
    let publication = Publication { session: session.into(), nick: author.nick, message };
    cx.ask(Effect::Screen(publication), |cx, outcome| {
        if outcome.is_failure() { cx.refuse(QueueError::Filtered) } else { cx.emit(Effect::Publish) }
    });
    Ok(())
}
