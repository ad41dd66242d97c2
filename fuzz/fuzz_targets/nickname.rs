//! `ServiceNickname`.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::config::nickname::ServiceNickname;
use muc_guard_core::xmpp::xml::is_text;

fuzz_target!(|names: (&str, &str)| {
    let parse = |name: &str| ServiceNickname::parse(&name.into());
    let Ok(reserved) = parse(names.0) else { return };
    let name = &reserved.name;
    assert!(is_text(name) && (1..=1023).contains(&name.len()), "stanzas come from it");
    assert!(reserved.resembles(name) && reserved.resembles(names.0.trim()));
    assert!(reserved.resembles(&format!(" {name}\u{200B} ")));
    if let Ok(other) = parse(names.1) {
        assert_eq!(reserved.resembles(&other.name), other.resembles(name));
    }
});
