//! What the fuzz targets share.

pub mod affiliations;
pub mod stanzas;

use muc_guard_core::base::key::RoomKey;
pub use muc_guard_core::guard::simulation;
use muc_guard_core::{checkpoint, xmpp};

use self::simulation::{ROOM, Simulation};

/// Whether text can stand in a line of a log or a notice, and stay in it.
pub fn is_one_line(text: &str) -> bool {
    !text.contains(|c: char| (c.is_control() && c != '\t') || matches!(c, '\u{2028}' | '\u{2029}' | '\u{202E}'))
}

/// A room in which messages 1 to `count` wait. The owner has been told of all.
pub fn room_with_queue(count: usize) -> Simulation {
    let mut room = Simulation::new();
    room.room.data.insert("muc_guard_premoderation", "unaffiliated".into());
    for account in (0..count).map(|number| format!("{number}@x")) {
        room.join(&account, &account);
        room.say(&account, "hello");
    }
    room.effects.clear();
    room
}

/// A room whose filters and reports are on.
pub fn filtered_room() -> Simulation {
    let mut room = Simulation::new();
    room.load(&["muc_word_filter", "muc_newcomer_links", "muc_spam_filter", "muc_shield", "muc_reports"], &[]);
    for command in ["filter on", "links familiar", "shield auto", "reports on"] {
        room.command(&format!("!mod {command}"));
    }
    room
}

pub fn waiting(room: &Simulation) -> Vec<u64> {
    room.guard.rules.queue.queues.waiting(ROOM).map(|entry| entry.id.0).collect()
}

/// Whatever was asked, what goes out is fit to send.
pub fn check_effects(room: &Simulation) {
    use checkpoint::effect::Effect;
    for effect in &room.effects {
        match effect {
            Effect::Send(delivery) => assert!(delivery.stanza.is_well_formed()),
            Effect::Reply(Ok(Some(payload))) => assert!(payload.is_well_formed()),
            Effect::Reply(Err(refusal)) => assert!(xmpp::xml::is_text(&refusal.text.english())),
            Effect::SetAffiliation { reason, .. } | Effect::SetRole { reason, .. } => {
                assert!(reason.as_ref().is_none_or(|reason| reason.chars().count() <= 300 && is_one_line(reason)));
            }
            _ => {}
        }
    }
}

/// The same for what a guest has asked, which changes nobody's standing.
pub fn check_harmless(room: &Simulation) {
    use checkpoint::effect::Effect::{SetAffiliation, SetRole};
    check_effects(room);
    assert!(!room.effects.iter().any(|effect| matches!(effect, SetAffiliation { .. } | SetRole { .. })));
    assert_eq!(room.guard.rules.timeouts.memory.all(RoomKey::of(ROOM.as_bytes()), room.date()).count(), 0);
}
