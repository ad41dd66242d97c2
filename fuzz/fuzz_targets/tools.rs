//! `!mod`: what a moderator types, with its durations and counts, in a room whose nicknames are as odd.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::base::time::DAY;
use muc_guard_core::checkpoint::room::Room;
use muc_guard_core::checkpoint::verdict::Verdict;
use muc_guard_core::xmpp::xml::is_text;
use muc_guard_fuzz::simulation::OWNER;
use muc_guard_fuzz::{check_effects, filtered_room};

fuzz_target!(|text: &str| {
    if !is_text(text) {
        return;
    }
    let (mut room, mut parts) = (filtered_room(), text.split('|'));
    let line = parts.next().unwrap_or_default();
    for (number, nick) in ["Big Al"].into_iter().chain(parts.take(4)).enumerate() {
        room.join(&format!("secret{number}@example.com"), nick);
    }
    for command in ["!mod", "!mod timeout Big Al", "!mod purge Big Al", "!mod ban", "> quote\n!mod timeout"] {
        let answer = room.command(&format!("{command} {line}"));
        assert!(text.contains('@') || !answer.contains("secret") || text.contains("secret"), "it names no address");
        check_effects(&room);
    }
    let date = room.date();
    assert!(room.guard.rules.timeouts.memory.all(room.room.key(), date).all(|it| it.left(date) <= DAY * 28));
    assert!(matches!(room.say(OWNER, &format!("!mod {line}")), Verdict::Divert(_)), "no slip reaches the room");
});
