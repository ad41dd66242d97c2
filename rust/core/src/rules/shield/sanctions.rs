//! Moderators who sanction several newcomers at once are fending off a raid.

use std::collections::VecDeque;
use std::time::Duration;

use crate::base::key::AccountKey;
use crate::base::time::{DAY, Instant};

const SEVERAL: usize = 3;
const WINDOW: Duration = Duration::from_secs(2 * 60);
const MAX_KNOWN: usize = 256;

/// The latest first.
#[derive(Default)]
pub struct Sanctions {
    of_newcomers: VecDeque<(AccountKey, Instant)>,
    /// Those who were more than newcomers today. A sanction takes that away, and the next must not count either.
    known: VecDeque<(AccountKey, Instant)>,
}

impl Sanctions {
    /// Returns whether there are now several.
    pub fn add(&mut self, account: AccountKey, now: Instant) -> bool {
        if self.known.iter().any(|&(other, at)| other == account && now.since(at) < DAY) {
            return false;
        }
        note(&mut self.of_newcomers, account, now, SEVERAL);
        self.of_newcomers.get(SEVERAL - 1).is_some_and(|&(_, at)| now.since(at) < WINDOW)
    }

    pub fn exempt(&mut self, account: AccountKey, now: Instant) {
        note(&mut self.known, account, now, MAX_KNOWN);
    }

    pub fn is_over(&self, now: Instant) -> bool {
        let is_over = |list: &VecDeque<(_, _)>, life| list.front().is_none_or(|&(_, at)| now.since(at) >= life);
        is_over(&self.of_newcomers, WINDOW) && is_over(&self.known, DAY)
    }
}

fn note(list: &mut VecDeque<(AccountKey, Instant)>, account: AccountKey, now: Instant, most: usize) {
    list.retain(|&(other, _)| other != account);
    list.push_front((account, now));
    list.truncate(most);
}
