//! Why the gate says no.

use std::fmt;

use crate::slow_mode::Seconds;
use crate::time::Instant;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refusal {
    pub reason: Reason,
    /// Whether to drop the stanza without an answer.
    pub is_quiet: bool,
    /// Whether the sender floods so hard that [`Gate::check_early`](super::Gate::check_early) will know.
    pub is_sustained: bool,
    pub(super) at: Instant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Rate { retry_at: Instant },
    SlowMode { duration: Seconds, retry_at: Instant },
    NickTooLong { max_bytes: usize },
    TooLong { max_bytes: usize },
    TooManyLines { max_lines: usize },
}

impl Reason {
    /// In the log and the metrics.
    pub const LABELS: [&str; 5] = ["rate", "slow_mode", "nick_length", "message_length", "line_count"];

    pub(super) fn label_index(self) -> usize {
        match self {
            Self::Rate { .. } => 0,
            Self::SlowMode { .. } => 1,
            Self::NickTooLong { .. } => 2,
            Self::TooLong { .. } => 3,
            Self::TooManyLines { .. } => 4,
        }
    }

    /// `None` if waiting does not help.
    pub fn retry_at(self) -> Option<Instant> {
        match self {
            Self::Rate { retry_at } | Self::SlowMode { retry_at, .. } => Some(retry_at),
            _ => None,
        }
    }
}

impl Refusal {
    /// The type of the `policy-violation` error.
    pub fn error_type(&self) -> &'static str {
        if self.reason.retry_at().is_some() { "wait" } else { "modify" }
    }
}

/// The error's text.
impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.reason {
            Reason::Rate { .. } => f.write_str("The room is currently overactive, please try again later"),
            Reason::SlowMode { duration, retry_at } => {
                let left = Seconds(retry_at.since(self.at).as_secs_f64().ceil() as u32);
                write!(f, "Slow mode allows one message every {duration}. Try again in {left}.")
            }
            Reason::NickTooLong { max_bytes } => write!(f, "Your nickname is too long: the limit is {max_bytes} bytes"),
            Reason::TooLong { max_bytes } => write!(f, "Your message is too long: the limit is {max_bytes} bytes"),
            Reason::TooManyLines { max_lines } => write!(f, "Your message is too long: the limit is {max_lines} lines"),
        }
    }
}

impl fmt::Display for Seconds {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            1 => f.write_str("1 second"),
            seconds => write!(f, "{seconds} seconds"),
        }
    }
}
