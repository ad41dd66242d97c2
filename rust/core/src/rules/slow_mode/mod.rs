//! Slow mode (XEP-0500): the time that an account waits between two messages.

mod auto;
mod durations;
mod seconds;
mod setting;
mod timers;

pub use seconds::Seconds;

use std::time::Duration;

use self::durations::{Durations, Policy};
use self::timers::Timers;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::reading::{Kind, Retractable};
use crate::checkpoint::rule::{Attempt, Rule};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::config::options::Reader;
use crate::config::setting::{RoomData, Setting};
use crate::msg;
use crate::xmpp::route::Route;

pub const MODULE: &str = "muc_slow_mode";

/// How long after its timer has ended a message can still be retracted without waiting.
const RETRACTION_TIME: Duration = Duration::from_secs(10 * 60);

#[derive(Clone, Copy)]
enum Charge {
    /// Starts a timer of this duration.
    Message(Seconds),
    Retraction,
}

#[derive(Default)]
pub struct SlowMode {
    durations: Durations,
    timers: Timers,
    retractable: Retractable,
    /// What the last attempt costs, or has cost.
    last_charge: Option<(SenderKey, Charge)>,
}

impl SlowMode {
    /// Takes note of a room's own duration and its size. Returns whether the duration in force has changed.
    pub fn observe(&mut self, room: RoomKey, data: &dyn RoomData, occupants: usize, now: Instant) -> bool {
        let own = setting::own_duration(data);
        let has_changed = self.durations.observe(room, own, occupants);
        if has_changed {
            self.timers.set_duration(room, self.durations.in_force(room, own), now);
        }
        has_changed
    }

    /// How far occupants must be counted for [`observe`](Self::observe). Counting them all would slow each join.
    pub fn occupants_that_matter(&self) -> usize {
        if self.durations.policy.is_automatic() { usize::MAX } else { 1 }
    }
}

impl Rule for SlowMode {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        let before = std::mem::replace(&mut self.durations.policy, Policy::read(options));
        before != self.durations.policy
    }

    fn unload(&mut self) {
        self.durations.policy = Policy::default();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![self]
    }

    fn judge(&mut self, &Attempt { reading, sender, standing, room, is_held, now, .. }: &Attempt) -> Verdict {
        self.last_charge = None;
        if reading.route != Route::RoomMessage || reading.content.kind != Kind::Body || standing == Standing::Moderator
        {
            return Verdict::Pass;
        }
        let duration = self.durations.in_force(sender.room, setting::own_duration(room));
        self.timers.set_duration(sender.room, duration, now);
        if let Some(retraction) = &reading.content.retraction
            && duration > Seconds(0)
            && !is_held
            && self.retractable.has(sender, now)
        {
            self.last_charge = Some((sender, Charge::Retraction));
            return Verdict::Rewrite(retraction.payload());
        }
        if let Some(retry_at) = self.timers.end(sender, now) {
            let left = Seconds(retry_at.since(now).as_secs_f64().ceil() as u32);
            let text = msg!("slow-mode-too-soon", seconds = duration, left = left);
            return Verdict::Refuse(Refusal::too_soon("slow_mode", retry_at, text));
        }
        self.last_charge = (duration > Seconds(0)).then_some((sender, Charge::Message(duration)));
        Verdict::Pass
    }

    fn charge(&mut self, attempt: &Attempt) {
        match self.last_charge {
            Some((sender, Charge::Message(duration))) => {
                self.timers.start(sender, duration, attempt.now);
                self.retractable.add(sender, Duration::from(duration) + RETRACTION_TIME, attempt.now);
            }
            Some((sender, Charge::Retraction)) => self.retractable.take(sender),
            None => {}
        }
    }

    fn refund(&mut self) {
        if let Some((sender, Charge::Message(_))) = self.last_charge.take() {
            self.timers.cancel(sender);
            self.retractable.take(sender);
        }
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.timers.prune(now) && self.retractable.prune(now)
    }

    fn forget(&mut self, room: RoomKey) {
        self.durations.forget(room);
        self.timers.forget(room);
    }

    fn entries(&self) -> usize {
        self.timers.entries()
    }
}
