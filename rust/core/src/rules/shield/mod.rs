//! A shield against raids: many fresh accounts that each keep to every limit.
//!
//! A *regular* has had a message published in the room some time ago. Everyone else below voice is a *newcomer*.
//! While the shield is *up*, a newcomer's messages wait for a moderator, and nothing else of theirs reaches anyone.

mod decisions;
mod events;
mod evidence;
mod mode;
mod names;
mod news;
mod sanctions;
mod suspects;
#[cfg(test)]
mod tests;
mod watch;

pub use mode::Mode;
pub use suspects::{Group, Suspect, Suspects};

use std::time::Duration;

use self::evidence::{Finding, NewWaves, Post, WINDOW};
use self::names::Names;
use self::watch::{Alarm, Trigger, Watch};
use crate::base::counts::Counts;
use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{AccountKey, RoomKey};
use crate::base::time::{DAY, Instant};
use crate::checkpoint::event::{Event, EventContext, Fate};
use crate::checkpoint::regulars::Acquaintance;
use crate::checkpoint::room::Room;
use crate::checkpoint::rule::{Arrival, Attempt, Metric, Rule, Someone};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{Cause, Refusal, Verdict};
use crate::config::choice::Chooser;
use crate::config::options::{Reader, parse};
use crate::config::setting::{RoomData, Setting};
use crate::msg;
use crate::xmpp::route::Route;

pub const MODULE: &str = "muc_shield";

/// A raid must not fill the queue for others.
const CAUSE: Cause = Cause { name: "shield", gives_way: true, waits_unattended: false };

#[derive(Default)]
pub struct Shield {
    /// Others ask about a room, whose data keeps its mode when the module goes.
    is_loaded: bool,
    setting: Chooser<Mode>,
    quiet_period: Duration,
    watches: ExpiringMap<RoomKey, Watch>,
    names: Names,
    /// For the last attempt.
    new_waves: Option<NewWaves>,
    /// The newcomer who was last taken out of a room by a ban. Prosody says next what they were before.
    last_banned: Option<AccountKey>,
    rises: Counts,
    /// What became of those that it held.
    messages: Counts,
}

impl Rule for Shield {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        self.is_loaded = true;
        self.quiet_period =
            options.read("muc_shield_quiet_period", "5 minutes", parse::period(Duration::from_secs(1)..=DAY));
        std::mem::replace(&mut self.setting, Chooser::read(options)) != self.setting
    }

    fn unload(&mut self) {
        *self = Self::default();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&self.setting]
    }

    fn needs_regulars(&self) -> bool {
        true
    }

    fn sends_notices(&self) -> bool {
        true
    }

    fn adjust_standing(&self, someone: Someone, standing: Standing) -> Standing {
        if standing == Standing::Guest && self.shuts_out(someone) { Standing::Newcomer } else { standing }
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let &Attempt { reading, sender, standing, now, .. } = attempt;
        self.new_waves = None;
        let mode = if standing >= Standing::Regular { Mode::Off } else { self.setting.of(attempt.room) };
        if mode == Mode::Off {
            return Verdict::Pass;
        }
        // Someone without voice, or not in the room yet, may be a regular too.
        let someone = Someone { who: sender, room: attempt.room, regulars: attempt.regulars, date: attempt.date };
        if self.is_regular(someone) {
            return Verdict::Pass;
        }
        let finding = self.examine(attempt, mode);
        if finding.is_rejected {
            return Verdict::Refuse(self.turn_away(sender.room, mode, now));
        }
        match &reading.content.retraction {
            _ if self.is_up(sender.room, mode) => self.keep_out(attempt),
            _ if !finding.is_repeat || attempt.is_held => Verdict::Pass,
            // Each client gives every retraction the same body. It works as well with ours.
            Some(retraction) if takes_back(attempt) => Verdict::Rewrite(retraction.payload()),
            None if reading.can_be_held() => Verdict::Hold(CAUSE),
            _ => Verdict::Refuse(self.turn_away(sender.room, mode, now)),
        }
    }

    fn charge(&mut self, attempt: &Attempt) {
        let &Attempt { reading, standing, is_held, room, room_address, .. } = attempt;
        let address = || str::from_utf8(room_address).unwrap_or_default();
        if let Some(waves) = self.new_waves.take() {
            self.watch(address()).evidence.add(attempt, waves);
        } else if standing >= Standing::Regular && reading.can_be_held() && !is_held && self.mode(room) != Mode::Off {
            self.watch(address()).evidence.vouch(attempt);
        }
    }

    fn intake(&mut self, &Arrival { sender, cause, room, is_attended, now }: &Arrival) -> Result<(), Refusal> {
        if cause != CAUSE || is_attended {
            return Ok(());
        }
        self.messages.add(Fate::Refused.name(), 1);
        Err(self.turn_away(sender.room, self.mode(room), now))
    }

    /// Or the queue's commands would be ordinary messages until the first is held.
    fn needs_queue(&self, room: &dyn Room) -> bool {
        self.is_up_in(room)
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        self.follow(event, cx);
    }

    fn rooms_due(&self, now: Instant, _: Duration) -> Vec<&str> {
        self.rooms_with_news(now).collect()
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.watches.prune(now, |_, watch| watch.expire(now))
    }

    fn forget(&mut self, room: RoomKey) {
        self.watches.remove(&room);
        self.set_occupants(room, []);
    }

    fn entries(&self) -> usize {
        self.watches.values().map(|watch| 1 + watch.evidence.entries()).sum()
    }

    fn metrics(&self) -> Vec<Metric> {
        let counts = self.rises.named("rises").chain(self.messages.named("messages"));
        counts.chain([("rooms_up", None, self.alarms() as u64)]).collect()
    }
}

impl Shield {
    pub fn mode(&self, data: &dyn RoomData) -> Mode {
        if self.is_loaded { self.setting.of(data) } else { Mode::Off }
    }

    pub fn is_up(&self, room: RoomKey, mode: Mode) -> bool {
        mode == Mode::On || (mode == Mode::Auto && self.alarm(room).is_some())
    }

    pub fn is_up_in(&self, room: &dyn Room) -> bool {
        self.is_up(room.key(), self.mode(room.data()))
    }

    /// Whether the shield is up, or has left a wave to sweep.
    pub fn is_raided(&self, room: RoomKey, data: &dyn RoomData) -> bool {
        let (mode, suspects) = (self.mode(data), self.suspects(room));
        self.is_up(room, mode) || (mode == Mode::Auto && suspects.is_some_and(|it| it.listed().next().is_some()))
    }

    /// Whether the shield is up, and this guest no regular.
    pub fn shuts_out(&self, someone: Someone) -> bool {
        !self.is_regular(someone) && self.is_up(someone.who.room, self.mode(someone.room))
    }

    pub fn suspects(&self, room: RoomKey) -> Option<&Suspects> {
        self.watches.get(&room).map(|watch| &watch.suspects)
    }

    pub fn suspects_mut(&mut self, room: RoomKey) -> Option<&mut Suspects> {
        self.watches.get_mut(&room).map(|watch| &mut watch.suspects)
    }

    /// Takes the nicknames that a newcomer could mention afresh.
    pub fn set_occupants<'a>(&mut self, room: RoomKey, nicks: impl IntoIterator<Item = &'a str>) {
        self.names.forget(room);
        nicks.into_iter().for_each(|nick| self.names.set(room, nick, true));
    }

    fn is_regular(&self, Someone { who, regulars, date, .. }: Someone) -> bool {
        regulars.was_regular(who, self.alarm(who.room).map_or(date, |alarm| alarm.date), date)
    }

    /// Weighs a newcomer's message, and raises the shield if it must.
    fn examine(&mut self, attempt: &Attempt, mode: Mode) -> Finding {
        let &Attempt { reading, sender, holder, regulars, now, date, .. } = attempt;
        let is_message = matches!(reading.route, Route::RoomMessage | Route::PrivateMessage);
        if !is_message || holder == Some(sender.account) || reading.content.parts().next().is_none() {
            return Finding::default();
        }
        let post = Post {
            key: sender.account,
            account: String::from_utf8_lossy(attempt.account).into(),
            text: reading.content.excerpt(),
            at: now,
            is_first: regulars.acquaintance(sender, date) == Acquaintance::Stranger,
            is_public: reading.route == Route::RoomMessage && !takes_back(attempt),
        };
        let is_up = self.is_up(sender.room, mode);
        let watch = self
            .watches
            .entry(sender.room)
            .or_insert_with(|| Watch::of(&String::from_utf8_lossy(attempt.room_address)));
        let (finding, waves) = watch.evidence.examine(attempt, post, &self.names, is_up);
        self.new_waves = Some(waves);
        if finding.raid.is_some() || !finding.suspects.is_empty() {
            watch.raise(finding.raid.map_or(Trigger::Setting, Trigger::Wave), now, date);
            finding.suspects.iter().for_each(|post| watch.suspects.add(post));
        }
        finding
    }

    /// A newcomer's stanza, while the shield is up.
    fn keep_out(&mut self, attempt: &Attempt) -> Verdict {
        let &Attempt { reading, sender, .. } = attempt;
        let was_present = || self.alarm(sender.room).is_some_and(|alarm| alarm.present.contains(&sender.account));
        match reading.route {
            _ if reading.can_be_held() => Verdict::Hold(CAUSE),
            // The room sees them, and so would see each further nickname.
            Route::Presence if reading.is_join && attempt.takes_new_nick() && was_present() => {
                Verdict::Refuse(Refusal::further_nickname())
            }
            Route::Presence if reading.is_join => Verdict::Rewrite(Vec::new()),
            Route::Leave => Verdict::Rewrite(Vec::new()),
            // They show nobody anything, and a newcomer needs them to see avatars. The limits pace them.
            Route::Lookup | Route::Answer | Route::Bounce => Verdict::Pass,
            // Clients send these unasked, so an error would only puzzle.
            Route::Presence if attempt.holder.is_some() => Verdict::Drop,
            Route::RoomMessage | Route::PrivateMessage if reading.content.is_idle => Verdict::Drop,
            _ => Verdict::Refuse(self.turn_away(sender.room, self.mode(attempt.room), attempt.now)),
        }
    }

    /// Says why, and for how long.
    fn turn_away(&mut self, room: RoomKey, mode: Mode, now: Instant) -> Refusal {
        if !self.is_up(room, mode) {
            return Refusal::too_soon("repeated", now + WINDOW, msg!("shield-repeated"));
        }
        let mut left = self.quiet_period;
        if let Some(alarm) = self.watches.get_mut(&room).and_then(|watch| watch.alarm.as_mut()) {
            alarm.stopped += 1;
            left = left.saturating_sub(now.since(alarm.last_evidence));
        }
        let text = match mode {
            Mode::Auto => msg!("shield-raid", left = left.max(Duration::from_secs(1))),
            _ => msg!("shield-on"),
        };
        Refusal::too_soon("shield", now + left, text)
    }

    fn alarm(&self, room: RoomKey) -> Option<&Alarm> {
        self.watches.get(&room)?.alarm.as_ref()
    }

    fn watch(&mut self, address: &str) -> &mut Watch {
        self.watches.entry(RoomKey::of(address.as_bytes())).or_insert_with(|| Watch::of(address))
    }
}

/// Whether a message is a retraction by someone who has something to retract.
fn takes_back(&Attempt { reading, sender, regulars, date, .. }: &Attempt) -> bool {
    reading.content.retraction.is_some() && regulars.acquaintance(sender, date) != Acquaintance::Stranger
}
