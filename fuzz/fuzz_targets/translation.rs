//! An operator's file of sentences, and the language tag of any stanza.

#![no_main]

use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use muc_guard_core::messages::Catalogue;
use muc_guard_core::msg;
use muc_guard_core::xmpp::xml::is_text;

fuzz_target!(|input: (&str, &str, &str)| {
    let (name, stated, entry) = input;
    let mut catalogue = Catalogue::default();
    let _ = catalogue.add(name, entry);
    let _ = catalogue.add("it", &format!("timeout-explanation = {entry}"));
    for tag in [name, stated, "it"] {
        let language = catalogue.choose(Some(tag));
        assert!(language.tag().chars().all(|c| c.is_ascii_alphanumeric() || c == '-'));
        assert!(is_text(&msg!("timeout-explanation", left = Duration::from_secs(90)).render(&language)));
    }
});
