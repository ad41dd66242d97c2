//! docs/operators/options.md is the one reference, so it must say what the code does.

use std::collections::BTreeSet;

use muc_guard_core::config::options::{Reader, Value};
use muc_guard_core::read_all_options;

fn rows() -> impl Iterator<Item = &'static str> {
    let rows = include_str!("../../../docs/operators/options.md").lines().filter_map(|line| line.strip_prefix("| "));
    rows.filter(|row| row.starts_with('`'))
}

fn defaults() -> Vec<(&'static str, Value)> {
    let mut reader = Reader::of(&[]);
    read_all_options(&mut reader);
    reader.defaults().to_vec()
}

fn accepts(name: &str, value: Value) -> bool {
    let options = [(name, value)];
    let mut reader = Reader::of(&options);
    read_all_options(&mut reader);
    reader.chosen(name).is_some()
}

/// The largest whole number that passes, if some small one does and `huge` does not.
fn upper_bound(huge: u64, passes: impl Fn(u64) -> bool) -> Option<u64> {
    // Not 1, which a switch takes too.
    let mut passing = [2, 60, 3600, 86_400].into_iter().find(|&small| passes(small)).filter(|_| !passes(huge))?;
    let mut failing = huge;
    while failing - passing > 1 {
        let middle = passing.midpoint(failing);
        *(if passes(middle) { &mut passing } else { &mut failing }) = middle;
    }
    Some(passing)
}

#[test]
fn the_reference_lists_every_option_with_its_default_and_no_other() {
    let in_code: BTreeSet<_> = defaults().iter().map(|(name, default)| format!("`{name}` | `{default}`")).collect();
    let in_docs: BTreeSet<_> = rows().map(|row| row.split(" | ").take(2).collect::<Vec<_>>().join(" | ")).collect();
    assert_eq!(in_code, in_docs);
}

/// A row gives it as "At most 1,000", in seconds for a period and in bytes for text.
#[test]
fn the_reference_gives_every_upper_bound_and_no_other() {
    let bound_in_code = |(name, default): (&str, Value)| {
        let of_number = upper_bound(1 << 50, |number| accepts(name, (number as f64).into()));
        let of_text = || upper_bound(1 << 17, |length| accepts(name, Value::Text("a".repeat(length as usize))));
        Some((name.to_owned(), of_number.or_else(|| default.as_text().and_then(|_| of_text()))?))
    };
    let bound_in_docs = |row: &str| {
        let digits = row.split_once("At most ")?.1.split([' ', '.']).next()?.replace(',', "");
        Some((row.split('`').nth(1)?.to_owned(), digits.parse().ok()?))
    };
    let in_code: BTreeSet<(String, u64)> = defaults().into_iter().filter_map(bound_in_code).collect();
    let in_docs: BTreeSet<(String, u64)> = rows().filter_map(bound_in_docs).collect();
    let (missing, wrong) = (&in_code - &in_docs, &in_docs - &in_code);
    assert!(missing.is_empty() && wrong.is_empty(), "add \"At most N\" for {missing:?}; the code has no {wrong:?}");
}
