//! `parse_command`: what a moderator types.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::moderation::{Command, parse_command};
use muc_guard_fuzz::check_decision;

fuzz_target!(|body: &str| {
    let command = parse_command(body);
    assert_eq!(parse_command(&format!("> !accept 1\n{body}")), command, "a quote above it changes nothing");

    if let Ok(Some(Command::Decide(decision))) = command {
        check_decision(&decision);
        let verb = if decision.accept { "accept" } else { "reject" };
        assert!(body.to_ascii_lowercase().contains(verb));
        assert!(body.split_whitespace().any(|word| word == decision.id.to_string()));
    }
});
