//! Searches a room's archive for what some accounts wrote, and retracts messages.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::checkpoint::effect::{Effect, Outcome};
use crate::checkpoint::reading::Archived;
use crate::checkpoint::room::RoomStatus;
use crate::messages::Text;
use crate::msg;
use crate::work::Context;
use crate::xmpp::muc::Affiliation;

pub const MOST_SEARCHED: usize = 10_000;
const SEARCHED_A_STEP: usize = 200;

/// Tells `then` what keeps the room from retracting, if anything does.
pub fn check(cx: &mut Context, then: impl FnOnce(&mut Context, Option<Text>) + 'static) {
    cx.ask(Effect::CheckArchive, |cx, outcome| then(cx, missing(outcome, cx.room.has_occupant_ids())));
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

pub struct Search {
    since: Duration,
    /// The occupant-id of each account that is still searched for, and how many more of its messages.
    authors: BTreeMap<String, usize>,
    searched: usize,
    /// The IDs, from the latest.
    pub found: Vec<String>,
    pub has_failed: bool,
    /// Whether it has stopped before it was back at its start.
    pub is_cut_short: bool,
}

impl Search {
    /// For so many messages of each account, back to a time since 1970.
    pub fn new(cx: &Context, accounts: &[String], count: usize, since: Duration) -> Self {
        let authors = accounts.iter().filter_map(|account| Some((cx.room.occupant_id(account)?, count))).collect();
        Self { since, authors, searched: 0, found: Vec::new(), has_failed: false, is_cut_short: false }
    }

    pub fn run(mut self, cx: &mut Context, done: impl FnOnce(&mut Context, Self) + 'static) {
        if self.authors.is_empty() || self.is_cut_short || cx.room.status() != RoomStatus::Open {
            return done(cx, self);
        }
        let (since, is_first) = (self.since, self.searched == 0);
        cx.ask(Effect::ReadArchive { since, limit: MOST_SEARCHED, count: SEARCHED_A_STEP, is_first }, |cx, outcome| {
            self.has_failed |= outcome.is_failure();
            let messages = outcome.messages();
            self.searched += messages.len();
            if messages.is_empty() {
                self.authors.clear();
            }
            messages.into_iter().for_each(|message| self.consider(message));
            self.is_cut_short = self.searched >= MOST_SEARCHED && !self.authors.is_empty();
            cx.later(|cx| self.run(cx, done));
        });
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
}

/// For a message that [`Retractions`](crate::rules::tools::retractions::Retractions) has noted. `then` learns whether
/// it has worked. A retraction needs a moderator, so an owner stands in where `by` is none.
pub fn retract(
    cx: &mut Context,
    id: String,
    by: Option<String>,
    reason: Option<String>,
    then: impl FnOnce(&mut Context, bool) + 'static,
) {
    let owner = || cx.room.list().into_iter().find(|(_, rank)| *rank == Affiliation::Owner).map(|(account, _)| account);
    cx.ask(Effect::Retract { id: id.clone(), by: by.or_else(owner), reason }, move |cx, outcome| {
        if outcome.is_failure() {
            cx.rules.retractions.cancel(cx.room.key(), &id);
        }
        then(cx, !outcome.is_failure());
    });
}
