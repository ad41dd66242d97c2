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
    pub fn paced(at_once: u32, a_second: f64) -> Self {
        let cost = refill_time(1.0, a_second);
        Self::new(cost, cost, cost * at_once)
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
    repaid_at: Instant,
}

/// A bucket for each key. A full one is the same as none.
pub struct Buckets<K>(ExpiringMap<K, Bucket>);

impl<K: Ord + Copy> Buckets<K> {
    /// Whether the charge can be taken, or else when it could be.
    pub fn check(&self, key: K, charge: Charge, now: Instant) -> Result<(), Instant> {
        let Some(bucket) = self.0.get(&key) else { return Ok(()) };
        let ready_at = match charge.wants_leftovers {
            true => bucket.repaid_at,
            false => bucket.full_at.saturating_sub(charge.capacity - charge.cost),
        };
        if now < ready_at { Err(ready_at) } else { Ok(()) }
    }

    pub fn take(&mut self, key: K, charge: Charge, now: Instant) {
        let bucket = self.0.entry(key).or_default();
        bucket.full_at = bucket.full_at.max(now) + charge.felt_cost();
        bucket.repaid_at = bucket.repaid_at.max(now) + charge.cost;
    }

    pub fn give_back(&mut self, key: K, charge: Charge) {
        if let Some(bucket) = self.0.get_mut(&key) {
            bucket.full_at = bucket.full_at.saturating_sub(charge.felt_cost());
            bucket.repaid_at = bucket.repaid_at.saturating_sub(charge.cost);
        }
    }

    pub fn refill(&mut self, keys: RangeInclusive<K>) {
        self.0.remove_range(keys);
    }

    pub fn prune(&mut self, now: Instant) -> bool {
        self.0.prune(now, |_, bucket| bucket.repaid_at <= now)
    }

    pub fn entries(&self) -> usize {
        self.0.len()
    }
}

impl<K> Default for Buckets<K> {
    fn default() -> Self {
        Self(ExpiringMap::default())
    }
}
