//! `!mod`: what a moderator types, in a room whose nicknames are as odd.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::checkpoint::verdict::Verdict;
use muc_guard_core::xmpp::xml::is_text;
use muc_guard_fuzz::check_effects;
use muc_guard_fuzz::simulation::{OWNER, Simulation};

fuzz_target!(|text: &str| {
    if !is_text(text) {
        return;
    }
    let (mut room, mut parts) = (Simulation::new(), text.split('|'));
    let line = parts.next().unwrap_or_default();
    for (number, nick) in ["Big Al"].into_iter().chain(parts.take(4)).enumerate() {
        room.join(&format!("secret{number}@example.com"), nick);
    }
    for command in ["!mod", "!mod ban", "> quote\n!mod timeout"] {
        let answer = room.command(&format!("{command} {line}"));
        assert!(text.contains('@') || !answer.contains("secret") || text.contains("secret"), "it names no address");
        check_effects(&room);
    }
    assert!(matches!(room.say(OWNER, &format!("!mod {line}")), Verdict::Divert(_)), "no slip reaches the room");
});
