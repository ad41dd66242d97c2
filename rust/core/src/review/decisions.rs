//! Carries out moderators' decisions: on one message at once, and on many in steps.

use super::open;
use crate::checkpoint::effect::{Effect, Publication};
use crate::checkpoint::event::Event;
use crate::checkpoint::verdict::Refusal;
use crate::rules::queue::notice::Remark;
use crate::rules::queue::{Batch, Decision, Held, Id, Outcome, QueueError, Selection, publish_nick};
use crate::work::{Context, Done, Job};
use crate::xmpp::address::bare;
use crate::xmpp::muc::Affiliation;

pub enum Decided {
    One { id: Id, account: String, nick: String },
    Many(Batch),
}

/// All empty where no moderator decides.
#[derive(Default)]
pub struct Decider {
    pub nick: Option<String>,
    /// The device or the moderators' room whose notices say what `all` covers.
    pub briefing_key: Option<String>,
    /// Whether that device waits for the answer in the room.
    pub is_typing: bool,
}

pub fn decide(
    cx: &mut Context,
    decision: Decision,
    Decider { nick, briefing_key, is_typing }: Decider,
    done: impl FnOnce(&mut Context, Result<Decided, QueueError>) + 'static,
) {
    if let Err(error) = open(cx) {
        return done(cx, Err(error));
    }
    let remark = Remark { by: nick, reason: decision.reason.clone(), ..Remark::default() };
    if let Selection::One(id) = decision.selection {
        let entry = cx.rules.queue.queues.get(cx.room.address(), id);
        // Moderators were never shown a copy's ID, so it is a slip.
        if decision.includes_copies && entry.as_ref().is_ok_and(|entry| entry.held.copy_of.is_some()) {
            return done(cx, Err(QueueError::NotFound));
        }
        let decided =
            entry.map(|entry| Decided::One { id, account: entry.held.account().into(), nick: entry.held.nick.clone() });
        return settle(
            cx,
            vec![id],
            &decision,
            remark,
            Box::new(|cx, mut results| {
                done(cx, results.remove(0).1.and(decided));
            }),
        );
    }
    let job = cx.pending.jobs.start(cx.room, "decision", 1).ok_or(QueueError::Busy);
    match job.and_then(|job| {
        Ok((job, Batch::new(&cx.rules.queue.queues, cx.room.address(), decision, briefing_key.as_deref())?))
    }) {
        Ok((_job, batch)) => {
            let (remark, typist) = (Remark { is_step: true, ..remark }, briefing_key.filter(|_| is_typing));
            BatchJob { _job, batch, remark, typist, done: Box::new(done) }.step(cx);
        }
        Err(error) => done(cx, Err(error)),
    }
}

struct BatchJob {
    _job: Job,
    batch: Batch,
    remark: Remark,
    typist: Option<String>,
    done: Done<Result<Decided, QueueError>>,
}

impl BatchJob {
    fn step(mut self, cx: &mut Context) {
        let ids = self.batch.next_step(&cx.rules.queue.queues, cx.room.address());
        let (decision, remark) = (self.batch.decision.clone(), self.remark.clone());
        settle(
            cx,
            ids,
            &decision,
            remark,
            Box::new(move |cx, results| {
                for (id, result) in results {
                    self.batch.record(id, result.err().map(|error| Refusal::from(error).text));
                }
                if !self.batch.is_done() {
                    return cx.later(|cx| self.step(cx));
                }
                cx.with_queue(|queue, cx| queue.report(cx, &self.batch, &self.remark, self.typist.as_deref()));
                (self.done)(cx, Ok(Decided::Many(self.batch)));
            }),
        );
    }
}

type Results = Vec<(Id, Result<(), QueueError>)>;

/// Their copies follow in steps, after `done`.
fn settle(cx: &mut Context, ids: Vec<Id>, decision: &Decision, remark: Remark, done: Done<Results>) {
    let is_silenced = |account: &str| cx.rules.timeouts.memory.get(cx.room.key_of(account), cx.date).is_some();
    let mut queue = cx.rules.queue.queues.of_room(cx.room.address()).filter(|_| decision.includes_copies);
    let mut claim = |&id: &Id| Some((id, queue.as_mut()?.claim_copies(id, decision.accept, is_silenced)));
    let claims: Vec<_> = ids.iter().filter_map(&mut claim).collect();
    let of_copies = (Decision { insists: false, ..decision.clone() }, Remark { is_step: true, ..remark.clone() });
    settle_only(
        cx,
        ids,
        decision,
        remark,
        Box::new(move |cx, results| {
            for (id, copies) in claims {
                let copies = if results.contains(&(id, Ok(()))) { copies } else { Vec::new() };
                settle_copies(cx, id, copies, of_copies.clone());
            }
            done(cx, results);
        }),
    );
}

/// One that fails is listed afterwards, like any that did not share the decision.
fn settle_copies(cx: &mut Context, original: Id, mut copies: Vec<Id>, (decision, remark): (Decision, Remark)) {
    if copies.is_empty() {
        return cx.rules.queue.queues.of_room(cx.room.address()).into_iter().for_each(|queue| queue.release(original));
    }
    cx.later(move |cx| {
        let step = copies.drain(..decision.step_size().min(copies.len())).collect();
        let rest = (decision.clone(), remark.clone());
        settle_only(cx, step, &decision, remark, Box::new(move |cx, _| settle_copies(cx, original, copies, rest)));
    });
}

/// An acceptance is of one message at most.
fn settle_only(cx: &mut Context, ids: Vec<Id>, decision: &Decision, remark: Remark, done: Done<Results>) {
    match ids[..] {
        [id] if decision.accept => {
            accept(cx, id, decision.insists, remark, Box::new(move |cx, result| done(cx, vec![(id, result)])));
        }
        _ => reject(cx, ids, remark, done),
    }
}

fn reject(cx: &mut Context, ids: Vec<Id>, remark: Remark, done: Done<Results>) {
    let (waiting, gone): (Vec<_>, Vec<_>) =
        ids.into_iter().partition(|&id| cx.rules.queue.queues.get(cx.room.address(), id).is_ok());
    cx.ask_all(waiting.iter().map(|id| Effect::Erase(id.to_string())).collect(), move |cx, outcomes| {
        let erasures =
            outcomes.iter().map(|outcome| if outcome.is_failure() { Err(QueueError::Storage) } else { Ok(()) });
        let mut results: Results = waiting.into_iter().zip(erasures).collect();
        let erased = results.iter().filter(|(_, result)| result.is_ok()).map(|(id, _)| *id).collect();
        if let Ok(ending) = cx.rules.queue.queues.settle(cx.room.address(), erased, Outcome::Rejected) {
            let listed = ending.entries().iter().filter(|entry| entry.held.copy_of.is_none());
            let events: Vec<_> = listed.map(|entry| decided(&entry.held, false)).collect();
            cx.with_queue(|queue, cx| queue.announce(cx, ending, &remark));
            events.iter().for_each(|event| cx.report(event));
        }
        results.extend(gone.into_iter().map(|id| (id, Err(QueueError::NotFound))));
        done(cx, results);
    });
}

/// The record is marked before the message goes out, and erased after. A crash in between leaves it waiting, marked.
fn accept(cx: &mut Context, id: Id, insists: bool, remark: Remark, done: Done<Result<(), QueueError>>) {
    let (mark, publication) = match prepare(cx, id, insists) {
        Ok(prepared) => prepared,
        Err(error) => return done(cx, Err(error)),
    };
    cx.ask(mark, move |cx, outcome| {
        let marked = if outcome.is_failure() { Err(QueueError::Storage) } else { Ok(()) };
        let settled =
            marked.and_then(|()| cx.rules.queue.queues.settle(cx.room.address(), vec![id], Outcome::Accepted));
        let mut ending = match settled {
            Ok(ending) => ending,
            Err(error) => return done(cx, Err(error)),
        };
        let (account, event) = (bare(&publication.session).to_owned(), decided(&ending.entries()[0].held, true));
        cx.ask(Effect::Screen(publication), move |cx, outcome| {
            if outcome.is_failure() {
                ending.overrule();
                let remark = Remark { is_step: remark.is_step, ..Remark::default() };
                cx.with_queue(|queue, cx| queue.erase_and_announce(cx, ending, &remark));
                return done(cx, Err(QueueError::Filtered));
            }
            cx.with_queue(|queue, cx| queue.announce(cx, ending, &remark));
            cx.ask(Effect::Publish, move |cx, outcome| {
                // If the broadcast has raised an error, the record stays as a crash would leave it.
                if outcome.is_failure() {
                    return done(cx, Err(QueueError::Failed));
                }
                cx.emit(Effect::EraseEventually(id.to_string()));
                cx.report(&event);
                cx.emit(Effect::Fire { event: "muc-guard-acceptance", account, kind: None });
                done(cx, Ok(()));
            });
        });
    });
}

/// What to store first, and what then goes out.
fn prepare(cx: &mut Context, id: Id, insists: bool) -> Result<(Effect, Publication), QueueError> {
    let room = cx.room;
    let account = cx.rules.queue.queues.get(room.address(), id)?.held.account().to_owned();
    // The ban may have come while the queue was not loaded.
    if room.affiliation(&account) == Affiliation::Outcast {
        cx.with_queue(|queue, cx| queue.expel(cx, &account));
    }
    let queues = &cx.rules.queue.queues;
    let (entry, mark) = (queues.get(room.address(), id)?, queues.mark(room.address(), id, insists)?);
    let nick = publish_nick(entry, room, insists)?;
    Ok((mark.into(), Publication { session: entry.held.session.clone(), nick, message: entry.held.message.clone() }))
}

fn decided(held: &Held, is_accepted: bool) -> Event {
    Event::Decided {
        account: held.account().into(),
        content: held.content().into(),
        cause: held.cause.clone(),
        is_copy: held.copy_of.is_some(),
        is_accepted,
    }
}
