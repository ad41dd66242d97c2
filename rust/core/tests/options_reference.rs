//! docs/options.md is the one reference, so it must say what the code does.

use std::collections::BTreeSet;

use muc_guard_core::options::Reader;

#[test]
fn the_reference_lists_every_option_with_its_default_and_no_other() {
    let mut reader = Reader::of(&[]);
    muc_guard_core::read_all_options(&mut reader);
    let in_code: BTreeSet<_> =
        reader.defaults().iter().map(|(name, default)| format!("`{name}` | `{default}`")).collect();

    let rows = include_str!("../../../docs/options.md").lines().filter_map(|line| line.strip_prefix("| "));
    let options = rows.filter(|row| row.starts_with('`'));
    let in_docs: BTreeSet<_> = options.map(|row| row.split(" | ").take(2).collect::<Vec<_>>().join(" | ")).collect();

    assert_eq!(in_code, in_docs);
}
