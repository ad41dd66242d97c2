//! A duration, as people write and read it.

use std::time::Duration;

use crate::config::options::{Expected, Value, parse};
use crate::messages::Argument;
use crate::msg;

/// A slow-mode duration. Zero is off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Seconds(pub u32);

impl Seconds {
    pub const MAX: Self = Self(24 * 60 * 60);

    /// A room's own value, from its form or its data. What is invalid means 0.
    pub fn lenient(value: &Value) -> Self {
        Self::parse(value).unwrap_or_default()
    }

    /// What is enormous means [`MAX`](Self::MAX). As that is a day, "m" is minutes.
    pub fn parse(value: &Value) -> Result<Self, Expected> {
        match parse::short_seconds(value)? {
            seconds if seconds > Self::MAX.0.into() => Ok(Self::MAX),
            seconds if seconds >= 0.0 && seconds.fract() == 0.0 => Ok(Self(seconds as u32)),
            _ => Err(Expected(msg!("expected-whole-seconds"))),
        }
    }
}

impl From<Seconds> for Duration {
    fn from(seconds: Seconds) -> Self {
        Self::from_secs(seconds.0.into())
    }
}

impl From<Seconds> for Value {
    fn from(seconds: Seconds) -> Self {
        Self::Number(seconds.0.into())
    }
}

impl From<Seconds> for Argument {
    fn from(seconds: Seconds) -> Self {
        seconds.0.into()
    }
}
