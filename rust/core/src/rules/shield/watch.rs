//! What the shield knows of one room.

use std::collections::BTreeSet;
use std::time::Duration;

use super::evidence::{Evidence, Kind};
use super::sanctions::Sanctions;
use super::suspects::Suspects;
use crate::base::key::AccountKey;
use crate::base::time::Instant;

/// How long after the shield falls moderators can still sweep.
const SUSPICION_LASTS: Duration = Duration::from_secs(60 * 60);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trigger {
    Setting,
    Wave(Kind),
    Sanctions,
}

/// A shield that is up.
pub struct Alarm {
    pub cause: Trigger,
    pub since: Instant,
    /// The same as a date. Time makes nobody a regular after it.
    pub date: Duration,
    pub last_evidence: Instant,
    pub is_announced: bool,
    /// Whether a moderator has accepted what raised it.
    pub is_mistaken: bool,
    /// The accounts that were in the room when it rose, and so are not hidden.
    pub present: BTreeSet<AccountKey>,
    pub held: usize,
    pub stopped: usize,
}

#[derive(Default)]
pub struct Watch {
    pub address: String,
    pub alarm: Option<Alarm>,
    pub evidence: Evidence,
    pub suspects: Suspects,
    pub sanctions: Sanctions,
    fallen_at: Instant,
}

impl Watch {
    pub fn of(address: &str) -> Self {
        Self { address: address.to_owned(), ..Self::default() }
    }

    /// Or keeps it up.
    pub fn raise(&mut self, cause: Trigger, now: Instant, date: Duration) -> &mut Alarm {
        if self.alarm.is_none() {
            self.expire(now);
            self.evidence
                .declare_raid(matches!(cause, Trigger::Wave(_)), now)
                .iter()
                .for_each(|post| self.suspects.add(post));
        }
        let alarm = self.alarm.get_or_insert_with(|| Alarm {
            cause,
            since: now,
            date,
            last_evidence: now,
            is_announced: false,
            is_mistaken: false,
            present: BTreeSet::new(),
            held: 0,
            stopped: 0,
        });
        alarm.last_evidence = now;
        alarm
    }

    pub fn lower(&mut self, now: Instant) -> Option<Alarm> {
        self.fallen_at = now;
        self.alarm.take()
    }

    /// Frees what counts no more. Returns whether that was all.
    pub fn expire(&mut self, now: Instant) -> bool {
        self.evidence.expire(now);
        let is_calm =
            self.alarm.is_none() && (self.suspects.is_empty() || now.since(self.fallen_at) >= SUSPICION_LASTS);
        if is_calm {
            self.suspects = Suspects::default();
        }
        is_calm && self.evidence.is_over(now) && self.sanctions.is_over(now)
    }
}
