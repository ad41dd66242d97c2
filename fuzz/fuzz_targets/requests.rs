//! What a moderator's iq asks for.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::checkpoint::effect::Effect;
use muc_guard_core::commands::iq;
use muc_guard_core::messages::Catalogue;
use muc_guard_fuzz::simulation::{OWNER, session};
use muc_guard_fuzz::stanzas::Stanza;
use muc_guard_fuzz::{check_effects, room_with_queue, waiting};

const COUNT: usize = 4;

fuzz_target!(|request: Stanza| {
    let request = request.0;
    for account in ["0@x", OWNER].into_iter().filter(|_| request.is_well_formed()) {
        let mut room = room_with_queue(COUNT);
        room.turn(|cx| {
            _ = iq::serve(cx, Vec::new(), &request, true, &session(account), &Catalogue::default().choose(None))
        });
        check_effects(&room);
        let replies = room.effects.iter().filter(|effect| matches!(effect, Effect::Reply(_))).count();
        assert!(replies == 1 || room.effects.is_empty(), "it is answered once, or left to others");
        assert!(account == OWNER || room.effects.len() == replies, "a guest changes nothing");
        assert!(
            waiting(&room).len() == COUNT
                || request.name == "decide"
                || request.name == "command"
                || request.name == "act"
        );
    }
});
