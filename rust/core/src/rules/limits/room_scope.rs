//! Room scope: a bucket for each lane, which all of a room's guests share.
//!
//! What an account takes is its *usage*, which drains at its fair share of the rate. It is *restrained* if it takes
//! more while its usage is over a whole bucket, or is the highest and over half a bucket when someone else is refused.
//! It then has one plain event whenever its usage is nil, and beyond that only what others leave over.

use std::time::Duration;

use super::rate_config::RateConfig;
use super::rejoins::Rejoins;
use crate::base::bucket::{Buckets, Charge};
use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::reading::Lane;
use crate::checkpoint::rule::Attempt;
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::msg;

/// An account's fair share is the rate divided by this.
const SHARES: u32 = 2;
/// So long that well-timed bursts cost someone who writes every 10 seconds under one message in 20.
const RESTRAINT: Duration = Duration::from_secs(5 * 60);

#[derive(Clone, Copy, Default)]
struct Share {
    drained_at: Instant,
    restrained_until: Instant,
}

enum Cost {
    /// With the share as it was before.
    Event(SenderKey, Lane, Charge, Share),
    Rejoin(SenderKey),
}

#[derive(Default)]
pub struct RoomScope {
    buckets: Buckets<(RoomKey, Lane)>,
    shares: ExpiringMap<(SenderKey, Lane), Share>,
    /// Whose usage of each bucket is highest, and when that will have drained.
    top_senders: ExpiringMap<(RoomKey, Lane), (SenderKey, Instant)>,
    pub rejoins: Rejoins,
    /// What the last attempt takes, or has taken.
    last_cost: Option<Cost>,
}

impl RoomScope {
    pub fn judge(&mut self, attempt: &Attempt, config: &RateConfig) -> Verdict {
        let (Attempt { sender, now, .. }, lane) = (*attempt, attempt.reading.lane());
        self.last_cost = None;
        if lane == Lane::Side {
            return Verdict::Pass;
        }
        let price = config.price(attempt, lane == Lane::Textless);
        let share = self.shares.get(&(sender, lane)).copied().unwrap_or_default();
        let check = |charge| self.buckets.check((sender.room, lane), charge, now).map(|()| charge);
        let is_restrained = attempt.is_flooder || now < share.restrained_until;
        let has_turn = !attempt.is_flooder && share.drained_at <= now && price.is_one_event();
        let outcome = match is_restrained {
            true if has_turn => check(price.of_leftovers()).or_else(|_| check(price)),
            true => check(price.of_leftovers()),
            false => check(price),
        };
        self.last_cost = Some(match outcome {
            Ok(charge) => Cost::Event(sender, lane, charge, share),
            Err(_) if self.rejoins.admits(attempt) => Cost::Rejoin(sender),
            Err(retry_at) => {
                if !is_restrained {
                    self.restrain_top_sender(sender, lane, price, now);
                }
                return Verdict::Refuse(Refusal::too_soon("rate", retry_at, msg!("limit-overactive")));
            }
        });
        Verdict::Pass
    }

    pub fn charge(&mut self, now: Instant) {
        match self.last_cost {
            Some(Cost::Event(sender, lane, charge, mut share)) => {
                self.buckets.take((sender.room, lane), charge, now);
                let whole_bucket = charge.capacity() * SHARES;
                if share.drained_at > now + whole_bucket {
                    share = Share { drained_at: now + whole_bucket, restrained_until: now + RESTRAINT };
                }
                share.drained_at = share.drained_at.max(now) + charge.cost() * SHARES;
                self.shares.insert((sender, lane), share);
                let top_sender = self.top_senders.entry((sender.room, lane)).or_insert((sender, now));
                if share.drained_at >= top_sender.1 {
                    *top_sender = (sender, share.drained_at);
                }
            }
            Some(Cost::Rejoin(sender)) => self.rejoins.charge(sender, now),
            None => {}
        }
    }

    pub fn refund(&mut self) {
        match self.last_cost.take() {
            Some(Cost::Event(sender, lane, charge, share)) => {
                self.buckets.give_back((sender.room, lane), charge);
                self.shares.insert((sender, lane), share);
                if let Some(top_sender) =
                    self.top_senders.get_mut(&(sender.room, lane)).filter(|top_sender| top_sender.0 == sender)
                {
                    top_sender.1 = share.drained_at;
                }
            }
            Some(Cost::Rejoin(sender)) => self.rejoins.refund(sender),
            None => {}
        }
    }

    pub fn refill(&mut self, room: RoomKey) {
        let (first, last) = room.senders().into_inner();
        self.buckets.refill((room, Lane::Main)..=(room, Lane::Side));
        self.top_senders.remove_range((room, Lane::Main)..=(room, Lane::Side));
        self.shares.remove_range((first, Lane::Main)..=(last, Lane::Side));
    }

    pub fn refill_all(&mut self) {
        *self = Self { rejoins: std::mem::take(&mut self.rejoins), ..Self::default() };
    }

    pub fn prune(&mut self, now: Instant) -> bool {
        self.buckets.prune(now)
            && self.shares.prune(now, |_, share| share.drained_at.max(share.restrained_until) <= now)
            && self.top_senders.prune(now, |_, &mut (_, drained_at)| drained_at <= now)
            && self.rejoins.prune(now)
    }

    pub fn entries(&self) -> usize {
        self.buckets.entries() + self.shares.len() + self.top_senders.len() + self.rejoins.entries()
    }

    fn restrain_top_sender(&mut self, refused: SenderKey, lane: Lane, price: Charge, now: Instant) {
        if let Some(&(top_sender, drained_at)) = self.top_senders.get(&(refused.room, lane))
            && top_sender != refused
            && drained_at > now + price.capacity() * SHARES / 2
        {
            self.shares.entry((top_sender, lane)).or_default().restrained_until = now + RESTRAINT;
        }
    }
}
