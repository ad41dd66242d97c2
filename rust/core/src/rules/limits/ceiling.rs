//! The most that a room broadcasts for its guests, which protects the process.
//!
//! It is one bucket, and each sender may draw it down only to a *depth* of their own. So as it empties, chat states go
//! first, then newcomers, then regulars, and among each of those whoever has had most to say. The same depths
//! apply to the time for which the room may hold up the process.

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

/// The longest that a room broadcasts at a stretch. A crowd that keeps trying has about half of it.
const MAX_BUSY_TIME: Duration = Duration::from_millis(600);

/// As parts of the bucket: for whoever has had most to say, and for whoever has said nothing.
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

    /// What to take if there is room for it, or else when there could be.
    pub fn ask(&mut self, attempt: &Attempt, is_signal: bool, busy_time: Duration) -> Result<Charge, Instant> {
        let events = weight(attempt.reading);
        let depth = if is_signal { SIGNAL_DEPTH } else { self.depth(attempt, events) };
        let cost = refill_time(events, self.rate);
        if busy_time > MAX_BUSY_TIME.mul_f64(depth) {
            return Err(attempt.now + cost);
        }
        let charge = Charge::new(cost, cost, BURST.mul_f64(depth));
        self.buckets.check(attempt.sender.room, charge, attempt.now).map(|()| charge)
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
