//! Shows a whole chat log to the shield, in a simulated room with no moderator. At the start nobody is a regular.

use muc_guard_core::checkpoint::effect::Effect;
use muc_guard_core::checkpoint::room::Room;
use muc_guard_core::checkpoint::verdict::Verdict;
use muc_guard_core::guard::simulation::{OWNER, Simulation};
use muc_guard_core::rules::shield;

use crate::chat_log::{ChatLog, Line};

pub fn run(log: &ChatLog) {
    let mut room = Simulation::new();
    room.load(&[shield::MODULE], &[("muc_shield_default", "auto".into())]);
    room.leave(OWNER);
    room.guard.rules.shield.set_occupants(room.room.key(), log.names.iter().map(String::as_str));

    let (mut stopped, mut rises) = (0, 0);
    for line in &log.lines {
        room.wait(line.time - room.elapsed);
        stopped += usize::from(say(&mut room, line) != Verdict::Pass);
        rises += room.effects.drain(..).filter(|effect| matches!(effect, Effect::Log { level: "warn", .. })).count();
    }
    let (messages, speakers) = (log.lines.len(), log.speakers);
    let share = 100.0 * stopped as f64 / messages as f64;
    println!("{messages} messages by {speakers} speakers: {stopped} held or refused ({share:.2}%), {rises} rises");
}

/// Its speaker is in the room just for that.
pub fn say(room: &mut Simulation, line: &Line) -> Verdict {
    let account = line.account();
    room.join(&account, &format!("speaker{}", line.speaker));
    let verdict = room.say(&account, &line.plain);
    room.leave(&account);
    verdict
}
