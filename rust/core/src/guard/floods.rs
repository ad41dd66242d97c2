//! Who keeps being refused.
//!
//! A *flooder* has been refused several times lately, and gets only what others leave in the bucket.
//! A *sustained* flood is far beyond what a person types, and is refused before Prosody looks at it.

use std::ops::RangeInclusive;
use std::time::Duration;

use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::reading::Lane;
use crate::checkpoint::verdict::Refusal;
use crate::messages::Language;
use crate::xmpp::route::Route;

/// Each refusal is a strike, and strikes wear off one after another.
const STRIKE_LIFE: Duration = Duration::from_secs(10);
const FLOODER_STRIKES: u32 = 5;
const MAX_STRIKES: u32 = 7;

/// A flood is sustained after this many refusals, with no pause as long as [`STREAK_PAUSE`].
const SUSTAINED_STREAK: u8 = 20;
const STREAK_PAUSE: Duration = Duration::from_secs(1);

/// How long a refusal is repeated without a look at the room, whose settings may change unannounced.
const VERDICT_LIFE: Duration = Duration::from_millis(250);

/// Past this, further accounts go unrecorded until some are pruned.
const MAX_RECORDS: usize = 50_000;

#[derive(Default)]
struct Record {
    clean_at: Instant,
    last_refused: Instant,
    streak: u8,
    verdict: Option<Box<Verdict>>,
}

struct Verdict {
    route: Route,
    refusal: Refusal,
    room_language: Language,
    until: Instant,
}

impl Record {
    fn strike(&mut self, now: Instant) {
        self.clean_at = (self.clean_at.max(now) + STRIKE_LIFE).min(now + STRIKE_LIFE * MAX_STRIKES);
        self.streak = if now.since(self.last_refused) < STREAK_PAUSE { self.streak.saturating_add(1) } else { 1 };
        self.last_refused = now;
    }
}

#[derive(Default)]
pub struct Floods {
    records: ExpiringMap<(SenderKey, Lane), Record>,
    last_verdict_until: Instant,
}

impl Floods {
    pub fn is_flooder(&self, sender: SenderKey, lane: Lane, now: Instant) -> bool {
        let record = self.records.get(&(sender, lane));
        record.is_some_and(|record| record.clean_at.since(now) > STRIKE_LIFE * (FLOODER_STRIKES - 1))
    }

    /// Notes a refusal. Returns whether the flood is sustained.
    pub fn strike(
        &mut self,
        sender: SenderKey,
        lane: Lane,
        route: Route,
        refusal: &Refusal,
        room_language: impl FnOnce() -> Language,
        now: Instant,
    ) -> bool {
        let Some(retry_at) = refusal.retry_at else { return false };
        if self.records.len() >= MAX_RECORDS && !self.records.contains_key(&(sender, lane)) {
            return false;
        }
        let record = self.records.entry((sender, lane)).or_default();
        record.strike(now);
        let is_sustained = record.streak >= SUSTAINED_STREAK;
        if is_sustained && lane == Lane::Main {
            self.last_verdict_until = now + VERDICT_LIFE;
            let until = retry_at.min(self.last_verdict_until);
            record.verdict =
                Some(Box::new(Verdict { route, refusal: refusal.clone(), room_language: room_language(), until }));
        }
        is_sustained
    }

    /// The refusal that a sustained flood of this route was last given, while it holds, and the language of its room.
    pub fn repeat(&mut self, sender: SenderKey, route: Route, now: Instant) -> Option<(Refusal, Language)> {
        let record = self.records.get_mut(&(sender, Lane::Main))?;
        let verdict = record.verdict.as_ref().filter(|verdict| verdict.route == route && now < verdict.until)?;
        let repeated = (verdict.refusal.clone(), verdict.room_language.clone());
        record.strike(now);
        Some(repeated)
    }

    pub fn has_verdicts(&self, now: Instant) -> bool {
        now < self.last_verdict_until
    }

    /// Makes the next stanza of this sender take the whole check.
    pub fn reconsider(&mut self, sender: SenderKey) {
        if let Some(record) = self.records.get_mut(&(sender, Lane::Main)) {
            record.verdict = None;
        }
    }

    pub fn reconsider_room(&mut self, room: RoomKey) {
        self.records.range_mut(Self::of_room(room)).for_each(|(_, record)| record.verdict = None);
    }

    pub fn forget(&mut self, room: RoomKey) {
        self.records.remove_range(Self::of_room(room));
    }

    pub fn prune(&mut self, now: Instant) -> bool {
        self.records.prune(now, |_, record| record.clean_at <= now)
    }

    pub fn entries(&self) -> usize {
        self.records.len()
    }

    fn of_room(room: RoomKey) -> RangeInclusive<(SenderKey, Lane)> {
        let (first, last) = room.senders().into_inner();
        (first, Lane::Main)..=(last, Lane::Side)
    }
}
