//! A token bucket, kept as the time at which it is full again. Costs are the time that they take to refill.

use std::time::Duration;

use crate::time::Instant;

/// What one event asks of a bucket.
#[derive(Clone, Copy, Debug)]
pub struct Charge {
    cost: Duration,
    /// The part of the cost that others are made to feel.
    felt_cost: Duration,
    capacity: Duration,
    from_flooder: bool,
}

impl Charge {
    pub fn new(cost: Duration, base_cost: Duration, capacity: Duration, from_flooder: bool) -> Self {
        // No message costs more than a full bucket, unless the bucket is smaller than one event.
        let cost = cost.min(capacity.max(base_cost));
        // A flooder never takes the last event from the others.
        let felt_cost = if from_flooder { cost.min(capacity.saturating_sub(base_cost)) } else { cost };
        Self { cost, felt_cost, capacity, from_flooder }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Bucket {
    full_at: Instant,
    /// Counts flooders' events at their whole cost. They wait for this, and so get only what others leave over.
    repaid_at: Instant,
}

impl Bucket {
    /// Whether the charge can be taken, or else when it could be.
    pub fn check(&self, charge: Charge, now: Instant) -> Result<(), Instant> {
        let ready_at = if charge.from_flooder {
            self.repaid_at
        } else {
            self.full_at.saturating_sub(charge.capacity.saturating_sub(charge.cost))
        };
        if now < ready_at { Err(ready_at) } else { Ok(()) }
    }

    pub fn take(&mut self, charge: Charge, now: Instant) {
        self.full_at = self.full_at.max(now) + charge.felt_cost;
        self.repaid_at = self.repaid_at.max(now) + charge.cost;
    }

    pub fn give_back(&mut self, charge: Charge) {
        self.full_at = self.full_at.saturating_sub(charge.felt_cost);
        self.repaid_at = self.repaid_at.saturating_sub(charge.cost);
    }

    /// A full bucket is the same as none.
    pub fn is_full(&self, now: Instant) -> bool {
        self.repaid_at <= now
    }
}
