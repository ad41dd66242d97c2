//! A list of blocked words, and any text before all three filters and the shield.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::xmpp::xml::is_text;
use muc_guard_fuzz::check_effects;
use muc_guard_fuzz::simulation::Simulation;

fuzz_target!(|input: (&str, [&str; 2])| {
    let (list, texts) = input;
    if !is_text(list) || !texts.into_iter().all(is_text) {
        return;
    }
    let mut room = Simulation::new();
    room.load(&["muc_word_filter", "muc_newcomer_links", "muc_spam_filter", "muc_shield"], &[]);
    for command in ["filter on", "links familiar", "shield auto", &format!("block {list}")] {
        room.command(&format!("!mod {command}"));
    }
    room.join("eve@x", "Eve");
    for text in texts {
        room.say("eve@x", text);
        room.retract(text);
        room.say("eve@x", text);
    }
    check_effects(&room);
});
