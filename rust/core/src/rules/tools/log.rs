//! The log of what moderators did, by command or with a client's own buttons.
//!
//! Each entry is a note, with a number in place of an account.

use std::cmp::Reverse;
use std::ops::Not;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::log_reader::LogReader;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::text::{preview, short_line};
use crate::base::time::DAY;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::{By, Event, EventContext, Removal};
use crate::checkpoint::forgetting::{Forgotten, OnForgetting, Revised};
use crate::checkpoint::people::{Entry, Memory, Stored, Topic};
use crate::checkpoint::room::{Occupant, Room};
use crate::checkpoint::rule::{Rule, TOOLS};
use crate::xmpp::address::{bare, is_domain};
use crate::xmpp::muc::Affiliation;

const KEPT_FOR: Duration = DAY.saturating_mul(90);
pub const MAX_TEXT_CHARS: usize = 300;

/// The action of a timeout that occupants' reports have brought about.
pub const BY_REPORTS: &str = "take_down";

/// These are about one message each, and come in hundreds. They push out no sanction from the first half of the log.
const ROUTINE: [&str; 3] = ["accept", "reject", "retract"];
/// The form's fields for how a room is kept, which is no moderation.
const UPKEEP: [&str; 3] = ["persistentroom", "historylength", "defaulthistorymessages"];

/// Its fields are a stored format.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct LogEntry {
    /// Gives the order, which a clock that was once wrong could not. Entries without one come first, by their time.
    #[serde(default)]
    pub serial: u64,
    /// Milliseconds since 1970.
    pub at: u64,
    pub action: String,
    /// The moderator's account, or `None` for the operator.
    pub by: Option<String>,
    pub by_nick: Option<String>,
    pub target: Option<String>,
    pub nick: Option<String>,
    pub seconds: Option<u64>,
    pub value: Option<String>,
    pub reason: Option<String>,
    /// Whether the moderator's account has been forgotten since.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub is_by_forgotten: bool,
    /// The same for the target's.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub is_about_forgotten: bool,
}

impl Topic for LogEntry {
    const NAME: &str = "actions";
    const CAPACITY: usize = 100;
    const DISPLACES: bool = true;
    const IS_OF_SPEAKERS: bool = false;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Revise(|_, entry, who| entry.forget(who));
}

impl LogEntry {
    /// By the moderator with this full address, or by the operator.
    pub fn new(action: &str, room: &dyn Room, session: Option<&str>, reason: Option<&str>) -> Self {
        Self {
            action: action.to_owned(),
            by: session.map(|session| bare(session).to_owned()),
            by_nick: session.and_then(|session| room.occupant_at(session)).map(|occupant| occupant.nick),
            reason: reason.and_then(|reason| short_line(reason, MAX_TEXT_CHARS)),
            ..Self::default()
        }
    }

    /// `nick` is `None` for an account that was named by address, and for a domain.
    pub fn about(self, address: &str, nick: Option<&str>) -> Self {
        Self { target: Some(address.to_owned()), nick: nick.map(str::to_owned), ..self }
    }

    pub fn time(&self) -> Duration {
        Duration::from_millis(self.at)
    }

    /// The entry stays, so that the log still shows all that was done.
    fn forget(&mut self, who: Forgotten) -> Revised {
        let [is_by, is_about] = [&mut self.by, &mut self.target].map(|it| it.take_if(|it| it == who.account).is_some());
        let texts = [&mut self.value, &mut self.reason].map(|text| text.take_if(|it| who.is_named_in(it)).is_some());
        if is_by {
            (self.by_nick, self.is_by_forgotten) = (None, true);
        }
        if is_about {
            (self.nick, self.is_about_forgotten) = (None, true);
        }
        if is_by || is_about || texts.contains(&true) { Revised::Changed } else { Revised::Unrelated }
    }

    fn is_routine(&self) -> bool {
        ROUTINE.contains(&self.action.as_str())
    }
}

#[derive(Default)]
pub struct Log {
    memory: Memory<LogEntry>,
    /// Whom a ban is taking out of a room. Prosody tells of the ban itself only once they are gone.
    banned: Option<Occupant>,
}

impl Log {
    /// Returns the effect that stores it. A routine entry waits for the next batch instead.
    pub fn record(&mut self, room: RoomKey, entry: LogEntry, date: Duration) -> Option<Effect> {
        // Also those that a wrong clock would take for expired.
        let entries = self.entries(room, Duration::ZERO);
        let serial = entries.first().map_or(0, |last| last.note.serial).saturating_add(1);
        if entries.len() >= LogEntry::CAPACITY {
            let routine: Vec<_> = entries.iter().copied().filter(|entry| entry.note.is_routine()).collect();
            let oldest = if routine.len() >= LogEntry::CAPACITY / 2 { routine.last() } else { entries.last() };
            let oldest = SenderKey::in_room(room, oldest.expect("the log is full").account.as_bytes());
            self.memory.remove(oldest);
        }
        let save = (!entry.is_routine()).then_some(Effect::SaveNotes(LogEntry::NAME));
        let (by_nick, nick) = (entry.by_nick.as_deref().map(preview), entry.nick.as_deref().map(preview));
        let entry = LogEntry { serial, at: date.as_millis() as u64, by_nick, nick, ..entry };
        self.memory.put(room, serial.to_string().as_bytes(), entry, date + KEPT_FOR, date);
        save
    }

    /// The latest first.
    pub fn latest(&self, room: RoomKey, date: Duration) -> impl Iterator<Item = &LogEntry> {
        self.entries(room, date).into_iter().map(|entry| &entry.note)
    }

    fn entries(&self, room: RoomKey, date: Duration) -> Vec<&Entry<LogEntry>> {
        let mut entries: Vec<_> = self.memory.all(room, date).collect();
        entries.sort_by_key(|entry| Reverse((entry.note.serial, entry.note.at)));
        entries
    }

    /// A command writes its own entry, and what another module does is no moderator's doing.
    fn entry_for(&mut self, event: &Event, room: &dyn Room) -> Option<LogEntry> {
        let entry = |action, by: &Option<By>| {
            let by = by.as_ref().filter(|by| !by.is_command)?;
            Some(LogEntry::new(action, room, by.session.as_deref(), by.reason.as_deref()))
        };
        match event {
            Event::Removed { occupant, removal: Removal::Kick, by } => {
                Some(entry("kick", by)?.about(&occupant.account, Some(&occupant.nick)))
            }
            Event::Removed { occupant, removal: Removal::Ban, .. } => {
                self.banned = Some(occupant.clone());
                None
            }
            Event::AffiliationSet { address, affiliation, previous, by } => {
                let banned = self.banned.take().filter(|banned| banned.account == *address && !is_domain(address));
                let action = match (affiliation, previous) {
                    (Affiliation::Outcast, _) => "ban",
                    (_, Affiliation::Outcast) => "unban",
                    _ => return None,
                };
                Some(entry(action, by)?.about(address, banned.as_ref().map(|banned| banned.nick.as_str())))
            }
            Event::Retracted { nick, occupant_id, by, .. } => {
                let entry = entry("retract", by)?;
                let holder = nick.as_deref().and_then(|nick| room.occupant(nick));
                let author =
                    holder.filter(|holder| occupant_id.is_some() && room.occupant_id(&holder.account) == *occupant_id);
                Some(LogEntry { target: author.map(|author| author.account), nick: nick.clone(), ..entry })
            }
            Event::Configured { changes, by } => {
                Some(LogEntry { value: Some(describe(changes)?), ..entry("configure", by)? })
            }
            _ => None,
        }
    }
}

impl Rule for Log {
    fn module(&self) -> &'static str {
        TOOLS
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.memory]
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        if let Some(entry) = self.entry_for(event, cx.room) {
            cx.linked.post(cx.room, cx.now, || LogReader::new(cx.room, false).post(&entry));
            let save = self.record(cx.room.key(), entry, cx.date);
            cx.emit_all(save);
        }
    }
}

/// As `moderatedroom=true, shield=auto`.
fn describe(changes: &[(String, Option<String>)]) -> Option<String> {
    let change = |(field, value): &(String, Option<String>)| {
        let name = field.rsplit('}').next()?.trim_start_matches("muc#roomconfig_");
        let value = value.as_deref().map(|value| format!("={}", preview(value))).unwrap_or_default();
        (!UPKEEP.contains(&name)).then(|| format!("{name}{value}"))
    };
    short_line(&changes.iter().filter_map(change).collect::<Vec<_>>().join(", "), MAX_TEXT_CHARS)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn record(log: &mut Log, action: &str, number: u64, date: u64) {
        let entry = LogEntry { action: action.into(), seconds: Some(number), ..LogEntry::default() };
        log.record(RoomKey::of(b"room"), entry, Duration::from_secs(date));
    }

    fn latest(log: &Log, date: u64) -> Vec<&LogEntry> {
        log.latest(RoomKey::of(b"room"), Duration::from_secs(date)).collect()
    }

    #[test]
    fn it_keeps_the_latest_hundred_even_of_one_second() {
        let mut log = Log::default();
        (0..150).for_each(|number| record(&mut log, "ban", number, 5));
        assert!(latest(&log, 5).iter().map(|entry| entry.seconds.unwrap()).eq((50..150).rev()));
    }

    #[test]
    fn a_wrong_clock_dates_only_its_own_entry() {
        let mut log = Log::default();
        let dates = [1000, 4_000_000_000, 1001, 1002];
        dates.iter().for_each(|&date| record(&mut log, "ban", 0, date));
        assert!(latest(&log, 1002).iter().map(|entry| entry.time().as_secs()).eq(dates.into_iter().rev()));
        assert_eq!(latest(&log, 1002 + KEPT_FOR.as_secs()).len(), 1);
    }

    #[test]
    fn a_busy_queue_leaves_the_sanctions_half_of_it() {
        let mut log = Log::default();
        (0..100).for_each(|number| record(&mut log, "ban", number, 5));
        (0..500).for_each(|number| record(&mut log, "accept", number, 6));
        assert_eq!(latest(&log, 6).iter().filter(|entry| entry.action == "ban").count(), 50);
    }
}
