//! The room's rate: a bucket for each lane, which all its guests share.

use std::time::Duration;

use super::bucket::{Bucket, Charge};
use super::{MODULE, Reach};
use crate::key::RoomKey;
use crate::options::{Reader, parse};
use crate::reading::Lane;
use crate::rule::{Attempt, Rule};
use crate::sweep::SweptMap;
use crate::time::Instant;
use crate::verdict::{Refusal, Verdict};

/// Messages without text may come this many times as often as other events.
const TEXTLESS_RATE_FACTOR: f64 = 4.0;

const OVERACTIVE: &str = "The room is currently overactive, please try again later";

#[derive(Default)]
pub struct Rate {
    reach: Reach,
    rate: f64,
    burst: f64,
    base_cost: f64,
    line_break_cost: f64,
    buckets: SweptMap<(RoomKey, Lane), Bucket>,
    /// What the last attempt takes, or has taken.
    last_charge: Option<((RoomKey, Lane), Charge)>,
}

impl Rule for Rate {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        let cost = || parse::number(0.0..=1e6);
        let before = (self.rate, self.burst, self.base_cost);
        self.rate = options.read("muc_event_rate", 0.5, parse::number(1e-6..=1e9));
        self.burst = options.read("muc_burst_factor", 6, parse::number(1.0..=1e9));
        self.base_cost = options.read("muc_limit_base_cost", 1, cost());
        self.line_break_cost = options.read("muc_line_count_multiplier", 0.1, cost());
        self.reach = Reach::read(options);
        // Buckets count in time, so what they hold means nothing under another rate.
        if before != (self.rate, self.burst, self.base_cost) {
            self.buckets.clear();
        }
        false
    }

    fn unload(&mut self) {
        *self = Self::default();
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        self.last_charge = self.price(attempt);
        let Some((key, charge)) = self.last_charge else { return Verdict::Pass };
        let outcome = self.buckets.get(&key).map_or(Ok(()), |bucket| bucket.check(charge, attempt.now));
        outcome.map_err(|retry_at| Refusal::too_soon("rate", retry_at, OVERACTIVE)).into()
    }

    fn charge(&mut self, attempt: &Attempt) {
        if let Some((key, charge)) = self.last_charge {
            self.buckets.entry(key).or_default().take(charge, attempt.now);
        }
    }

    fn refund(&mut self) {
        if let Some((key, charge)) = self.last_charge.take()
            && let Some(bucket) = self.buckets.get_mut(&key)
        {
            bucket.give_back(charge);
        }
    }

    fn sweep(&mut self, now: Instant) -> bool {
        self.buckets.sweep(now, |_, bucket| bucket.is_full(now))
    }

    fn forget(&mut self, room: RoomKey) {
        for lane in [Lane::Main, Lane::Textless] {
            self.buckets.remove(&(room, lane));
        }
    }

    fn entries(&self) -> usize {
        self.buckets.len()
    }
}

impl Rate {
    /// Which bucket an attempt takes from, and how much.
    fn price(&self, attempt: &Attempt) -> Option<((RoomKey, Lane), Charge)> {
        let lane = attempt.reading.lane();
        let rate = match lane {
            _ if !self.reach.covers(attempt) => return None,
            Lane::Main => self.rate,
            Lane::Textless => self.rate * TEXTLESS_RATE_FACTOR,
            Lane::Side => return None,
        };
        // Rounded down, or the last event of a burst could miss by a nanosecond.
        let refill_time = |cost: f64| Duration::from_nanos((cost / rate * 1e9) as u64);
        let cost = refill_time(self.base_cost + attempt.reading.content.text.line_breaks as f64 * self.line_break_cost);
        let capacity = Duration::from_secs_f64(self.burst);
        Some((
            (attempt.sender.room, lane),
            Charge::new(cost, refill_time(self.base_cost), capacity, attempt.is_flooder),
        ))
    }
}
