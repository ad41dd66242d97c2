//! Durations that rise in steps with the number of occupants.

use std::collections::BTreeMap;

use super::Seconds;
use crate::config::options::{Expected, Value, parse};

const STANDARD: [(usize, Seconds); 4] = [(50, Seconds(2)), (200, Seconds(5)), (500, Seconds(10)), (1000, Seconds(30))];

/// From how many occupants each duration holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Steps(BTreeMap<usize, Seconds>);

impl Steps {
    pub fn parse(value: &Value) -> Result<Self, Expected> {
        // A step from 1 occupant is a floor, and most likely a list written by mistake.
        let step = |(occupants, duration): &(Value, Value)| {
            Ok((parse::count(2..=usize::MAX)(occupants)?, Seconds::parse(duration)?))
        };
        match value {
            Value::Table(steps) => steps.iter().map(step).collect(),
            flag => parse::flag(flag).map(|is_on| if is_on { STANDARD.into() } else { BTreeMap::new() }),
        }
        .map(Self)
        .map_err(|_| "true, false, or seconds by occupants such as { [50] = 2, [200] = 5 }".into())
    }

    /// The step for a room that was on `previous`, or 0 for none.
    ///
    /// A step is left only when a fifth of its occupants, and at least two, have gone.
    /// So one person who comes and goes cannot make the duration flap.
    pub fn step(&self, occupants: usize, previous: usize) -> usize {
        let holds = |&step: &usize| occupants >= step || (previous >= step && occupants > step - (step / 5).max(2));
        self.0.keys().copied().rfind(holds).unwrap_or(0)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn duration(&self, step: usize) -> Seconds {
        self.0.range(..=step).map(|(_, &duration)| duration).max().unwrap_or_default()
    }
}
