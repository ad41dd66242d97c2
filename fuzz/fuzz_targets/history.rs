//! A room's stored history, and the version that a join names.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::affiliations::stored::{parse_history, parse_page, write_history, write_page};
use muc_guard_core::affiliations::*;
use muc_guard_fuzz::affiliations::{LIST, Sample, resealed};

fuzz_target!(|input: &[u8]| {
    let words: Vec<_> = input.split(|&byte| byte == b'"').collect();
    for word in words.iter().filter_map(|word| str::from_utf8(word).ok()) {
        assert!(Stamp::parse(word).is_none_or(|stamp| stamp.to_string() == word), "a version has one spelling");
    }
    if let Some(page) = parse_page(input).ok().or_else(|| parse_page(&resealed(input)?).ok()) {
        assert_eq!(parse_page(write_page(&page).as_bytes()), Ok(page));
    }
    let stored = parse_history(input).ok().or_else(|| parse_history(&resealed(input)?).ok());
    let Some(history) = stored else { return };
    assert_eq!(parse_history(write_history(&history).as_bytes()).as_ref(), Ok(&history));

    let settings = Settings::default();
    let mut ledger = Ledger::resume(Mint::new([0; 16]), history, Vec::new(), &settings);
    ledger.reconcile(&Sample);
    assert_eq!(ledger.reconcile(&Sample), Continuity::Unbroken);
    while let Some(write) = ledger.next_write() {
        ledger.mark_written(&write);
    }

    let member = Observer { device: "alice@localhost/desk".into(), affiliation: Affiliation::Member };
    for since in words.into_iter().filter(|word| word.len() >= 16) {
        let answer =
            ledger.join(&Sample, &member, Request::parse(Form::Element, Some(since), None, &settings), &settings);
        let items: Vec<_> = answer.messages.iter().flat_map(|message| &message.items).collect();
        assert!(items.iter().all(|item| item.affiliation != Affiliation::Outcast), "members see no outcasts");
        if answer.kind == Kind::Full {
            assert_eq!(items.len(), LIST.len() - 1);
        }
    }
});
