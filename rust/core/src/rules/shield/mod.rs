//! A shield against raids: many fresh accounts that each keep to every limit.
//!
//! A *regular* has had a message published in the room some time ago. Everyone else below voice is a *newcomer*.
//! While the shield is *up*, a newcomer's messages wait for a moderator, and nothing else of theirs reaches anyone.

mod events;
mod evidence;
mod intake;
mod mode;
mod news;
mod sanctions;
#[cfg(test)]
mod tests;
mod watch;

pub use mode::Mode;

use std::time::Duration;

use self::evidence::{Evidence, Finding, Post, WINDOW};
use self::watch::{Alarm, Trigger, Utterance, Watch};
use crate::base::bucket::Buckets;
use crate::base::counts::Counts;
use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::{DAY, Instant};
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::people::Stored;
use crate::checkpoint::reading::Kind;
use crate::checkpoint::regulars::{Acquaintance, Regulars};
use crate::checkpoint::room::Room;
use crate::checkpoint::rule::{Arrival, Attempt, Intake, Metric, Rule};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{Cause, Refusal, Verdict};
use crate::config::choice::Chooser;
use crate::config::options::{Reader, parse};
use crate::config::setting::{RoomData, Setting};
use crate::msg;
use crate::xmpp::route::Route;

pub const MODULE: &str = "muc_shield";

/// A raid must not fill the queue for others.
const CAUSE: Cause = Cause { name: "shield", gives_way: true };

#[derive(Default)]
pub struct Shield {
    /// Others ask about a room, whose data keeps its mode when the module goes.
    is_loaded: bool,
    setting: Chooser<Mode>,
    quiet_period: Duration,
    /// Other rules know them by their [standing](Standing::Regular).
    pub regulars: Regulars,
    /// Made when the first room needs it, as it takes half a megabyte.
    evidence: Option<Box<Evidence>>,
    watches: ExpiringMap<RoomKey, Watch>,
    /// Whose first message the last charge was for.
    last_first_word: Option<SenderKey>,
    saves: Buckets<RoomKey>,
    rises: Counts,
    /// What became of those that it held.
    messages: Counts,
}

impl Rule for Shield {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        let period = |least| parse::period(Duration::from_secs(least)..=DAY);
        self.is_loaded = true;
        self.regulars.after = options.read("muc_shield_regular_after", "10 minutes", period(0));
        self.quiet_period = options.read("muc_shield_quiet_period", "5 minutes", period(1));
        std::mem::replace(&mut self.setting, Chooser::read(options)) != self.setting
    }

    fn unload(&mut self) {
        *self = Self::default();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&self.setting]
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.regulars.memory]
    }

    fn sends_notices(&self) -> bool {
        true
    }

    fn adjust_standing(&self, who: SenderKey, standing: Standing, room: &dyn RoomData, date: Duration) -> Standing {
        match standing {
            Standing::Guest if self.regulars.acquaintance(who, date) == Acquaintance::Regular => Standing::Regular,
            Standing::Guest if self.is_up(who.room, self.mode(room)) => Standing::Newcomer,
            _ => standing,
        }
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let &Attempt { reading, sender, standing, now, .. } = attempt;
        let mode = if standing == Standing::Regular { Mode::Off } else { self.setting.of(attempt.room) };
        if mode == Mode::Off {
            return Verdict::Pass;
        }
        let is_text = matches!(reading.route, Route::RoomMessage | Route::PrivateMessage)
            && reading.content.kind >= Kind::Subject
            && reading.content.retraction.is_none();
        if standing >= Standing::Voiced {
            if is_text && reading.route == Route::RoomMessage {
                self.evidence().vouch(&reading.content, sender.room, now);
            }
            return Verdict::Pass;
        }
        let acquaintance = self.regulars.acquaintance(sender, attempt.date);
        if acquaintance == Acquaintance::Regular {
            return Verdict::Pass;
        }
        let is_repeated = is_text && self.examine(attempt, acquaintance == Acquaintance::Stranger);
        if self.is_up(sender.room, mode) {
            self.keep_out(attempt)
        } else if is_repeated && !attempt.is_held {
            Verdict::Refuse(Refusal::too_soon("repeated", now + WINDOW, msg!("shield-repeated")))
        } else {
            Verdict::Pass
        }
    }

    fn charge(&mut self, &Attempt { reading, sender, account, standing, is_held, date, .. }: &Attempt) {
        let is_published = reading.route == Route::RoomMessage && reading.content.kind == Kind::Body && !is_held;
        let is_guest = (Standing::Guest..=Standing::Voiced).contains(&standing);
        self.last_first_word =
            (is_published && is_guest && self.regulars.hear(sender, account, date)).then_some(sender);
    }

    fn refund(&mut self) {
        if let Some(sender) = self.last_first_word.take() {
            self.regulars.forget(sender);
        }
    }

    fn intake(&mut self, arrival: &Arrival) -> Intake {
        let intake = if arrival.cause == CAUSE { self.take_in(arrival) } else { Intake::Queue };
        match intake {
            Intake::Queue => {}
            Intake::Copy(..) => self.messages.add("folded", 1),
            Intake::Refuse(_) => self.messages.add("refused", 1),
        }
        intake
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
        self.saves.prune(now)
            && self.watches.prune(now, |_, watch| watch.is_over(now))
            && self.evidence.as_mut().is_none_or(|evidence| evidence.prune(now))
    }

    fn forget(&mut self, room: RoomKey) {
        self.watches.remove(&room);
        self.set_occupants(room, []);
    }

    fn entries(&self) -> usize {
        self.watches.len() + self.evidence.as_ref().map_or(0, |evidence| evidence.entries())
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
    pub fn is_raided(&self, room: RoomKey, data: &dyn RoomData, now: Instant) -> bool {
        let mode = self.mode(data);
        self.is_up(room, mode) || (mode == Mode::Auto && self.suspects(room, now).next().is_some())
    }

    /// Whether the shield is up, and this guest no regular.
    pub fn shuts_out(&self, who: SenderKey, data: &dyn RoomData, date: Duration) -> bool {
        self.is_up(who.room, self.mode(data)) && self.regulars.acquaintance(who, date) != Acquaintance::Regular
    }

    /// The accounts of the waves, for a moderator to sweep.
    pub fn suspects(&self, room: RoomKey, now: Instant) -> impl Iterator<Item = &str> {
        self.watches.get(&room).into_iter().flat_map(move |watch| watch.suspects(now))
    }

    /// Takes the nicknames that a newcomer could mention afresh.
    pub fn set_occupants<'a>(&mut self, room: RoomKey, nicks: impl IntoIterator<Item = &'a str>) {
        if let Some(evidence) = &mut self.evidence {
            evidence.forget_names(room);
        }
        nicks.into_iter().for_each(|nick| self.set_present(room, nick, true));
    }

    pub fn set_present(&mut self, room: RoomKey, nick: &str, is_present: bool) {
        self.evidence().set_present(room, nick, is_present);
    }

    /// Weighs a newcomer's text, and raises the shield if it must. Returns whether it is part of a wave.
    fn examine(&mut self, attempt: &Attempt, is_first: bool) -> bool {
        let &Attempt { reading, sender, now, date, .. } = attempt;
        let own_addresses = [attempt.account, attempt.room_address].map(|it| str::from_utf8(it).unwrap_or_default());
        let (text, finding) =
            self.evidence().examine(&reading.content, Post { sender, at: now, is_first }, own_addresses);
        let (account, wave) = (own_addresses[0].to_owned(), finding.as_ref().map(|finding| finding.mark));
        self.watch(own_addresses[1]).hear(Utterance { key: sender.account, account, at: now, text, wave });
        if let Some(finding) = finding {
            self.act_on(finding, own_addresses[1], now, date);
        }
        wave.is_some()
    }

    fn act_on(&mut self, Finding { mark, is_strong, senders }: Finding, room: &str, now: Instant, date: Duration) {
        let watch = self.watch(room);
        if watch.alarm.is_none() && !(is_strong && watch.is_overrun_by(&senders)) {
            return;
        }
        let suspects = watch.suspect(&senders, now);
        let alarm = self.raise(room, Trigger::Wave(mark), now, date);
        // What got through before the wave was known makes none of its accounts a regular.
        suspects.iter().for_each(|account| _ = alarm.set_aside.remove(account));
    }

    /// Or keeps it up.
    fn raise(&mut self, address: &str, cause: Trigger, now: Instant, date: Duration) -> &mut Alarm {
        let room = RoomKey::of(address.as_bytes());
        let set_aside =
            if self.alarm(room).is_none() { self.regulars.set_aside(room, date) } else { Default::default() };
        let alarm = self.watch(address).alarm.get_or_insert_with(|| Alarm::new(cause, set_aside, now));
        alarm.last_evidence = now;
        alarm
    }

    /// A newcomer's stanza, while the shield is up.
    fn keep_out(&mut self, attempt: &Attempt) -> Verdict {
        let reading = attempt.reading;
        match reading.route {
            Route::RoomMessage if !reading.content.body.is_empty() => Verdict::Hold(CAUSE),
            Route::Presence if reading.is_join => Verdict::Rewrite(Vec::new()),
            Route::Leave => Verdict::Rewrite(Vec::new()),
            // They show nobody anything, and a newcomer needs them to see avatars. The limits pace them.
            Route::Lookup | Route::Answer | Route::Bounce => Verdict::Pass,
            // Clients send these unasked, so an error would only puzzle.
            Route::Presence if attempt.holder.is_some() => Verdict::Drop,
            Route::RoomMessage | Route::PrivateMessage if reading.content.is_idle => Verdict::Drop,
            _ => Verdict::Refuse(self.turn_away(attempt.sender.room, self.mode(attempt.room), attempt.now)),
        }
    }

    /// Says why, and for how long.
    fn turn_away(&mut self, room: RoomKey, mode: Mode, now: Instant) -> Refusal {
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

    fn evidence(&mut self) -> &mut Evidence {
        self.evidence.get_or_insert_default()
    }
}
