//! So many at once, and then one every so often, for each key apart.

use std::time::Duration;

use crate::base::expiring_map::ExpiringMap;
use crate::base::time::Instant;

/// Past this, a new key has no allowance until some are pruned.
const MAX_KEYS: usize = 500_000;

#[derive(Clone, Copy, Debug)]
pub struct Pace {
    burst: u32,
    interval: Duration,
}

impl Pace {
    pub const fn new(at_once: u32, then_one_every: Duration) -> Self {
        Self { burst: at_once, interval: then_one_every }
    }
}

/// Each allowance is kept as the time at which it is whole again. A whole one is the same as none.
pub struct Allowances<K>(ExpiringMap<K, Instant>);

impl<K: Ord + Copy> Allowances<K> {
    /// Whether one more is allowed, or else when it will be.
    pub fn check(&self, key: K, pace: Pace, now: Instant) -> Result<(), Instant> {
        let ready_at = match self.0.get(&key) {
            Some(whole_at) => whole_at.saturating_sub(pace.interval * (pace.burst - 1)),
            None if self.0.len() >= MAX_KEYS => now + pace.interval,
            None => now,
        };
        if now < ready_at { Err(ready_at) } else { Ok(()) }
    }

    /// Takes one, if there is one.
    pub fn take(&mut self, key: K, pace: Pace, now: Instant) {
        if self.check(key, pace, now).is_ok() {
            let whole_at = self.0.entry(key).or_default();
            *whole_at = (*whole_at).max(now) + pace.interval;
        }
    }

    pub fn prune(&mut self, now: Instant) -> bool {
        self.0.prune(now, |_, &whole_at| whole_at <= now)
    }

    pub fn entries(&self) -> usize {
        self.0.len()
    }
}

impl<K> Default for Allowances<K> {
    fn default() -> Self {
        Self(ExpiringMap::default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::time::at;

    #[test]
    fn a_burst_passes_at_once_and_refusals_cost_nothing() {
        let (mut allowances, pace) = (Allowances::default(), Pace::new(2, Duration::from_secs(10)));
        let outcomes = [0.0, 0.0, 0.0, 9.0, 10.0, 10.0].map(|time| {
            let outcome = allowances.check('a', pace, at(time));
            allowances.take('a', pace, at(time));
            outcome
        });
        assert_eq!(outcomes, [Ok(()), Ok(()), Err(at(10.0)), Err(at(10.0)), Ok(()), Err(at(20.0))]);
        assert!(allowances.prune(at(30.0)) && allowances.entries() == 0);
    }
}
