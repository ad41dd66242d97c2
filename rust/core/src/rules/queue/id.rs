//! The name of a held message.

use std::fmt;
use std::str::FromStr;

/// The whole component counts from 1, so an ID typed in the wrong room never hits another message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(pub u64);

#[derive(Debug, PartialEq, Eq)]
pub struct NoId;

impl Id {
    /// Far beyond use, and far from overflow.
    pub(super) const MAX: u64 = 1 << 53;
}

impl FromStr for Id {
    type Err = NoId;

    fn from_str(text: &str) -> Result<Self, NoId> {
        let canonical = |number: &u64| *number <= Self::MAX && number.to_string() == text;
        text.parse().ok().filter(canonical).map(Self).ok_or(NoId)
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
