//! `!mod`: what a moderator types, in a room whose nicknames are as odd.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::rules::tools::{Arguments, Directory, Input, Parameter, Person, Trace, parse_command};

fuzz_target!(|text: &str| {
    let mut parts = text.split('|');
    let body = parts.next().unwrap_or_default();
    let command = parse_command(body);
    assert_eq!(parse_command(&format!("> !mod ban x\n{body}")), command, "a quote above it changes nothing");
    assert!(parse_command(&format!("!mod {body}")).is_some(), "no slip reaches the room");

    let person = |(number, nick): (usize, &str)| Person {
        account: format!("secret{number}@example.com"),
        nick: Some(nick.into()),
        trace: Trace::Present,
    };
    let people: Vec<_> = ["Big Al"].into_iter().chain(parts.take(4)).enumerate().map(person).collect();
    let directory = Directory {
        people: &people,
        secret: "salt",
        takes_addresses: false,
        prepare: &|_| unreachable!("only admins name addresses"),
        occupant_id: &|_| None,
        among: None,
    };
    let line = Input::Line(command.map_or(body, |command| command.arguments).into());
    match Arguments::read(&[Parameter::Person, Parameter::Duration, Parameter::Reason], &line, &directory) {
        Ok(Arguments { person, duration, reason, .. }) => {
            assert!(people.contains(&person.expect("a person must be given")));
            assert!(duration.is_none_or(|duration| (1..=28 * 86_400).contains(&duration.as_secs())));
            assert!(reason.is_none_or(|reason| reason.chars().count() <= 300 && !reason.contains(['\n', '\r'])));
        }
        Err(refusal) => assert!(text.contains('@') || !refusal.text.contains('@'), "it names no address"),
    }
});
