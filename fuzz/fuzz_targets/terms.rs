//! `terms::tidy` and `terms::revise`.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::rules::terms::{MAX_BYTES, revise, tidy};
use muc_guard_core::xmpp::xml::is_text;

fuzz_target!(|text: &str| {
    let Some(terms) = tidy(text) else {
        assert!(!text.contains(char::is_alphanumeric));
        return assert_eq!(revise("old", text), Ok(None));
    };
    let letters = |text: &str| text.chars().filter(|c| c.is_alphanumeric()).collect::<String>();
    assert_eq!(letters(&terms), letters(text));
    assert!(is_text(&terms) && !terms.contains('\r') && !terms.trim().is_empty());
    assert_eq!(tidy(&terms).as_ref(), Some(&terms), "terms that go through a form stay as they are");
    assert_eq!(revise("old", text).is_ok(), terms.len() <= MAX_BYTES);

    // Only now and then, as long terms are slow to try.
    if text.starts_with("long") {
        let long = terms + &"x".repeat(MAX_BYTES);
        assert!(revise(text, &long).is_err());
        assert_eq!(revise(&long, &long), Ok(Some(long)), "long terms may stay");
    }
});
