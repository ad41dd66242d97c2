//! Shows a whole chat log to the shield alone, in simulated time. At the start nobody is a regular.

use std::time::Duration;

use muc_guard_core::base::key::RoomKey;
use muc_guard_core::base::time::Instant;
use muc_guard_core::checkpoint::reading::{Content, Extent, Kind, Reading};
use muc_guard_core::checkpoint::verdict::Verdict;
use muc_guard_core::config::options::Reader;
use muc_guard_core::guard::{Facts, Guard};
use muc_guard_core::rules::shield;
use muc_guard_core::xmpp::muc::{Affiliation, Role};
use muc_guard_core::xmpp::route::Route;

use crate::chat_log::{ChatLog, Line};

const ROOM: &str = "room@rooms.example.com";

pub fn run(log: &ChatLog) {
    let mut checkpoint = Guard::default();
    checkpoint.configure(shield::MODULE, &mut Reader::of(&[("muc_shield_default", "auto".into())]));
    checkpoint.rules.shield.set_occupants(RoomKey::of(ROOM.as_bytes()), log.names.iter().map(String::as_str));

    let (mut stopped, mut rises) = (0, 0);
    for line in &log.lines {
        let (now, date) = (Instant::START + line.time, Duration::from_secs(1 << 30) + line.time);
        rises += checkpoint.rules.shield.observe(ROOM, &[], now, date).iter().filter(|news| news.is_up).count();
        let account = format!("speaker{}@example.com", line.speaker);
        let facts = Facts {
            room: ROOM.as_bytes(),
            data: &[],
            account: account.as_bytes(),
            affiliation: Affiliation::None,
            role: Role::Participant,
            was_given_voice: false,
            nick: None,
            holder: None,
            date,
        };
        stopped += usize::from(checkpoint.check(&reading(line), &facts, now) != Verdict::Pass);
    }
    let (messages, speakers) = (log.lines.len(), log.speakers);
    let share = 100.0 * stopped as f64 / messages as f64;
    println!("{messages} messages by {speakers} speakers: {stopped} held or refused ({share:.2}%), {rises} rises");
}

fn reading(line: &Line) -> Reading {
    let text = Extent { bytes: line.plain.len(), lines: 1, line_breaks: 0 };
    let content = Content { kind: Kind::Body, text, body: line.plain.clone(), ..Content::default() };
    Reading { route: Route::RoomMessage, content, is_join: false, queue_markup: None, invitation: None }
}
