//! The most that a room broadcasts for its guests, which protects the process.
//!
//! It is one bucket. A message that finds it empty, or the room busy, waits. Each sender may use only a part of that
//! wait, their *depth*. So as it fills, chat states go first, then newcomers, then regulars, and among each of those
//! whoever has had most to say.

use std::time::Duration;

use crate::base::bucket::{Buckets, Charge, refill_time};
use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::reading::Reading;
use crate::checkpoint::rule::Attempt;
use crate::checkpoint::standing::Standing;
use crate::config::options::{Reader, parse};
use crate::xmpp::route::Route;

/// How many seconds' worth may come at once. A stream's chat has 35 messages in its wildest second.
const BURST: Duration = Duration::from_secs(3);

/// The longest that a message is expected to wait, in the line or in the room's backlog.
const MAX_WAIT: Duration = Duration::from_secs(4);

/// The longest that a room broadcasts at a stretch.
const MAX_BUSY_TIME: Duration = Duration::from_millis(600);

/// For whoever has had most to say, and for whoever has said nothing.
const SIGNAL_DEPTH: f64 = 0.15;
const NEWCOMER_DEPTHS: (f64, f64) = (0.2, 0.4);
const REGULAR_DEPTHS: (f64, f64) = (0.4, 1.0);

/// Someone with this many recent messages is halfway between those two depths.
const TALKATIVE: f64 = 5.0;
const HALF_LIFE: Duration = Duration::from_secs(20);
const FORGOTTEN_AFTER: Duration = Duration::from_secs(120);

/// Prosody copies and serialises a stanza for each recipient, and markup costs it more than text.
const TEXT_BYTES_AN_EVENT: usize = 4096;
const PAYLOAD_BYTES_AN_EVENT: usize = 1024;

/// How much an account has asked to say. What the ceiling turned away counts too: among hundreds who keep trying,
/// each gets less through than an ordinary talker.
#[derive(Default)]
struct Activity {
    messages: f64,
    at: Instant,
}

/// What a room has to do.
pub struct Load {
    pub busy_time: Duration,
    /// How long its backlog and the messages in its line will take.
    pub work_ahead: Duration,
}

/// What an attempt takes from the bucket, and when it may go out.
#[derive(Clone, Copy)]
pub struct Admission {
    pub charge: Charge,
    /// `None` for at once.
    pub ready_at: Option<Instant>,
}

#[derive(Default)]
pub struct Ceiling {
    rate: f64,
    buckets: Buckets<RoomKey>,
    activity: ExpiringMap<SenderKey, Activity>,
}

impl Ceiling {
    pub fn configure(&mut self, options: &mut Reader) {
        self.rate = options.read("muc_room_event_ceiling", 15, parse::number(0.1..=1e9));
    }

    /// The error is when there could be room for it.
    pub fn ask(&mut self, attempt: &Attempt, is_signal: bool, load: Load) -> Result<Admission, Instant> {
        let (events, now) = (weight(attempt.reading), attempt.now);
        let depth = if is_signal { SIGNAL_DEPTH } else { self.depth(attempt, events) };
        let (cost, max_wait) = (refill_time(events, self.rate), MAX_WAIT.mul_f64(depth));
        let can_wait = !is_signal && attempt.reading.route == Route::RoomMessage;
        let is_busy = load.busy_time > MAX_BUSY_TIME.mul_f64(depth);
        if load.work_ahead > max_wait || (is_busy && !can_wait) {
            return Err(now + cost);
        }
        let capacity = match (can_wait, is_signal) {
            (true, _) => BURST,
            (_, true) => BURST.mul_f64(depth),
            // A change of nickname passes wherever a message would have been let wait.
            _ => BURST + max_wait,
        };
        let charge = Charge::new(cost, cost, capacity);
        match self.buckets.check(attempt.sender.room, charge, now) {
            Ok(()) => Ok(Admission { charge, ready_at: is_busy.then_some(now) }),
            Err(ready_at) if !can_wait => Err(ready_at),
            Err(ready_at) if ready_at > now + max_wait => Err(ready_at.saturating_sub(max_wait)),
            Err(ready_at) => Ok(Admission { charge, ready_at: Some(ready_at) }),
        }
    }

    pub fn take(&mut self, room: RoomKey, charge: Charge, now: Instant) {
        self.buckets.take(room, charge, now);
    }

    pub fn give_back(&mut self, room: RoomKey, charge: Charge) {
        self.buckets.give_back(room, charge);
    }

    pub fn forget(&mut self, room: RoomKey) {
        self.buckets.refill(room..=room);
        self.activity.remove_range(room.senders());
    }

    pub fn prune(&mut self, now: Instant) -> bool {
        self.buckets.prune(now) && self.activity.prune(now, |_, activity| activity.at + FORGOTTEN_AFTER <= now)
    }

    pub fn entries(&self) -> usize {
        self.buckets.entries() + self.activity.len()
    }

    /// Notes what the sender asks to say, and returns their depth.
    fn depth(&mut self, &Attempt { sender, standing, now, .. }: &Attempt, events: f64) -> f64 {
        let activity = self.activity.entry(sender).or_default();
        let recent = activity.messages * (-now.since(activity.at).div_duration_f64(HALF_LIFE)).exp2();
        *activity = Activity { messages: recent + events, at: now };
        let (least, most) = if standing >= Standing::Guest { REGULAR_DEPTHS } else { NEWCOMER_DEPTHS };
        least + (most - least) * TALKATIVE / (TALKATIVE + recent)
    }
}

fn weight(Reading { route, content, .. }: &Reading) -> f64 {
    // A change of nickname goes out as two presences.
    let stanzas = if *route == Route::Presence { 2 } else { 1 };
    (stanzas + content.text.bytes / TEXT_BYTES_AN_EVENT + content.payload_bytes / PAYLOAD_BYTES_AN_EVENT) as f64
}
