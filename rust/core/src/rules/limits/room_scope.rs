//! Room scope: a bucket for each lane, which all of a room's guests share.
//!
//! What an account takes is its *debt*, which it repays at its fair share of the rate. It is *restrained* if it takes
//! more while it owes over a whole bucket, or if it owes the most, and over half a bucket, when someone else is refused.
//! It then has one plain event whenever it owes nothing, and beyond that only what others leave over.

use std::time::Duration;

use super::rate_config::RateConfig;
use super::returns::Returns;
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
    repaid_at: Instant,
    restrained_until: Instant,
}

enum Bill {
    /// With the share as it was before.
    Event(SenderKey, Lane, Charge, Share),
    Return(SenderKey),
}

#[derive(Default)]
pub struct RoomScope {
    buckets: Buckets<(RoomKey, Lane)>,
    shares: ExpiringMap<(SenderKey, Lane), Share>,
    /// Who owes each bucket the most, and until when.
    debtors: ExpiringMap<(RoomKey, Lane), (SenderKey, Instant)>,
    pub returns: Returns,
    /// What the last attempt takes, or has taken.
    bill: Option<Bill>,
}

impl RoomScope {
    pub fn judge(&mut self, attempt: &Attempt, config: &RateConfig) -> Verdict {
        let (Attempt { sender, now, .. }, lane) = (*attempt, attempt.reading.lane());
        self.bill = None;
        if lane == Lane::Side {
            return Verdict::Pass;
        }
        let price = config.price(attempt, lane == Lane::Textless);
        let share = self.shares.get(&(sender, lane)).copied().unwrap_or_default();
        let check = |charge| self.buckets.check((sender.room, lane), charge, now).map(|()| charge);
        let is_restrained = attempt.is_flooder || now < share.restrained_until;
        let has_turn = !attempt.is_flooder && share.repaid_at <= now && price.is_one_event();
        let outcome = match is_restrained {
            true if has_turn => check(price.of_leftovers()).or_else(|_| check(price)),
            true => check(price.of_leftovers()),
            false => check(price),
        };
        self.bill = Some(match outcome {
            Ok(charge) => Bill::Event(sender, lane, charge, share),
            Err(_) if self.returns.admits(attempt) => Bill::Return(sender),
            Err(retry_at) => {
                if !is_restrained {
                    self.blame(sender, lane, price, now);
                }
                return Verdict::Refuse(Refusal::too_soon("rate", retry_at, msg!("limit-overactive")));
            }
        });
        Verdict::Pass
    }

    pub fn charge(&mut self, now: Instant) {
        match self.bill {
            Some(Bill::Event(sender, lane, charge, mut share)) => {
                self.buckets.take((sender.room, lane), charge, now);
                let whole_bucket = charge.capacity() * SHARES;
                if share.repaid_at > now + whole_bucket {
                    share = Share { repaid_at: now + whole_bucket, restrained_until: now + RESTRAINT };
                }
                share.repaid_at = share.repaid_at.max(now) + charge.cost() * SHARES;
                self.shares.insert((sender, lane), share);
                let debtor = self.debtors.entry((sender.room, lane)).or_insert((sender, now));
                if share.repaid_at >= debtor.1 {
                    *debtor = (sender, share.repaid_at);
                }
            }
            Some(Bill::Return(sender)) => self.returns.charge(sender, now),
            None => {}
        }
    }

    pub fn refund(&mut self) {
        match self.bill.take() {
            Some(Bill::Event(sender, lane, charge, share)) => {
                self.buckets.give_back((sender.room, lane), charge);
                self.shares.insert((sender, lane), share);
                if let Some(debtor) = self.debtors.get_mut(&(sender.room, lane)).filter(|debtor| debtor.0 == sender) {
                    debtor.1 = share.repaid_at;
                }
            }
            Some(Bill::Return(sender)) => self.returns.refund(sender),
            None => {}
        }
    }

    pub fn refill(&mut self, room: RoomKey) {
        let (first, last) = room.senders().into_inner();
        self.buckets.refill((room, Lane::Main)..=(room, Lane::Side));
        self.debtors.remove_range((room, Lane::Main)..=(room, Lane::Side));
        self.shares.remove_range((first, Lane::Main)..=(last, Lane::Side));
    }

    pub fn refill_all(&mut self) {
        *self = Self { returns: std::mem::take(&mut self.returns), ..Self::default() };
    }

    pub fn prune(&mut self, now: Instant) -> bool {
        self.buckets.prune(now)
            && self.shares.prune(now, |_, share| share.repaid_at.max(share.restrained_until) <= now)
            && self.debtors.prune(now, |_, &(_, repaid_at)| repaid_at <= now)
            && self.returns.prune(now)
    }

    pub fn entries(&self) -> usize {
        self.buckets.entries() + self.shares.len() + self.debtors.len() + self.returns.entries()
    }

    fn blame(&mut self, refused: SenderKey, lane: Lane, price: Charge, now: Instant) {
        if let Some(&(debtor, repaid_at)) = self.debtors.get(&(refused.room, lane))
            && debtor != refused
            && repaid_at > now + price.capacity() * SHARES / 2
        {
            self.shares.entry((debtor, lane)).or_default().restrained_until = now + RESTRAINT;
        }
    }
}
