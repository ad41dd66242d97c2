//! Account scope: each account has an allowance for each kind of act, under the room's ceiling and its line.

use std::time::Duration;

use super::backlog::Backlog;
use super::busy_time::{BusyTime, Work};
use super::ceiling::{Admission, Ceiling, Load};
use super::line::{Line, Queue, Waiter};
use super::rate_config::RateConfig;
use crate::base::bucket::{Buckets, Charge};
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::reading::Kind;
use crate::checkpoint::rule::Attempt;
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{Refusal, Ticket, Verdict};
use crate::config::options::Reader;
use crate::msg;
use crate::xmpp::route::Route;

/// Past this, joins and changes of status wait.
const MAX_BUSY_TIME_FOR_A_TURN: Duration = Duration::from_millis(400);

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

    fn price(self, attempt: &Attempt, config: &RateConfig) -> Charge {
        match self {
            // Enough for a few devices on a bad connection, whatever the room's rate.
            Self::Join => Charge::paced(6, 0.1),
            _ => config.price(attempt, matches!(self, Self::Reaction | Self::Signal)),
        }
    }
}

/// What an act takes from the room, beside the account's own allowance.
#[derive(Clone, Copy)]
enum RoomCost {
    Free,
    Ceiling(Admission),
    Turn(Queue),
}

#[derive(Clone, Copy)]
struct Cost {
    sender: SenderKey,
    act: Act,
    price: Charge,
    room_cost: RoomCost,
}

#[derive(Default)]
pub struct AccountScope {
    allowances: Buckets<(SenderKey, Act)>,
    ceiling: Ceiling,
    pub line: Line,
    pub busy_time: BusyTime,
    pub backlog: Backlog,
    /// The place of the last attempt that was charged for, if that is a message which must wait.
    pub ticket: Option<Ticket>,
    /// What the last attempt takes, or has taken.
    last_cost: Option<Cost>,
}

impl AccountScope {
    pub fn configure(&mut self, options: &mut Reader) {
        self.ceiling.configure(options);
        self.line.configure(options);
    }

    pub fn judge(&mut self, attempt: &Attempt, config: &RateConfig) -> Verdict {
        self.last_cost = None;
        let Some(act) = Act::of(attempt) else { return Verdict::Pass };
        let Attempt { reading, sender, now, .. } = *attempt;
        let price = act.price(attempt, config);
        let allowance = self.allowances.check((sender, act), price, now);
        let room_cost = match (act, allowance) {
            (Act::Status, _) => RoomCost::Turn(Queue::Statuses),
            (_, Err(retry_at)) => return Verdict::Refuse(Refusal::too_soon("rate", retry_at, msg!("limit-too-fast"))),
            (Act::Join, _) if matches!(attempt.standing, Standing::Newcomer | Standing::TimedOut) => {
                RoomCost::Turn(Queue::Newcomers)
            }
            (Act::Join, _) => RoomCost::Turn(Queue::Regulars),
            _ if attempt.is_held || matches!(reading.route, Route::PrivateMessage | Route::Push) => RoomCost::Free,
            _ => match self.admit(attempt, act) {
                Ok(admission) => RoomCost::Ceiling(admission),
                Err(_) if act == Act::Signal => return Verdict::Drop,
                Err(refusal) => return Verdict::Refuse(refusal),
            },
        };
        if let RoomCost::Turn(queue) = room_cost
            && (allowance.is_err()
                || !has_time_for_a_turn(&self.busy_time, sender.room, now)
                || !self.line.is_clear(sender.room, queue, now))
        {
            return self.delay(attempt, Waiter { sender, queue, price, ready_at: allowance.err().unwrap_or(now) });
        }
        self.last_cost = Some(Cost { sender, act, price, room_cost });
        Verdict::Pass
    }

    pub fn charge(&mut self, &Attempt { reading, now, .. }: &Attempt) {
        let Some(Cost { sender, act, price, room_cost }) = self.last_cost else { return };
        self.allowances.take((sender, act), price, now);
        match room_cost {
            RoomCost::Free => {}
            RoomCost::Ceiling(Admission { charge, ready_at }) => {
                self.ceiling.take(sender.room, charge, now);
                let waiter = ready_at.map(|ready_at| Waiter { sender, queue: Queue::Messages, price, ready_at });
                self.ticket = waiter.map(|waiter| self.line.enter(waiter, reading));
                if self.ticket.is_none() {
                    self.begin_message(sender.room, now);
                }
            }
            RoomCost::Turn(queue) => {
                self.line.take_turn(sender.room, queue, now);
                self.busy_time.begin_broadcast(sender.room, Work::InTurn, now);
            }
        }
    }

    pub fn refund(&mut self) {
        let Some(Cost { sender, act, price, room_cost }) = self.last_cost.take() else { return };
        self.allowances.give_back((sender, act), price);
        match room_cost {
            RoomCost::Free => {}
            RoomCost::Ceiling(Admission { charge, .. }) => self.ceiling.give_back(sender.room, charge),
            RoomCost::Turn(queue) => self.line.give_back_turn(sender.room, queue),
        }
    }

    pub fn begin_message(&mut self, room: RoomKey, now: Instant) {
        self.busy_time.begin_broadcast(room, Work::UnderTheCeiling, now);
    }

    /// Presences count when they enter the backlog, so that joins cannot fill it and get messages refused.
    pub fn expect_presences(&mut self, room: RoomKey, count: usize, now: Instant) {
        self.busy_time.expect(room, Work::InTurn, self.backlog.time_for(count), now);
    }

    /// A change of status is paid for only now, as most that wait are replaced.
    pub fn due(&mut self, now: Instant) -> Vec<Ticket> {
        let may_move = |room, queue| queue == Queue::Messages || has_time_for_a_turn(&self.busy_time, room, now);
        self.line.due(now, may_move, |&Waiter { sender, queue, price, .. }| {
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
        (self.allowances, self.last_cost) = Default::default();
    }

    pub fn prune(&mut self, now: Instant) -> bool {
        self.allowances.prune(now) && self.ceiling.prune(now) && self.line.prune(now) && self.busy_time.prune(now)
    }

    pub fn entries(&self) -> usize {
        self.allowances.entries() + self.ceiling.entries() + self.line.entries() + self.busy_time.entries()
    }

    fn admit(&mut self, attempt: &Attempt, act: Act) -> Result<Admission, Refusal> {
        let (room, now) = (attempt.sender.room, attempt.now);
        let waiting = self.busy_time.next_broadcast(room) * self.line.len(room, Queue::Messages) as u32;
        let busy_time = self.busy_time.of(room, Work::UnderTheCeiling, now);
        let admission = self.ceiling.ask(
            attempt,
            act == Act::Signal,
            Load { busy_time, work_ahead: self.backlog.of(room) + waiting },
        );
        let mut admission =
            admission.map_err(|retry_at| Refusal::too_soon("ceiling", retry_at, msg!("limit-overactive")))?;
        if matches!(act, Act::Text | Act::Reaction) {
            admission.ready_at = admission.ready_at.max(self.line.end(room, Queue::Messages));
        }
        admission.ready_at.map_or(Ok(()), |_| self.line.has_room(Queue::Messages, attempt)).map(|()| admission)
    }

    /// A join is paid for at once, so that one account cannot fill the line.
    fn delay(&mut self, attempt: &Attempt, waiter: Waiter) -> Verdict {
        if let Err(refusal) = self.line.has_room(waiter.queue, attempt) {
            return Verdict::Refuse(refusal);
        }
        if waiter.queue != Queue::Statuses {
            self.allowances.take((waiter.sender, Act::Join), waiter.price, attempt.now);
        }
        Verdict::Delay(self.line.enter(waiter, attempt.reading))
    }
}

fn has_time_for_a_turn(busy_time: &BusyTime, room: RoomKey, now: Instant) -> bool {
    busy_time.of(room, Work::InTurn, now) <= MAX_BUSY_TIME_FOR_A_TURN
}
