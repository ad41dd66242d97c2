//! Which refusals are explained in a notice, for clients that show no error's text.
//!
//! An explanation waits a moment, since a flood's first refusal looks like anyone's.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::base::bucket::{BoundedBuckets, Charge};
use crate::base::key::SenderKey;
use crate::base::time::Instant;

const PACE: Charge = Charge::every(3, Duration::from_secs(20));
const MOMENT: Duration = Duration::from_millis(500);
/// More refusals than this in a moment are not a person's.
const MOST_IN_A_MOMENT: u8 = 3;

struct Wait {
    until: Instant,
    refusals: u8,
}

#[derive(Default)]
pub struct Explanations {
    allowances: BoundedBuckets<SenderKey>,
    waits: BTreeMap<SenderKey, Wait>,
}

impl Explanations {
    /// Notes a refusal. If it may be explained, returns how long to wait before asking [`is_due`](Self::is_due).
    pub fn note(&mut self, sender: SenderKey, now: Instant) -> Option<Duration> {
        if let Some(wait) = self.waits.get_mut(&sender).filter(|wait| now < wait.until) {
            wait.refusals = wait.refusals.saturating_add(1);
            return None;
        }
        self.allowances.check(sender, PACE, now).ok()?;
        self.allowances.prune(now);
        self.allowances.take(sender, PACE, now);
        self.waits.insert(sender, Wait { until: now + MOMENT, refusals: 1 });
        Some(MOMENT)
    }

    pub fn is_due(&mut self, sender: SenderKey) -> bool {
        self.waits.remove(&sender).is_some_and(|wait| wait.refusals <= MOST_IN_A_MOMENT)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::time::at;

    /// How many of so many refusals, so many seconds apart, are explained.
    fn explained(refusals: u32, interval: f64) -> usize {
        let (mut explanations, sender) = (Explanations::default(), SenderKey::of(b"room", b"hag"));
        let (mut due_at, mut count) = (None, 0);
        for now in (0..refusals).map(|number| at(f64::from(number) * interval)) {
            if due_at.take_if(|due_at| *due_at <= now).is_some() {
                count += usize::from(explanations.is_due(sender));
            }
            due_at = explanations.note(sender, now).map(|wait| now + wait).or(due_at);
        }
        count + usize::from(explanations.is_due(sender))
    }

    #[test]
    fn a_person_is_told_why_and_a_flood_is_not() {
        assert_eq!(explained(3, 2.0), 3);
        assert_eq!(explained(60, 1.0), 5);
        assert_eq!(explained(6000, 0.01), 0);
    }
}
