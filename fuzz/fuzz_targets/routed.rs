//! What is typed in a moderators' room, and which linked room that is about. The parts of the text are split by `|`.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::checkpoint::event::Event;
use muc_guard_core::checkpoint::verdict::Verdict;
use muc_guard_core::xmpp::muc::Affiliation;
use muc_guard_core::xmpp::xml::is_text;
use muc_guard_fuzz::simulation::{OWNER, ROOM};
use muc_guard_fuzz::{check_effects, room_with_queue};

const MODS: &str = "mods@room";
const HALL: &str = "hall@room";

fuzz_target!(|text: &str| {
    if !is_text(text) {
        return;
    }
    let mut parts = text.split('|');
    let [line, nick, quote] = [""; 3].map(|none| parts.next().unwrap_or(none));
    let mut rooms = room_with_queue(2);
    rooms.enter(MODS);
    rooms.room.data.insert("members_only", true.into());
    rooms.room.affiliations.insert(OWNER.into(), Affiliation::Owner);
    rooms.join(OWNER, "Owner");
    rooms.load(&["muc_moderators_room"], &[("muc_moderators_room_default", MODS.into())]);
    for (room, account) in [(ROOM, "eve@x"), (HALL, "other@x")] {
        rooms.enter(room);
        rooms.handle(Event::Opened);
        rooms.join(account, "Eve");
        rooms.join("odd@x", nick);
    }
    rooms.enter(MODS);
    assert!(rooms.command("!mod who Eve").contains(HALL), "both rooms are linked");

    let quoted = format!("> In {HALL}:{quote}\n!mod");
    for command in ["!mod", "!mod in", "!mod timeout", "!reject", &quoted] {
        rooms.command(&format!("{command} {line}"));
        check_effects(&rooms);
    }
    assert!(matches!(rooms.say(OWNER, &format!("!mod {line}")), Verdict::Divert(_)), "no slip reaches the room");
});
