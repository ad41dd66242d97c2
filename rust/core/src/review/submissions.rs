//! The one way into the queue, whichever rule has held a message.

use super::open;
use super::withdrawals::end;
use crate::base::key::lasting_hash;
use crate::checkpoint::effect::{Effect, Outcome};
use crate::checkpoint::event::{Event, Fate};
use crate::checkpoint::rule::Arrival;
use crate::checkpoint::verdict::{Cause, Refusal};
use crate::msg;
use crate::rules::queue::{self, Admission, Held, Id, QueueError, TOKEN_KEY};
use crate::rules::reports;
use crate::work::{Context, Done};
use crate::xmpp::address::bare;
use crate::xmpp::xml::Xml;

/// A message that reports have taken down.
const TAKEN_DOWN: Cause = Cause { name: reports::CAUSE, gives_way: false, waits_unattended: true };

/// `message` is `None` if it was too large to read.
pub fn hold(cx: &mut Context, cause: Cause, session: String, message: Option<Xml>) {
    cx.report(&Event::Holding);
    if let Err(refusal) = take_in(cx, cause, &session) {
        return cx.refuse(refusal);
    }
    let done = move |cx: &mut Context, result: Result<(Id, bool), Refusal>| {
        let fate = match result.map_err(|refusal| cx.refuse(refusal)) {
            Ok((_, true)) => Fate::Folded,
            Ok((_, false)) => Fate::Held,
            Err(()) => Fate::Refused,
        };
        cx.report(&Event::Queued { cause, fate });
    };
    let nick = cx.room.occupant_at(&session).map(|author| author.nick);
    Submission { cause, session, nick, done: Box::new(done) }.begin(cx, message);
}

/// For a message that the room has had. `done` gets its ID, if it was stored.
pub fn hold_again(
    cx: &mut Context,
    account: &str,
    nick: String,
    message: Xml,
    done: impl FnOnce(&mut Context, Option<Id>) + 'static,
) {
    let sessions = cx.room.occupants_of(account).into_iter().flat_map(|occupant| cx.room.sessions(&occupant.nick));
    let session = sessions.min().unwrap_or(account.to_owned());
    keep_open(cx, TAKEN_DOWN);
    let done = Box::new(|cx: &mut Context, result: Result<(Id, _), _>| done(cx, result.ok().map(|(id, _)| id)));
    Submission { cause: TAKEN_DOWN, session, nick: Some(nick), done }.begin(cx, Some(message));
}

/// For one of those that the room still has.
pub fn discard(cx: &mut Context, id: Id) {
    end(cx, id, queue::Outcome::Cancelled);
}

/// Opens the room's queue if it has none, and lets the rules have their last word.
fn take_in(cx: &mut Context, cause: Cause, session: &str) -> Result<(), Refusal> {
    let (room, has_queue) = (cx.room, cx.rules.is_loaded(queue::MODULE));
    keep_open(cx, cause);
    let is_attended = has_queue && cx.rules.queue.is_attended(room.key(), &cx.rules.linked);
    let arrival = Arrival { sender: room.key_of(bare(session)), cause, room: room.data(), is_attended, now: cx.now };
    cx.rules.loaded_mut().try_for_each(|rule| rule.intake(&arrival))?;
    if has_queue { Ok(()) } else { Err(Refusal::new("cancel", "policy-violation", msg!("queue-missing"))) }
}

fn keep_open(cx: &mut Context, cause: Cause) {
    if cause != queue::CAUSE && cx.rules.is_loaded(queue::MODULE) {
        cx.with_queue(|queue, cx| queue.keep_open(cx, true));
    }
}

struct Submission {
    cause: Cause,
    session: String,
    /// `None` if its author has left.
    nick: Option<String>,
    /// It learns the ID, and whether the message waits as a copy.
    done: Done<Result<(Id, bool), Refusal>>,
}

impl Submission {
    fn begin(self, cx: &mut Context, message: Option<Xml>) {
        match open(cx).and(message.ok_or(QueueError::TooLarge)) {
            Ok(message) => self.with_token(cx, message),
            Err(error) => self.finish(cx, Err(error.into())),
        }
    }

    /// A room's first held message waits until the room is stored with its token.
    fn with_token(self, cx: &mut Context, message: Xml) {
        if let Some(token) = cx.room.data().get(TOKEN_KEY).and_then(|token| token.as_text().map(str::to_owned)) {
            return self.store(cx, token, message);
        }
        let token = format!("{:016x}", lasting_hash(cx.room.secret().as_bytes()));
        cx.emit(Effect::SetData(TOKEN_KEY, Some(token.as_str().into())));
        cx.ask(Effect::SaveRoom, |cx, outcome| {
            if outcome.is_failure() {
                cx.emit(Effect::SetData(TOKEN_KEY, None));
                return self.finish(cx, Err(QueueError::Storage.into()));
            }
            self.store(cx, token, message);
        });
    }

    fn store(self, cx: &mut Context, token: String, message: Xml) {
        let mut admission = match self.admit(cx, token, message) {
            Ok(admission) => admission,
            Err(refusal) => return self.finish(cx, Err(refusal)),
        };
        // One after the other, as a message must not be stored under an ID that is not reserved.
        let write = admission.writes.pop().expect("the last is the message's own").into();
        let reservation = admission.writes.drain(..).map(Effect::from).collect();
        cx.ask_all(reservation, |cx, outcomes| {
            if outcomes.iter().any(Outcome::is_failure) {
                return self.finish(cx, Err(QueueError::Storage.into()));
            }
            cx.ask(write, |cx, outcome| match outcome {
                Outcome::Failed(_) => self.finish(cx, Err(QueueError::Storage.into())),
                _ => self.insert(cx, admission),
            });
        });
    }

    /// Messages that give way do so until this one fits.
    fn admit(&self, cx: &mut Context, token: String, message: Xml) -> Result<Admission, Refusal> {
        let (room, nick) = (cx.room.address(), self.nick.clone().ok_or_else(Refusal::not_in_room)?);
        let held = Held {
            chat_client: cx.rules.notifier.is_chat_session(cx.room, &self.session),
            cause: (self.cause != queue::CAUSE).then(|| self.cause.name.to_owned()),
            gives_way: self.cause.gives_way,
            waits_unattended: self.cause.waits_unattended,
            waits_long: self.cause == TAKEN_DOWN || cx.rules.linked.is_linked(cx.room.key()),
            is_taken_down: self.cause == TAKEN_DOWN,
            ..Held::new(room, token, self.session.clone(), nick, message, cx.date)
        };
        loop {
            let error = match cx.rules.queue.queues.admit(held.clone()) {
                Ok(admission) => return Ok(admission),
                Err(error) => error,
            };
            let ending = cx.rules.queue.queues.displace(room, &error).ok_or(error)?;
            cx.with_queue(|queue, cx| queue.displace(cx, ending));
        }
    }

    fn insert(self, cx: &mut Context, admission: Admission) {
        let is_copy = admission.is_copy();
        keep_open(cx, self.cause);
        admission.replaces.into_iter().for_each(|original| end(cx, original, queue::Outcome::Replaced));
        let id = cx.with_queue(|queue, cx| queue.insert(cx, admission));
        self.finish(cx, Ok((id, is_copy)));
    }

    fn finish(self, cx: &mut Context, result: Result<(Id, bool), Refusal>) {
        (self.done)(cx, result);
    }
}
