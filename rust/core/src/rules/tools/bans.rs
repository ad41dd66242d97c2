//! Ends the bans that were given for a while. The ban itself is Prosody's.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::key::RoomKey;
use crate::base::time::Instant;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::forgetting::OnForgetting;
use crate::checkpoint::people::{FOR_GOOD, Memory, Stored, Topic};
use crate::checkpoint::room::{Room, RoomStatus};
use crate::checkpoint::rule::{Rule, TOOLS};
use crate::xmpp::muc::Affiliation;

/// Each has the room rewritten. Any others are due a moment later.
const ENDED_AT_ONCE: usize = 20;
const RETRY_DELAY: Duration = Duration::from_secs(60);

/// It is kept until the ban is lifted, however late the room is next loaded.
#[derive(Clone, Serialize, Deserialize)]
pub struct TimedBan {
    pub nick: Option<String>,
    /// In seconds since 1970.
    pub ends: u64,
    /// Whether the end gives a membership back.
    pub was_member: bool,
}

impl TimedBan {
    pub fn left(&self, date: Duration) -> Duration {
        Duration::from_secs(self.ends).saturating_sub(date)
    }
}

impl Topic for TimedBan {
    const NAME: &str = "bans";
    const CAPACITY: usize = 2000;
    const DISPLACES: bool = false;
    const IS_OF_SPEAKERS: bool = false;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Keep;
}

/// A ban that was given in all linked rooms at once. It is kept until that is lifted, or given again by other means.
#[derive(Clone, Serialize, Deserialize)]
pub struct SharedBan {
    pub nick: Option<String>,
    pub was_member: bool,
    /// Of a ban for a while that it has replaced.
    pub ends: Option<u64>,
}

impl Topic for SharedBan {
    const NAME: &str = "shared_bans";
    const CAPACITY: usize = 2000;
    const DISPLACES: bool = true;
    const IS_OF_SPEAKERS: bool = false;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Keep;
}

#[derive(Default)]
pub struct Bans {
    pub memory: Memory<TimedBan>,
    pub shared: Memory<SharedBan>,
    /// Each room's address, and the first end of a ban in it.
    next: BTreeMap<RoomKey, (String, u64)>,
}

impl Bans {
    /// Gives the ban of an account or a domain this end, or none.
    pub fn set(&mut self, room: &dyn Room, address: &str, ban: Option<TimedBan>, date: Duration) {
        match ban {
            Some(ban) => _ = self.memory.put(room.key(), address.as_bytes(), ban, FOR_GOOD, date),
            None => _ = self.memory.remove(room.key_of(address)),
        }
        self.schedule(room, date);
    }

    /// Takes a ban's end away, if it has one. Returns the effect that stores that.
    pub fn make_lasting(&mut self, room: &dyn Room, address: &str, date: Duration) -> Option<Effect> {
        self.get(room, address, date)?;
        self.set(room, address, None, date);
        Some(Effect::SaveNotes(TimedBan::NAME))
    }

    pub fn get(&self, room: &dyn Room, address: &str, date: Duration) -> Option<&TimedBan> {
        self.memory.get(room.key_of(address), date).map(|entry| &entry.note)
    }

    fn schedule(&mut self, room: &dyn Room, date: Duration) {
        match self.memory.all(room.key(), date).map(|entry| entry.note.ends).min() {
            Some(ends) => self.next.insert(room.key(), (room.address().to_owned(), ends)),
            None => self.next.remove(&room.key()),
        };
    }

    /// A note stays until its ban is lifted, so that neither a crash nor a failure leaves anybody banned for ever.
    fn end_overdue(&mut self, cx: &mut EventContext) {
        let overdue = self.memory.all(cx.room.key(), cx.date).filter(|entry| entry.note.ends <= cx.date.as_secs());
        let overdue: Vec<_> =
            overdue.take(ENDED_AT_ONCE).map(|entry| (entry.account.clone(), entry.note.clone())).collect();
        for (address, ban) in overdue {
            let (is_banned, ends) =
                (cx.room.listed(&address) == Affiliation::Outcast, (cx.date + RETRY_DELAY).as_secs());
            let affiliation = if ban.was_member { Affiliation::Member } else { Affiliation::None };
            self.set(cx.room, &address, is_banned.then_some(TimedBan { ends, ..ban }), cx.date);
            cx.emit_all(is_banned.then_some(Effect::SetAffiliation { address, affiliation, by: None, reason: None }));
        }
        self.schedule(cx.room, cx.date);
    }
}

impl Rule for Bans {
    fn module(&self) -> &'static str {
        TOOLS
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.memory, &mut self.shared]
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        match event {
            // Its next opening puts it back on the schedule.
            Event::Due if cx.room.status() != RoomStatus::Open => self.forget(cx.room.key()),
            Event::Opened | Event::Due => self.end_overdue(cx),
            Event::AffiliationSet { address, affiliation, by, .. } => {
                // Whoever bans by other means has the last word.
                if *affiliation != Affiliation::Outcast || !by.as_ref().is_some_and(|by| by.is_command) {
                    let save = self.make_lasting(cx.room, address, cx.date);
                    cx.emit_all(save);
                }
                cx.emit_all(self.shared.remove(cx.room.key_of(address)).map(|_| Effect::SaveNotes(SharedBan::NAME)));
            }
            _ => {}
        }
    }

    fn rooms_due(&self, _: Instant, date: Duration) -> Vec<&str> {
        self.next.values().filter(|(_, ends)| *ends <= date.as_secs()).map(|(address, _)| address.as_str()).collect()
    }

    fn forget(&mut self, room: RoomKey) {
        self.next.remove(&room);
    }
}
