//! A rule that holds a message needs nothing but its verdict.

use super::*;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::room::Room;
use crate::checkpoint::verdict::Cause;
use crate::guard::simulation::{Simulation, message, session};
use crate::review;

#[test]
fn a_hold_of_any_cause_opens_a_queue_that_closes_again() {
    let mut room = Simulation::new();
    room.join("eve@x", "Eve");
    let has_queue = |room: &Simulation| room.guard.rules.queue.is_on(room.room.key(), &room.room);
    let cause = Cause { name: "a-later-rule", gives_way: false, waits_unattended: false };
    room.turn(|cx| review::hold(cx, cause, session("eve@x"), Some(message("hello"))));
    assert!(
        room.effects.iter().any(|effect| matches!(effect, Effect::Write { json, .. } if json.contains("a-later-rule")))
    );

    room.wait(Duration::from_secs(60));
    assert!(room.command("!queue").contains("hello"));
    room.command("!accept 1");
    assert!(room.effects.iter().any(|effect| matches!(effect, Effect::Publish)) && has_queue(&room));
    room.wait(Duration::from_secs(1));
    assert!(!has_queue(&room) && room.room.data.keys().eq(&["muc_guard_queue_token"]));
    assert_ne!(room.say("owner@home", "!accept 1"), Verdict::Pass, "a second click must not reach the room");
}
