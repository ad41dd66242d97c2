//! The one verdict of the limits and slow mode together.

mod event;
mod floods;
mod refusal;
mod tally;
#[cfg(test)]
mod tests;

pub use event::{Attempt, Event, Standing};
pub use refusal::{Reason, Refusal};
pub use tally::Tally;

use self::floods::Floods;
use crate::key::{Keys, RoomKey, SenderKey};
use crate::limits::{Bucket, Charge, Lane, Limits};
use crate::options::{Reader, parse};
use crate::slow_mode::{Durations, Policy, Seconds, Timers};
use crate::stanza::content::{Content, Kind};
use crate::stanza::{Element, Route, room_and_account};
use crate::sweep::SweptMap;
use crate::time::Instant;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    ignores_floods: bool,
}

impl Options {
    pub fn read(reader: &mut Reader) -> Self {
        Self { ignores_floods: reader.read("muc_guard_ignore_floods", false, parse::flag) }
    }
}

/// What an admitted event took.
#[derive(Clone, Copy)]
struct Receipt {
    sender: SenderKey,
    charge: Option<(Lane, Charge)>,
    started_timer: bool,
}

/// The state of one component.
#[derive(Default)]
pub struct Gate {
    pub options: Options,
    pub tally: Tally,
    keys: Keys,
    limits: Option<Limits>,
    buckets: SweptMap<(RoomKey, Lane), Bucket>,
    durations: Durations,
    timers: Timers,
    floods: Floods,
    last_receipt: Option<Receipt>,
    /// Which table [`prune`](Self::prune) is at.
    pruning: usize,
}

impl Gate {
    /// `None` turns the limits off.
    pub fn set_limits(&mut self, limits: Option<Limits>) {
        if self.limits == limits {
            return;
        }
        if !self.limits.as_ref().zip(limits.as_ref()).is_some_and(|(old, new)| old.share_buckets_with(new)) {
            self.buckets.clear();
        }
        self.floods = Floods::default();
        self.limits = limits;
    }

    /// Returns whether the policy changed.
    pub fn set_slow_mode(&mut self, policy: Policy) -> bool {
        let is_new = self.durations.policy != policy;
        if is_new {
            self.floods = Floods::default();
            self.durations.policy = policy;
        }
        is_new
    }

    pub fn slow_mode_policy(&self) -> &Policy {
        &self.durations.policy
    }

    /// Admits the attempt and charges for it, or refuses it and charges nothing.
    pub fn check(&mut self, attempt: &Attempt, now: Instant) -> Result<(), Refusal> {
        let sender = self.keys.sender(attempt.room, attempt.account);
        let reason = match self.admit(sender, attempt, now) {
            Ok(receipt) => {
                self.last_receipt = Some(receipt);
                return Ok(());
            }
            Err(reason) => reason,
        };
        let event = &attempt.event;
        self.tally.count(reason, sender, attempt.room, attempt.account);
        let is_sustained = self.floods.strike(sender, Lane::of(event), event.route(), reason, now);
        let is_signal = event.content().is_some_and(|content| content.kind == Kind::Signal);
        let is_quiet = is_signal || (is_sustained && self.options.ignores_floods);
        Err(Refusal { reason, is_quiet, is_sustained, at: now })
    }

    /// Undoes the last admission, for a stanza that something else then refused.
    pub fn refund(&mut self) {
        let Some(Receipt { sender, charge, started_timer }) = self.last_receipt.take() else { return };
        if let Some((lane, charge)) = charge
            && let Some(bucket) = self.buckets.get_mut(&(sender.room, lane))
        {
            bucket.give_back(charge);
        }
        if started_timer {
            self.timers.cancel(sender);
        }
    }

    /// Refuses more of a sustained flood from the stanza alone. All else is left to [`check`](Self::check).
    pub fn check_early(&mut self, stanza: &mut impl Element, now: Instant) -> Result<(), Refusal> {
        let route = Route::of(stanza);
        if route != Route::Presence && Content::of(stanza).kind != Kind::Body {
            return Ok(());
        }
        let (room, account) = room_and_account(stanza);
        let sender = self.keys.sender(room, account);
        let Some(reason) = self.floods.repeat(sender, route, now) else { return Ok(()) };
        self.tally.count(reason, sender, room, account);
        Err(Refusal { reason, is_quiet: self.options.ignores_floods, is_sustained: true, at: now })
    }

    /// While this is false, [`check_early`](Self::check_early) refuses nothing.
    pub fn is_flooded(&self, now: Instant) -> bool {
        self.floods.has_verdicts(now)
    }

    /// For when an account's affiliation or role has changed.
    pub fn reconsider(&mut self, room: &[u8], account: &[u8]) {
        self.floods.reconsider(self.keys.sender(room, account));
    }

    pub fn slow_mode_in_force(&self, room: &[u8], own: Option<Seconds>) -> Seconds {
        self.durations.in_force(self.keys.room(room), own)
    }

    /// Takes note of a room's own duration and its size. Returns whether the duration in force has changed.
    pub fn observe_room(&mut self, room: &[u8], own: Option<Seconds>, occupants: usize, now: Instant) -> bool {
        let room = self.keys.room(room);
        let has_changed = self.durations.observe(room, own, occupants);
        if has_changed {
            self.timers.set_duration(room, self.durations.in_force(room, own), now);
            self.floods.reconsider_room(room);
        }
        has_changed
    }

    pub fn forget_room(&mut self, room: &[u8]) {
        let room = self.keys.room(room);
        for lane in Lane::ALL {
            self.buckets.remove(&(room, lane));
        }
        self.durations.forget(room);
        self.timers.forget(room);
        self.floods.forget(room);
    }

    /// Takes one short step of freeing what has expired. Returns whether that completed a pass.
    pub fn prune(&mut self, now: Instant) -> bool {
        let tables: [fn(&mut Self, Instant) -> bool; 4] = [
            |gate, now| gate.buckets.sweep(|_, bucket| bucket.is_full(now)),
            |gate, now| gate.timers.sweep_accounts(now),
            |gate, now| gate.timers.sweep_rooms(now),
            |gate, now| gate.floods.sweep(now),
        ];
        while let Some(sweep) = tables.get(self.pruning) {
            if !sweep(self, now) {
                return false;
            }
            self.pruning += 1;
        }
        self.pruning = 0;
        true
    }

    /// How many buckets, timers and records of refusal are held.
    pub fn entries(&self) -> usize {
        self.buckets.len() + self.timers.entries() + self.floods.entries()
    }

    fn admit(&mut self, sender: SenderKey, attempt: &Attempt, now: Instant) -> Result<Receipt, Reason> {
        let Attempt { standing, event, .. } = attempt;
        let limits = self.limits.as_ref().filter(|limits| !standing.escapes_limits && limits.cover(event));
        if let Some(limits) = limits {
            limits.check_size(event)?;
        }

        let mut duration = Seconds(0);
        if let Event::RoomMessage { content, slow_mode } = event
            && content.kind == Kind::Body
            && !standing.escapes_slow_mode
        {
            duration = self.durations.in_force(sender.room, *slow_mode);
            self.timers.set_duration(sender.room, duration, now);
            if let Some(retry_at) = self.timers.end(sender, now) {
                return Err(Reason::SlowMode { duration, retry_at });
            }
        }

        let lane = Lane::of(event);
        let charge = limits.map(|limits| limits.charge(event, self.floods.is_flooder(sender, lane, now)));
        if let Some(charge) = charge {
            let bucket = self.buckets.entry((sender.room, lane)).or_default();
            bucket.take(charge, now).map_err(|retry_at| Reason::Rate { retry_at })?;
        }

        let started_timer = duration > Seconds(0);
        if started_timer {
            self.timers.start(sender, duration, now);
        }
        Ok(Receipt { sender, charge: charge.map(|charge| (lane, charge)), started_timer })
    }
}
