//! What a room's moderators have been told of its queue.
//!
//! Programs get a notice for each held message. People get one too, until messages come in a *burst*, and then a
//! *digest* every few seconds.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use super::id::Id;

/// More messages than this in a [`WINDOW`] are a burst.
const NOTICES_IN_A_WINDOW: u32 = 5;
const WINDOW: Duration = Duration::from_secs(10);
const DIGEST_DELAY: Duration = Duration::from_secs(5);
/// Past this, the device that was told least is forgotten, and `all` covers nothing for it until its next notice.
const MAX_DEVICES: usize = 256;

#[derive(Debug, Default)]
pub(super) struct Briefing {
    /// The newest message that each device knows of.
    told: BTreeMap<String, Id>,
    window_start: Duration,
    notices: u32,
    /// The first message of the next digest, and when that is due.
    digest: Option<(Id, Duration)>,
    /// The messages that have got copies since programs were last told.
    recounted: BTreeSet<Id>,
}

impl Briefing {
    /// Notes a new message. Returns whether it waits for a digest.
    pub fn defers(&mut self, id: Id, now: Duration) -> bool {
        if now.abs_diff(self.window_start) >= WINDOW {
            (self.window_start, self.notices) = (now, 0);
        }
        self.notices = self.notices.saturating_add(1);
        if self.notices > NOTICES_IN_A_WINDOW {
            self.digest.get_or_insert((id, now + DIGEST_DELAY));
        }
        self.digest.is_some()
    }

    /// The same for one that is older than some which devices know of. As `all` covers it, its digest is due at once.
    pub fn defers_earlier(&mut self, id: Id, now: Duration) -> bool {
        self.defers(id, now);
        self.digest = self.digest.map(|(first, _)| (first.min(id), now));
        self.digest.is_some()
    }

    pub fn is_digest_due(&self, now: Duration) -> bool {
        !self.recounted.is_empty() || self.digest.is_some_and(|(_, due)| due <= now)
    }

    pub fn recount(&mut self, id: Id) {
        self.recounted.insert(id);
    }

    pub fn take_recounted(&mut self) -> BTreeSet<Id> {
        std::mem::take(&mut self.recounted)
    }

    /// Returns its first message. The burst lasts until a whole window passes without one.
    pub fn take_digest(&mut self, now: Duration) -> Option<Id> {
        let (first, _) = self.digest.take_if(|(_, due)| *due <= now)?;
        (self.window_start, self.notices) = (now, NOTICES_IN_A_WINDOW);
        Some(first)
    }

    pub fn tell(&mut self, session: &str, id: Id) {
        let newest = self.told.entry(session.to_owned()).or_default();
        *newest = id.max(*newest);
        if self.told.len() > MAX_DEVICES {
            let others = self.told.iter().filter(|(other, _)| *other != session);
            let least = others.min_by_key(|(_, id)| **id).map(|(other, _)| other.clone());
            self.told.remove(&least.unwrap_or_default());
        }
    }

    pub fn newest_told(&self, session: &str) -> Id {
        self.told.get(session).copied().unwrap_or_default()
    }
}
