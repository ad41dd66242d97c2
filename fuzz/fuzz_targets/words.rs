//! A list of blocked words or of sites, and any text before all three filters and the shield.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::xmpp::xml::is_text;
use muc_guard_fuzz::{check_effects, filtered_room};

fuzz_target!(|input: (&str, [&str; 2])| {
    let (list, texts) = input;
    if !is_text(list) || !texts.into_iter().all(is_text) {
        return;
    }
    let mut room = filtered_room();
    for action in ["allow", "block"] {
        room.command(&format!("!mod {action} {list}"));
    }
    room.join("eve@x", "Eve");
    for text in texts {
        room.say("eve@x", text);
        room.retract(text);
        room.say("eve@x", text);
    }
    check_effects(&room);
});
