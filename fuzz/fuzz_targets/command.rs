//! `!accept` and `!reject`: what a moderator types, and which messages that decides.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::commands::line::Command;
use muc_guard_core::rules::queue::{Id, Selection};
use muc_guard_core::xmpp::xml::is_text;
use muc_guard_fuzz::{check_effects, room_with_queue, waiting};

const COUNT: u64 = 12;

fuzz_target!(|body: &str| {
    if is_text(body) {
        check(body);
        check(&format!("!reject {body}"));
    }
});

fn check(body: &str) {
    let mut room = room_with_queue(COUNT as usize);
    room.command(body);
    check_effects(&room);
    let left = waiting(&room);
    let decided: Vec<_> = (1..=COUNT).filter(|id| !left.contains(id)).map(Id).collect();
    let Some(command) = Command::parse(body, "Moderation").filter(|command| command.is_short && !decided.is_empty())
    else {
        return;
    };
    assert!(["accept", "reject"].contains(&&*command.action));
    let is_meant = |id: &Id| match Selection::split(&muc_guard_core::base::text::one_line(command.arguments)).unwrap().0
    {
        Selection::One(one) => one == *id,
        Selection::Many(spans) => spans.iter().any(|span| span.contains(id)),
        Selection::All => true,
    };
    assert_eq!(decided, Vec::from_iter((1..=COUNT).map(Id).filter(is_meant)), "each that was meant, and no other");
}
