//! docs/options.md is the one reference, so it must say what the code does.

use std::collections::BTreeSet;

use muc_guard_core::options::Reader;
use muc_guard_core::{affiliations, gate, limits, moderation, slow_mode, terms};

#[test]
fn the_reference_lists_every_option_with_its_default_and_no_other() {
    let mut reader = Reader::of(&[]);
    limits::Limits::read(&mut reader);
    slow_mode::Policy::read(&mut reader);
    gate::Options::read(&mut reader);
    terms::Options::read(&mut reader);
    affiliations::Settings::read(&mut reader);
    moderation::Settings::read(&mut reader);
    let in_code: BTreeSet<_> =
        reader.defaults().iter().map(|(name, default)| format!("`{name}` | `{default}`")).collect();

    let rows = include_str!("../../../docs/options.md").lines().filter_map(|line| line.strip_prefix("| "));
    let options = rows.filter(|row| row.starts_with('`'));
    let in_docs: BTreeSet<_> = options.map(|row| row.split(" | ").take(2).collect::<Vec<_>>().join(" | ")).collect();

    assert_eq!(in_code, in_docs);
}
