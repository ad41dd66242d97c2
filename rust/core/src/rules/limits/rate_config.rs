//! What an event costs, and how the rate is shared out.

use std::time::Duration;

use crate::base::bucket::{Charge, refill_time};
use crate::checkpoint::rule::Attempt;
use crate::config::options::{Expected, Reader, Value, parse};

/// Where a room keeps its own rate.
pub const KEY: &str = "muc_guard_event_rate";

/// Messages without text may come this many times as often as other events.
const TEXTLESS_RATE_FACTOR: f64 = 4.0;
/// How far owners may go where the operator has named neither a rate nor a bound.
const DEFAULT_MAX_RATE: f64 = 10.0;

/// Whose the rate is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    #[default]
    Room,
    Account,
}

impl Scope {
    /// A rate that was set without a scope was meant for the room, as in the community module.
    pub fn read(options: &mut Reader, is_under_guard: bool) -> Self {
        let (_, is_rate_set) = read_rate(options);
        let default = if is_under_guard && !is_rate_set { "account" } else { "room" };
        options.read("muc_limit_scope", default, |value| match parse::text(value).as_deref() {
            Ok("room") => Ok(Self::Room),
            Ok("account") => Ok(Self::Account),
            _ => Err(r#""room" or "account""#.into()),
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RateConfig {
    pub scope: Scope,
    /// For rooms that set none.
    pub rate: f64,
    /// The most that a room may set.
    pub max_rate: f64,
    burst: Duration,
    base_cost: f64,
    line_break_cost: f64,
}

impl RateConfig {
    pub fn read(options: &mut Reader, is_under_guard: bool) -> Self {
        let cost = || parse::number(0.0..=1e6);
        let (rate, is_rate_set) = read_rate(options);
        Self {
            scope: Scope::read(options, is_under_guard),
            rate,
            max_rate: options.read("muc_max_event_rate", if is_rate_set { rate } else { DEFAULT_MAX_RATE }, any_rate),
            burst: Duration::from_secs_f64(options.read("muc_burst_factor", 6, parse::number(1.0..=1e9))),
            base_cost: options.read("muc_limit_base_cost", 1, cost()),
            line_break_cost: options.read("muc_line_count_multiplier", 0.1, cost()),
        }
    }

    pub fn price(&self, attempt: &Attempt, is_textless: bool) -> Charge {
        let factor = if is_textless { TEXTLESS_RATE_FACTOR } else { 1.0 };
        let rate = self.rate_in_force(attempt.room.get(KEY).as_ref()) * factor;
        let cost = self.base_cost + attempt.reading.content.text.line_breaks as f64 * self.line_break_cost;
        Charge::new(refill_time(cost, rate), refill_time(self.base_cost, rate), self.burst)
    }

    pub fn rate_in_force(&self, stored: Option<&Value>) -> f64 {
        stored.and_then(|stored| any_rate(stored).ok()).map_or(self.rate, |own| own.min(self.max_rate))
    }
}

pub fn any_rate(value: &Value) -> Result<f64, Expected> {
    parse::number(1e-6..=1e9)(value)
}

/// The operator's rate, and whether it is their own choice.
fn read_rate(options: &mut Reader) -> (f64, bool) {
    const NAME: &str = "muc_event_rate";
    (options.read(NAME, 0.5, any_rate), options.read(NAME, false, |value| Ok(any_rate(value).is_ok())))
}
