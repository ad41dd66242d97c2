//! Account scope: each account has an allowance for each kind of act, under the room's ceiling and its line.

use std::time::Duration;

use super::bucket::{Buckets, Charge};
use super::ceiling::Ceiling;
use super::line::{Line, Queue, Waiter};
use super::strain::{Strain, Work};
use super::tariff::Tariff;
use super::{OVERACTIVE, TOO_FAST};
use crate::key::{RoomKey, SenderKey};
use crate::options::Reader;
use crate::reading::{Kind, Route};
use crate::rule::Attempt;
use crate::standing::Standing;
use crate::time::Instant;
use crate::verdict::{Refusal, Ticket, Verdict};

/// Past this, joins and changes of status wait for the loop to come round.
const MAX_STRAIN_FOR_A_TURN: Duration = Duration::from_millis(400);

/// Apart, so that what a client sends by itself never uses up what its user needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Act {
    Text,
    /// A message with something other than text.
    Reaction,
    /// A chat state, a marker or a receipt.
    Signal,
    PrivateText,
    Push,
    Join,
    Rename,
    Status,
}

impl Act {
    fn of(attempt: &Attempt) -> Option<Self> {
        let reading = attempt.reading;
        Some(match (reading.route, reading.content.kind) {
            (Route::RoomMessage | Route::PrivateMessage, Kind::Empty | Kind::Signal) => Self::Signal,
            (Route::RoomMessage | Route::PrivateMessage, Kind::Payload) => Self::Reaction,
            (Route::RoomMessage, _) => Self::Text,
            (Route::PrivateMessage, _) => Self::PrivateText,
            (Route::Push, _) => Self::Push,
            (Route::Presence, _) if reading.is_join => Self::Join,
            (Route::Presence, _) if attempt.holder.is_none() => Self::Rename,
            (Route::Presence, _) => Self::Status,
            _ => return None,
        })
    }

    fn price(self, attempt: &Attempt, tariff: &Tariff) -> Charge {
        match self {
            // Enough for a few devices on a bad connection, whatever the room's rate.
            Self::Join => Charge::paced(6, 0.1),
            _ => tariff.price(attempt, matches!(self, Self::Reaction | Self::Signal)),
        }
    }
}

/// What an act takes from the room, beside the account's own allowance.
#[derive(Clone, Copy)]
enum Toll {
    Free,
    Ceiling(Charge),
    Turn(Queue),
}

#[derive(Clone, Copy)]
struct Bill {
    sender: SenderKey,
    act: Act,
    price: Charge,
    toll: Toll,
}

#[derive(Default)]
pub struct AccountScope {
    allowances: Buckets<(SenderKey, Act)>,
    ceiling: Ceiling,
    pub line: Line,
    pub strain: Strain,
    /// What the last attempt takes, or has taken.
    bill: Option<Bill>,
}

impl AccountScope {
    pub fn configure(&mut self, options: &mut Reader) {
        self.ceiling.configure(options);
        self.line.configure(options);
    }

    pub fn judge(&mut self, attempt: &Attempt, tariff: &Tariff) -> Verdict {
        self.bill = None;
        let Some(act) = Act::of(attempt) else { return Verdict::Pass };
        let Attempt { reading, sender, now, .. } = *attempt;
        let price = act.price(attempt, tariff);
        let allowance = self.allowances.check((sender, act), price, now);
        let strain = |work| self.strain.of(sender.room, work, now);
        let toll = match (act, allowance) {
            (Act::Status, _) => Toll::Turn(Queue::Statuses),
            (_, Err(retry_at)) => return Verdict::Refuse(Refusal::too_soon("rate", retry_at, TOO_FAST)),
            (Act::Join, _) if matches!(attempt.standing, Standing::Newcomer | Standing::TimedOut) => {
                Toll::Turn(Queue::Newcomers)
            }
            (Act::Join, _) => Toll::Turn(Queue::Regulars),
            _ if attempt.is_held || matches!(reading.route, Route::PrivateMessage | Route::Push) => Toll::Free,
            _ => match self.ceiling.ask(attempt, act == Act::Signal, strain(Work::UnderTheCeiling)) {
                Ok(charge) => Toll::Ceiling(charge),
                Err(_) if act == Act::Signal => return Verdict::Drop,
                Err(retry_at) => return Verdict::Refuse(Refusal::too_soon("ceiling", retry_at, OVERACTIVE)),
            },
        };
        if let Toll::Turn(queue) = toll
            && (allowance.is_err()
                || strain(Work::InTurn) > MAX_STRAIN_FOR_A_TURN
                || !self.line.is_clear(sender.room, queue, now))
        {
            return self.delay(attempt, Waiter { sender, queue, price, ready_at: allowance.err().unwrap_or(now) });
        }
        self.bill = Some(Bill { sender, act, price, toll });
        Verdict::Pass
    }

    pub fn charge(&mut self, now: Instant) {
        let Some(Bill { sender, act, price, toll }) = self.bill else { return };
        self.allowances.take((sender, act), price, now);
        match toll {
            Toll::Free => {}
            Toll::Ceiling(charge) => {
                self.ceiling.take(sender.room, charge, now);
                self.strain.begin_broadcast(sender.room, Work::UnderTheCeiling, now);
            }
            Toll::Turn(queue) => {
                self.line.take_turn(sender.room, queue, now);
                self.strain.begin_broadcast(sender.room, Work::InTurn, now);
            }
        }
    }

    pub fn refund(&mut self) {
        let Some(Bill { sender, act, price, toll }) = self.bill.take() else { return };
        self.allowances.give_back((sender, act), price);
        match toll {
            Toll::Free => {}
            Toll::Ceiling(charge) => self.ceiling.give_back(sender.room, charge),
            Toll::Turn(queue) => self.line.give_back_turn(sender.room, queue),
        }
    }

    /// A change of status is paid for only now, as most that wait are replaced.
    pub fn due(&mut self, now: Instant) -> Vec<Ticket> {
        self.line.due(now, |&Waiter { sender, queue, price, .. }| {
            if queue == Queue::Statuses {
                self.allowances.check((sender, Act::Status), price, now)?;
                self.allowances.take((sender, Act::Status), price, now);
            }
            Ok(())
        })
    }

    pub fn refill(&mut self, room: RoomKey) {
        let (first, last) = room.senders().into_inner();
        self.allowances.refill((first, Act::Text)..=(last, Act::Status));
        self.ceiling.forget(room);
    }

    pub fn refill_all(&mut self) {
        (self.allowances, self.bill) = Default::default();
    }

    pub fn sweep(&mut self, now: Instant) -> bool {
        self.allowances.sweep(now) && self.ceiling.sweep(now) && self.line.sweep(now) && self.strain.sweep(now)
    }

    pub fn entries(&self) -> usize {
        self.allowances.entries() + self.ceiling.entries() + self.line.entries() + self.strain.entries()
    }

    /// A join is paid for at once, so that one account cannot fill the line.
    fn delay(&mut self, attempt: &Attempt, waiter: Waiter) -> Verdict {
        let ticket = self.line.enter(waiter, attempt.reading, attempt.now);
        if ticket.is_ok() && waiter.queue != Queue::Statuses {
            self.allowances.take((waiter.sender, Act::Join), waiter.price, attempt.now);
        }
        ticket.map_or_else(Verdict::Refuse, Verdict::Delay)
    }
}
