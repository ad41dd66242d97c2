//! A purge first rejects what waits, then searches the archive, and then retracts what it has found.

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use super::{Counts, Done};
use crate::checkpoint::effect::{Effect, Outcome};
use crate::checkpoint::event::Sanction;
use crate::checkpoint::reading::Archived;
use crate::checkpoint::rule::TOOLS;
use crate::checkpoint::verdict::Refusal;
use crate::commands::rank::Need;
use crate::commands::request::{Request, announce};
use crate::messages::Text;
use crate::rules::queue::{Decision, Entry, Id, Selection};
use crate::work::{Context, Job};
use crate::xmpp::muc::Affiliation;
use crate::{msg, review};

const DEFAULT_PERIOD: Duration = Duration::from_secs(60 * 60);
pub const MOST_SEARCHED: usize = 10_000;
const SEARCHED_A_STEP: usize = 200;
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
    // A retraction needs a moderator, so an owner stands in for the operator.
    let owner = || cx.room.list().into_iter().find(|(_, rank)| *rank == Affiliation::Owner).map(|(account, _)| account);
    let (by, reason) = (request.caller.actor.session.clone().or_else(owner), request.arguments.reason.clone());
    cx.ask(Effect::CheckArchive, move |cx, outcome| {
        let since = |period| cx.date.saturating_sub(period);
        let is_meant = |Entry { held, .. }: &&Entry| {
            count.is_none()
                && period.is_none_or(|period| held.time() >= since(period))
                && accounts.iter().any(|account| account == held.account())
        };
        let held: Vec<_> =
            cx.rules.queue.queues.waiting(cx.room.address()).filter(is_meant).map(|entry| entry.id).collect();
        let since = period.or(count.is_none().then_some(DEFAULT_PERIOD)).map_or(Duration::ZERO, since);
        let missing = missing(outcome, cx.room.has_occupant_ids());
        let job = match &missing {
            Some(why) if held.is_empty() => Err(Refusal::not_implemented(msg!("purge-impossible", why = why.clone()))),
            _ => super::start(cx),
        };
        let job = match job {
            Ok(job) => job,
            Err(refusal) => return begun(cx, Err(refusal)),
        };
        let wanted = |account: &String| Some((cx.room.occupant_id(account)?, count.unwrap_or(usize::MAX)));
        let authors = accounts.iter().filter(|_| missing.is_none()).filter_map(wanted).collect();
        let counts = Counts { accounts: accounts.len(), missing: missing.clone(), ..Counts::default() };
        let mut purge = Purge {
            unannounced: accounts.into(),
            job,
            by,
            reason,
            held,
            since,
            authors,
            searched: 0,
            found: VecDeque::new(),
            counts,
            done: Box::new(done),
        };
        purge.announce(cx);
        begun(cx, Ok(missing));
        cx.later(|cx| purge.step(cx));
    });
}

fn missing(outcome: Outcome, has_occupant_ids: bool) -> Option<Text> {
    let Outcome::Archive { missing_modules, is_kept } = outcome else { return Some(msg!("missing-archive")) };
    match &missing_modules[..] {
        [] if !has_occupant_ids => Some(msg!("missing-occupant-ids")),
        [] => (!is_kept).then_some(msg!("missing-archive")),
        [module] => Some(msg!("missing-module", module = Text::verbatim(module))),
        [first, second, ..] => {
            Some(msg!("missing-modules", first = Text::verbatim(first), second = Text::verbatim(second)))
        }
    }
}

struct Purge {
    job: Job,
    by: Option<String>,
    reason: Option<String>,
    unannounced: VecDeque<String>,
    held: Vec<Id>,
    since: Duration,
    /// The occupant-id of each account that is still searched for, and how many more of its messages.
    authors: BTreeMap<String, usize>,
    searched: usize,
    found: VecDeque<String>,
    counts: Counts,
    done: Done,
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
        } else if !self.authors.is_empty() {
            self.search(cx);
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
        review::decide(cx, Decision { includes_copies: false, ..decision }, None, false, |cx, decided| {
            self.counts.rejected += usize::from(decided.is_ok());
            cx.later(|cx| self.step(cx));
        });
    }

    fn search(mut self, cx: &mut Context) {
        cx.ask(
            Effect::ReadArchive {
                since: self.since,
                limit: MOST_SEARCHED,
                count: SEARCHED_A_STEP,
                is_first: self.searched == 0,
            },
            |cx, outcome| {
                self.counts.failed += usize::from(outcome.is_failure());
                let messages = if let Outcome::Messages(messages) = outcome { messages } else { Vec::new() };
                self.searched += messages.len();
                let is_at_end = messages.is_empty();
                messages.into_iter().for_each(|message| self.consider(message));
                self.counts.is_cut_short = self.searched >= MOST_SEARCHED && !self.authors.is_empty();
                if is_at_end || self.counts.is_cut_short {
                    self.authors.clear();
                }
                cx.later(|cx| self.step(cx));
            },
        );
    }

    fn consider(&mut self, Archived { id, occupant_id, is_worth_retracting, is_counted, .. }: Archived) {
        let Some(author) = occupant_id.filter(|_| is_worth_retracting) else { return };
        let Some(wanted) = self.authors.get_mut(&author) else { return };
        self.found.extend(id);
        *wanted -= usize::from(is_counted);
        if *wanted == 0 {
            self.authors.remove(&author);
        }
    }

    /// One a step, as some storage rewrites the whole archive for each.
    fn retract(mut self, cx: &mut Context) {
        let (room, now) = (cx.room.key(), cx.now);
        let Some(id) =
            std::iter::from_fn(|| self.found.pop_front()).find(|id| cx.rules.retractions.note(room, id, now))
        else {
            return (self.done)(cx, self.counts);
        };
        cx.ask(
            Effect::Retract { id: id.clone(), by: self.by.clone(), reason: self.reason.clone() },
            move |cx, outcome| {
                if outcome.is_failure() {
                    cx.rules.retractions.cancel(room, &id);
                    self.counts.failed += 1;
                } else {
                    self.counts.retracted += 1;
                }
                cx.later(|cx| self.step(cx));
            },
        );
    }
}
