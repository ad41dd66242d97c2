//! A command or a report that quotes a message, or replies to it. The parts of the text are split by `|`.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::checkpoint::verdict::Verdict;
use muc_guard_core::xmpp::xml::is_text;
use muc_guard_fuzz::simulation::OWNER;
use muc_guard_fuzz::stanzas::reply;
use muc_guard_fuzz::{check_effects, check_harmless, filtered_room};

fuzz_target!(|input: (bool, Option<(u8, u8)>, &str)| {
    let (names_author, range, text) = input;
    if !is_text(text) {
        return;
    }
    let mut parts = text.split('|');
    let [line, said, nick] = [""; 3].map(|none| parts.next().unwrap_or(none));
    let mut room = filtered_room();
    room.join("eve@x", "Eve");
    room.join("bob@x", "Bob");
    room.join("odd@x", nick);
    room.say("eve@x", said);

    let author = names_author.then_some("Eve");
    room.effects.clear();
    for body in [format!("> {said}\n!report {line}"), format!("{said}{line}")] {
        room.send("bob@x", reply(&body, author, range));
    }
    let verdict = room.say("bob@x", &format!("!report {line}"));
    assert!(matches!(verdict, Verdict::Divert(_)), "no report reaches the room");
    check_harmless(&room);

    for command in ["", "ban", "spam", "dismiss"] {
        room.send(OWNER, reply(&format!("> {said}\n!mod {command} {line}"), author, range));
    }
    check_effects(&room);
});
