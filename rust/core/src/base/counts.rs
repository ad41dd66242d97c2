//! Counters for the metrics.

use std::collections::BTreeMap;

/// By the value of a label, which appears once it has been counted.
#[derive(Debug, Default)]
pub struct Counts(BTreeMap<&'static str, u64>);

impl Counts {
    pub fn add(&mut self, label: &'static str, count: usize) {
        *self.0.entry(label).or_default() += count as u64;
    }

    /// Each count, under this name.
    pub fn named(&self, name: &'static str) -> impl Iterator<Item = (&'static str, Option<&'static str>, u64)> {
        self.0.iter().map(move |(&label, &count)| (name, Some(label), count))
    }
}
