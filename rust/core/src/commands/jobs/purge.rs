//! A purge first rejects what waits, then searches the archive, and then retracts what it has found.

use std::collections::VecDeque;
use std::time::Duration;

use super::Counts;
use super::archive::{self, Search};
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::Sanction;
use crate::checkpoint::rule::TOOLS;
use crate::checkpoint::verdict::Refusal;
use crate::commands::rank::Need;
use crate::commands::request::{Request, announce};
use crate::messages::Text;
use crate::review::Decider;
use crate::rules::queue::{Decision, Entry, Id, Selection};
use crate::work::{Context, Done, Job};
use crate::{msg, review};

const DEFAULT_PERIOD: Duration = Duration::from_secs(60 * 60);
const ANNOUNCED_A_STEP: usize = 50;

/// How much of what each account wrote. With neither, it is the last hour, and all that waits.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub period: Option<Duration>,
    /// Of the messages that the room has had. What waits is then left to wait.
    pub count: Option<usize>,
}

/// The same as [`purge`], for accounts whose ranks are not checked yet, with one entry in the log.
pub fn purge_accounts(
    cx: &mut Context,
    request: &Request,
    mut accounts: Vec<String>,
    extent: Extent,
    begun: impl FnOnce(&mut Context, Result<(), Refusal>) + 'static,
    done: impl FnOnce(&mut Context, Counts) + 'static,
) {
    let spared = match super::spare(cx, request, Need::Moderator, &mut accounts) {
        Ok(spared) => spared,
        Err(refusal) => return begun(cx, Err(refusal)),
    };
    let (logged, count) = (request.clone(), accounts.len());
    let begun = move |cx: &mut Context, result: Result<_, _>| {
        result.iter().for_each(|_| super::log(cx, &logged, "purge", count));
        begun(cx, result.map(|_| ()));
    };
    purge(cx, request, accounts, extent, begun, move |cx, counts| done(cx, Counts { spared, ..counts }));
}

/// `begun` learns what keeps it from retracting, if anything does. `done` follows if it has begun, unless the room is
/// destroyed or the tools are unloaded meanwhile.
pub fn purge(
    cx: &mut Context,
    request: &Request,
    accounts: Vec<String>,
    Extent { period, count }: Extent,
    begun: impl FnOnce(&mut Context, Result<Option<Text>, Refusal>) + 'static,
    done: impl FnOnce(&mut Context, Counts) + 'static,
) {
    let (by, reason) = (request.caller.actor.by(), request.arguments.reason.clone());
    archive::check(cx, move |cx, missing| {
        let since = |period| cx.date.saturating_sub(period);
        let is_meant = |Entry { held, .. }: &&Entry| {
            count.is_none()
                && period.is_none_or(|period| held.time() >= since(period))
                && accounts.iter().any(|account| account == held.account())
        };
        let held: Vec<_> =
            cx.rules.queue.queues.waiting(cx.room.address()).filter(is_meant).map(|entry| entry.id).collect();
        let since = period.or(count.is_none().then_some(DEFAULT_PERIOD)).map_or(Duration::ZERO, since);
        let job = match &missing {
            Some(why) if held.is_empty() => Err(Refusal::not_implemented(msg!("purge-impossible", why = why.clone()))),
            _ => super::start(cx),
        };
        let job = match job {
            Ok(job) => job,
            Err(refusal) => return begun(cx, Err(refusal)),
        };
        let refusal = Refusal::forbidden(msg!("limit-purged-meanwhile"));
        cx.emit_all(count.is_none().then(|| Effect::RefuseWaiting(accounts.clone(), refusal)));
        let search = missing.is_none().then(|| Search::new(cx, &accounts, count.unwrap_or(usize::MAX), since));
        let counts = Counts { accounts: accounts.len(), missing: missing.clone(), ..Counts::default() };
        let mut purge = Purge {
            unannounced: accounts.into(),
            job,
            by,
            reason,
            held,
            search,
            found: VecDeque::new(),
            counts,
            done: Box::new(done),
        };
        purge.announce(cx);
        begun(cx, Ok(missing));
        cx.later(|cx| purge.step(cx));
    });
}

struct Purge {
    job: Job,
    by: Option<String>,
    reason: Option<String>,
    unannounced: VecDeque<String>,
    held: Vec<Id>,
    search: Option<Search>,
    found: VecDeque<String>,
    counts: Counts,
    done: Done<Counts>,
}

impl Purge {
    fn step(mut self, cx: &mut Context) {
        if !self.job.is_in(cx.room) || !cx.rules.is_loaded(TOOLS) {
            return;
        }
        if !self.unannounced.is_empty() {
            self.announce(cx);
            cx.later(|cx| self.step(cx));
        } else if let Some(id) = self.held.pop() {
            self.reject(cx, id);
        } else if let Some(search) = self.search.take() {
            search.run(cx, |cx, Search { found, has_failed, is_cut_short, .. }| {
                (self.found, self.counts.is_cut_short) = (found.into(), is_cut_short);
                self.counts.failed += usize::from(has_failed);
                self.step(cx);
            });
        } else {
            self.retract(cx);
        }
    }

    fn announce(&mut self, cx: &mut Context) {
        let count = self.unannounced.len().min(ANNOUNCED_A_STEP);
        self.unannounced.drain(..count).for_each(|account| announce(cx, &account, Sanction::Purge));
    }

    /// One that is gone was decided meanwhile.
    fn reject(mut self, cx: &mut Context, id: Id) {
        let decision = Decision::new(Selection::One(id), false, self.reason.as_deref().unwrap_or_default());
        review::decide(cx, Decision { includes_copies: false, ..decision }, Decider::default(), |cx, decided| {
            self.counts.rejected += usize::from(decided.is_ok());
            cx.later(|cx| self.step(cx));
        });
    }

    /// One a step, as some storage rewrites the whole archive for each.
    fn retract(mut self, cx: &mut Context) {
        let (room, now) = (cx.room.key(), cx.now);
        let Some(id) =
            std::iter::from_fn(|| self.found.pop_front()).find(|id| cx.rules.retractions.note(room, id, now))
        else {
            return (self.done)(cx, self.counts);
        };
        archive::retract(cx, id, self.by.clone(), self.reason.clone(), |cx, is_retracted| {
            *(if is_retracted { &mut self.counts.retracted } else { &mut self.counts.failed }) += 1;
            cx.later(|cx| self.step(cx));
        });
    }
}
