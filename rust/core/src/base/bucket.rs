//! A token bucket, kept as the time at which it is full again. Costs are the time that they take to refill.

use std::ops::RangeInclusive;
use std::time::Duration;

use crate::base::expiring_map::ExpiringMap;
use crate::base::time::Instant;

/// What one event asks of a bucket.
#[derive(Clone, Copy, Debug)]
pub struct Charge {
    cost: Duration,
    base_cost: Duration,
    capacity: Duration,
    wants_leftovers: bool,
}

impl Charge {
    pub fn new(cost: Duration, base_cost: Duration, capacity: Duration) -> Self {
        // Every bucket holds one event, and no message costs more than a full bucket.
        let capacity = capacity.max(base_cost);
        Self { cost: cost.min(capacity), base_cost, capacity, wants_leftovers: false }
    }

    /// One event, of which so many may come at once.
    pub const fn every(at_once: u32, then_one_every: Duration) -> Self {
        let cost = then_one_every;
        Self { cost, base_cost: cost, capacity: cost.saturating_mul(at_once), wants_leftovers: false }
    }

    /// The same, by a rate.
    pub fn paced(at_once: u32, a_second: f64) -> Self {
        Self::every(at_once.max(1), refill_time(1.0, a_second))
    }

    /// The same for someone who gets only what others leave over.
    pub fn of_leftovers(self) -> Self {
        Self { wants_leftovers: true, ..self }
    }

    pub fn cost(self) -> Duration {
        self.cost
    }

    pub fn capacity(self) -> Duration {
        self.capacity
    }

    pub fn is_one_event(self) -> bool {
        self.cost <= self.base_cost
    }

    /// The part of the cost that others are made to feel. Leftovers never include the last event.
    fn felt_cost(self) -> Duration {
        if self.wants_leftovers { self.cost.min(self.capacity - self.base_cost) } else { self.cost }
    }
}

/// Rounded down, or the last event of a burst could miss by a nanosecond.
pub fn refill_time(cost: f64, rate: f64) -> Duration {
    Duration::from_nanos((cost / rate * 1e9) as u64)
}

#[derive(Clone, Copy, Debug, Default)]
struct Bucket {
    full_at: Instant,
    /// Counts every event at its whole cost. There are leftovers from then on.
    leftovers_at: Instant,
}

/// A bucket for each key. A full one is the same as none.
pub struct Buckets<K, const MAX_KEYS: usize = { usize::MAX }>(ExpiringMap<K, Bucket>);

/// For keys that strangers can make up. Past the bound, a new key gets nothing until some are pruned.
pub type BoundedBuckets<K> = Buckets<K, 500_000>;

impl<K: Ord + Copy, const MAX_KEYS: usize> Buckets<K, MAX_KEYS> {
    /// Whether the charge can be taken, or else when it could be.
    pub fn check(&self, key: K, charge: Charge, now: Instant) -> Result<(), Instant> {
        let ready_at = match self.0.get(&key) {
            Some(bucket) if charge.wants_leftovers => bucket.leftovers_at,
            Some(bucket) => bucket.full_at.saturating_sub(charge.capacity - charge.cost),
            None if self.0.len() >= MAX_KEYS => now + charge.cost,
            None => now,
        };
        if now < ready_at { Err(ready_at) } else { Ok(()) }
    }

    /// For a charge that no [`check`](Self::check) has come before.
    pub fn take_if_there(&mut self, key: K, charge: Charge, now: Instant) {
        if self.check(key, charge, now).is_ok() {
            self.take(key, charge, now);
        }
    }

    pub fn take(&mut self, key: K, charge: Charge, now: Instant) {
        let bucket = self.0.entry(key).or_default();
        bucket.full_at = bucket.full_at.max(now) + charge.felt_cost();
        bucket.leftovers_at = bucket.leftovers_at.max(now) + charge.cost;
    }

    pub fn give_back(&mut self, key: K, charge: Charge) {
        if let Some(bucket) = self.0.get_mut(&key) {
            bucket.full_at = bucket.full_at.saturating_sub(charge.felt_cost());
            bucket.leftovers_at = bucket.leftovers_at.saturating_sub(charge.cost);
        }
    }

    pub fn refill(&mut self, keys: RangeInclusive<K>) {
        self.0.remove_range(keys);
    }

    pub fn prune(&mut self, now: Instant) -> bool {
        self.0.prune(now, |_, bucket| bucket.leftovers_at <= now)
    }

    pub fn entries(&self) -> usize {
        self.0.len()
    }
}

impl<K, const MAX_KEYS: usize> Default for Buckets<K, MAX_KEYS> {
    fn default() -> Self {
        Self(ExpiringMap::default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::time::at;

    const CHARGE: Charge = Charge::every(2, Duration::from_secs(10));

    #[test]
    fn a_burst_passes_at_once_and_refusals_cost_nothing() {
        let mut buckets = Buckets::<char>::default();
        let outcomes = [0.0, 0.0, 0.0, 9.0, 10.0, 10.0].map(|time| {
            let outcome = buckets.check('a', CHARGE, at(time));
            buckets.take_if_there('a', CHARGE, at(time));
            outcome
        });
        assert_eq!(outcomes, [Ok(()), Ok(()), Err(at(10.0)), Err(at(10.0)), Ok(()), Err(at(20.0))]);
        assert!(buckets.prune(at(30.0)) && buckets.entries() == 0);
    }

    #[test]
    fn past_the_bound_only_known_keys_are_served() {
        let mut buckets = Buckets::<char, 1>::default();
        "ab".chars().for_each(|key| buckets.take_if_there(key, CHARGE, at(0.0)));
        assert_eq!(['a', 'b'].map(|key| buckets.check(key, CHARGE, at(0.0))), [Ok(()), Err(at(10.0))]);
        assert_eq!(buckets.entries(), 1);
    }
}
