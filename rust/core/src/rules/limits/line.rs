//! Joins, changes of status and messages that wait for their turn. Lua keeps each stanza, under its ticket.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use crate::base::bucket::{Buckets, Charge};
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::reading::{Kind, Reading};
use crate::checkpoint::rule::Attempt;
use crate::checkpoint::verdict::{Refusal, Ticket};
use crate::config::options::{Reader, parse};
use crate::msg;
use crate::xmpp::route::Route;

/// How many seconds' worth of joins or changes of status may come at once.
const BURST_SECONDS: f64 = 2.0;
const NEWCOMERS_A_SECOND: f64 = 2.0;
const STATUSES_A_SECOND: f64 = 5.0;

/// What waits in all of a component's rooms together. Newcomers and messages have half of it.
const MAX_BYTES: usize = 32 << 20;
/// Stands for the tables that hold a stanza.
const OVERHEAD_BYTES: usize = 1024;
/// What one device may send behind its join.
const MAX_FOLLOWERS: usize = 10;
const MAX_FOLLOWING_BYTES: usize = 32 << 10;

/// Each room has one of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Queue {
    Regulars,
    /// Their joins take the turns that no regular wants, and only some of those.
    Newcomers,
    Statuses,
    /// The ceiling has said when each is ready.
    Messages,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Pace {
    Joins,
    Newcomers,
    Statuses,
}

impl Queue {
    fn paces(self) -> &'static [Pace] {
        match self {
            Self::Regulars => &[Pace::Joins],
            Self::Newcomers => &[Pace::Joins, Pace::Newcomers],
            Self::Statuses => &[Pace::Statuses],
            Self::Messages => &[],
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Waiter {
    pub sender: SenderKey,
    pub queue: Queue,
    /// What it costs the sender's own allowance.
    pub price: Charge,
    /// Its place in the order. It has no turn before then.
    pub ready_at: Instant,
}

struct Place {
    waiter: Waiter,
    bytes: usize,
    followers: usize,
    following_bytes: usize,
}

/// What becomes of a further stanza from a device that waits.
#[derive(Debug, PartialEq, Eq)]
pub enum FollowUp {
    /// It is judged now, like any other.
    Proceeds,
    /// The same, and the wait is over.
    Leaves,
    /// It is judged when the join has had its turn.
    Follows,
    Refused(Refusal),
}

#[derive(Default)]
pub struct Line {
    /// Whether all who wait are due, as the limits no longer want a line.
    pub(super) is_open: bool,
    join_rate: f64,
    max_joins: usize,
    places: BTreeMap<Ticket, Place>,
    queues: BTreeMap<(RoomKey, Queue), BTreeSet<(Instant, Ticket)>>,
    turns: Buckets<(RoomKey, Pace)>,
    bytes: usize,
    issued: u64,
}

impl Line {
    /// For a device that has been given a second ticket. Returns the one that it keeps: in the same queue, the first.
    pub fn merge(&mut self, first: Ticket, second: Ticket) -> Ticket {
        let queue = |ticket| self.places.get(ticket).map(|place| place.waiter.queue);
        let (kept, dropped) = if queue(&first) == queue(&second) { (first, second) } else { (second, first) };
        if let Some(dropped) = self.remove(dropped)
            && let Some(place) = self.places.get_mut(&kept)
        {
            let bytes = if kept == first { dropped.bytes } else { place.bytes };
            self.bytes = self.bytes - place.bytes + bytes + dropped.following_bytes;
            place.bytes = bytes;
            place.followers += dropped.followers;
            place.following_bytes += dropped.following_bytes;
        }
        kept
    }

    pub fn cancel(&mut self, ticket: Ticket) {
        self.remove(ticket);
    }

    /// `is_inside` tells whether the device is in the room already.
    pub fn follow(&mut self, ticket: Ticket, reading: &Reading, is_inside: bool) -> FollowUp {
        let Some(place) = self.places.get_mut(&ticket) else { return FollowUp::Proceeds };
        let needs_the_join = match reading.route {
            Route::Leave => return FollowUp::Leaves,
            _ if place.waiter.queue == Queue::Statuses => false,
            Route::Presence => !reading.is_join,
            Route::Bounce | Route::Answer | Route::Decline | Route::Other => false,
            _ => !is_inside,
        };
        if !needs_the_join {
            return FollowUp::Proceeds;
        }
        let bytes = weigh(reading);
        if place.followers >= MAX_FOLLOWERS
            || place.following_bytes + bytes > MAX_FOLLOWING_BYTES
            || self.bytes + bytes > MAX_BYTES / 2
        {
            let refusal = Refusal::new("wait", "resource-constraint", msg!("limit-still-waiting"));
            // Clients would take an error for a presence as the answer to their join.
            let is_quiet = reading.route == Route::Presence || reading.content.kind == Kind::Signal;
            return FollowUp::Refused(Refusal { is_quiet, ..refusal });
        }
        place.followers += 1;
        place.following_bytes += bytes;
        self.bytes += bytes;
        FollowUp::Follows
    }

    pub(super) fn configure(&mut self, options: &mut Reader) {
        let rate = options.read("muc_room_join_rate", 10, parse::number(0.001..=1e6));
        if std::mem::replace(&mut self.join_rate, rate) != rate {
            self.turns = Buckets::default();
        }
        self.max_joins = options.read("muc_max_waiting_joins", 3000, parse::count(0..=usize::MAX));
    }

    /// Whether one more may go ahead without waiting.
    pub(super) fn is_clear(&self, room: RoomKey, queue: Queue, now: Instant) -> bool {
        self.first_ready(room, queue, now).is_none() && self.has_turn(room, queue, now)
    }

    pub(super) fn len(&self, room: RoomKey, queue: Queue) -> usize {
        self.queues.get(&(room, queue)).map_or(0, BTreeSet::len)
    }

    /// When the last of those who wait is ready.
    pub(super) fn end(&self, room: RoomKey, queue: Queue) -> Option<Instant> {
        self.queues.get(&(room, queue))?.last().map(|&(ready_at, _)| ready_at)
    }

    pub(super) fn has_room(&self, queue: Queue, attempt: &Attempt) -> Result<(), Refusal> {
        let max_bytes = if matches!(queue, Queue::Newcomers | Queue::Messages) { MAX_BYTES / 2 } else { MAX_BYTES };
        // Each device in the room has at most one change of status waiting, and the ceiling bounds messages.
        let is_join = matches!(queue, Queue::Regulars | Queue::Newcomers);
        if (is_join && self.len(attempt.sender.room, queue) >= self.max_joins)
            || self.bytes + weigh(attempt.reading) > max_bytes
        {
            return Err(Refusal::too_soon("full_line", attempt.now + Duration::from_secs(1), msg!("limit-line-full")));
        }
        Ok(())
    }

    pub(super) fn enter(&mut self, waiter: Waiter, reading: &Reading) -> Ticket {
        self.issued += 1;
        let ticket = Ticket(self.issued);
        self.insert(ticket, Place { waiter, bytes: weigh(reading), followers: 0, following_bytes: 0 });
        ticket
    }

    /// Takes out at most one from each queue that `may_move`, so that other work runs in between. `pay` may put one off
    /// until later.
    pub(super) fn due(
        &mut self,
        now: Instant,
        may_move: impl Fn(RoomKey, Queue) -> bool,
        mut pay: impl FnMut(&Waiter) -> Result<(), Instant>,
    ) -> Vec<Ticket> {
        if self.is_open {
            return self.places.keys().next().copied().inspect(|&ticket| self.cancel(ticket)).into_iter().collect();
        }
        let mut due = Vec::new();
        for (room, queue) in Vec::from_iter(self.queues.keys().copied().filter(|&(room, queue)| may_move(room, queue)))
        {
            while self.has_turn(room, queue, now)
                && let Some(ticket) = self.first_ready(room, queue, now)
                && let Some(place) = self.remove(ticket)
            {
                let Err(ready_at) = pay(&place.waiter) else {
                    self.take_turn(room, queue, now);
                    due.push(ticket);
                    break;
                };
                self.insert(ticket, Place { waiter: Waiter { ready_at, ..place.waiter }, ..place });
            }
        }
        due
    }

    pub(super) fn take_turn(&mut self, room: RoomKey, queue: Queue, now: Instant) {
        queue.paces().iter().for_each(|&pace| self.turns.take((room, pace), self.turn(pace), now));
    }

    pub(super) fn give_back_turn(&mut self, room: RoomKey, queue: Queue) {
        queue.paces().iter().for_each(|&pace| self.turns.give_back((room, pace), self.turn(pace)));
    }

    pub(super) fn prune(&mut self, now: Instant) -> bool {
        self.turns.prune(now)
    }

    pub(super) fn entries(&self) -> usize {
        self.places.len() + self.turns.entries()
    }

    fn turn(&self, pace: Pace) -> Charge {
        let rate = match pace {
            Pace::Joins => self.join_rate,
            Pace::Newcomers => NEWCOMERS_A_SECOND,
            Pace::Statuses => STATUSES_A_SECOND,
        };
        Charge::paced((rate * BURST_SECONDS) as u32, rate)
    }

    fn has_turn(&self, room: RoomKey, queue: Queue, now: Instant) -> bool {
        let gives_way = queue == Queue::Newcomers && self.queues.contains_key(&(room, Queue::Regulars));
        let is_in_pace = |&pace| self.turns.check((room, pace), self.turn(pace), now).is_ok();
        !gives_way && queue.paces().iter().all(is_in_pace)
    }

    fn first_ready(&self, room: RoomKey, queue: Queue, now: Instant) -> Option<Ticket> {
        let &(ready_at, ticket) = self.queues.get(&(room, queue))?.first()?;
        (ready_at <= now).then_some(ticket)
    }

    fn insert(&mut self, ticket: Ticket, place: Place) {
        let Waiter { sender, queue, ready_at, .. } = place.waiter;
        self.queues.entry((sender.room, queue)).or_default().insert((ready_at, ticket));
        self.bytes += place.bytes + place.following_bytes;
        self.places.insert(ticket, place);
    }

    fn remove(&mut self, ticket: Ticket) -> Option<Place> {
        let place = self.places.remove(&ticket)?;
        self.bytes -= place.bytes + place.following_bytes;
        let key = (place.waiter.sender.room, place.waiter.queue);
        let queue = self.queues.get_mut(&key)?;
        queue.remove(&(place.waiter.ready_at, ticket));
        if queue.is_empty() {
            self.queues.remove(&key);
        }
        Some(place)
    }
}

/// A message's text may come twice, the second time formatted.
fn weigh(reading: &Reading) -> usize {
    OVERHEAD_BYTES + 2 * reading.content.text.bytes + reading.content.payload_bytes
}
