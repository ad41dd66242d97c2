//! Room-wide rate limits, and size limits.

mod bucket;

use std::time::Duration;

pub(crate) use bucket::{Bucket, Charge};

use crate::gate::{Event, Reason};
use crate::options::{Reader, parse};
use crate::stanza::content::Content;

/// Messages without text may come this many times as often as other events.
const TEXTLESS_RATE_FACTOR: f64 = 4.0;

/// A room has a bucket for each lane, so chat states never use up what text needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Lane {
    Main,
    Textless,
}

impl Lane {
    pub const ALL: [Self; 2] = [Self::Main, Self::Textless];

    pub fn of(event: &Event) -> Self {
        match event.content() {
            Some(content) if !content.has_text() => Self::Textless,
            _ => Self::Main,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Limits {
    rate: f64,
    burst: f64,
    max_nick_bytes: usize,
    max_bytes: usize,
    max_lines: usize,
    base_cost: f64,
    line_break_cost: f64,
    joins_only: bool,
}

impl Limits {
    pub fn read(reader: &mut Reader) -> Self {
        let size = || parse::count(1..=usize::MAX);
        let cost = || parse::number(0.0..=1e6);
        Self {
            rate: reader.read("muc_event_rate", 0.5, parse::number(1e-6..=1e9)),
            burst: reader.read("muc_burst_factor", 6, parse::number(1.0..=1e9)),
            max_nick_bytes: reader.read("muc_max_nick_length", 23, size()),
            max_bytes: reader.read("muc_max_char_count", 5664, size()),
            max_lines: reader.read("muc_max_line_count", 23, size()),
            base_cost: reader.read("muc_limit_base_cost", 1, cost()),
            line_break_cost: reader.read("muc_line_count_multiplier", 0.1, cost()),
            joins_only: reader.read("muc_limit_joins_only", false, parse::flag),
        }
    }

    pub(crate) fn cover(&self, event: &Event) -> bool {
        !self.joins_only || matches!(event, Event::Presence { is_join: true, .. })
    }

    /// Buckets count in time, so what they hold means nothing under another rate.
    pub(crate) fn share_buckets_with(&self, other: &Self) -> bool {
        (self.rate, self.burst, self.base_cost) == (other.rate, other.burst, other.base_cost)
    }

    pub(crate) fn check_size(&self, event: &Event) -> Result<(), Reason> {
        match (event, event.content()) {
            (Event::Presence { new_nick: Some(nick), .. }, _) if nick.len() > self.max_nick_bytes => {
                Err(Reason::NickTooLong { max_bytes: self.max_nick_bytes })
            }
            (_, Some(&Content { bytes, .. })) if bytes > self.max_bytes => {
                Err(Reason::TooLong { max_bytes: self.max_bytes })
            }
            (_, Some(&Content { lines, .. })) if lines > self.max_lines => {
                Err(Reason::TooManyLines { max_lines: self.max_lines })
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn charge(&self, event: &Event, from_flooder: bool) -> Charge {
        let rate = match Lane::of(event) {
            Lane::Main => self.rate,
            Lane::Textless => self.rate * TEXTLESS_RATE_FACTOR,
        };
        // Rounded down, or the last event of a burst could miss by a nanosecond.
        let refill_time = |cost: f64| Duration::from_nanos((cost / rate * 1e9) as u64);
        let line_breaks = event.content().map_or(0, |content| content.line_breaks);
        let cost = refill_time(self.base_cost + line_breaks as f64 * self.line_break_cost);
        Charge::new(cost, refill_time(self.base_cost), Duration::from_secs_f64(self.burst), from_flooder)
    }
}
