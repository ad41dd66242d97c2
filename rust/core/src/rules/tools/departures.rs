//! Who had which nickname lately.
//!
//! Those who wrote something are listed apart from those who did not, and an account has only a few places in each
//! list. So neither a flood of joins nor one of nicknames pushes a spammer out.

use std::collections::VecDeque;
use std::time::Duration;

use super::names::{Person, Trace};
use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::Instant;

/// How long a nickname means its last holder.
pub(super) const LATELY: Duration = Duration::from_secs(60 * 60);
pub(super) const PLACES: usize = 500;
const PLACES_OF_AN_ACCOUNT: usize = 8;

struct Departure {
    account: Box<str>,
    nick: Box<str>,
    at: Instant,
}

#[derive(Default)]
pub struct Departures {
    /// By room, and whether they wrote. The latest come first.
    lists: ExpiringMap<(RoomKey, bool), VecDeque<Departure>>,
    /// When each last wrote under the nickname that they have.
    speakers: ExpiringMap<SenderKey, Instant>,
}

impl Departures {
    pub(super) fn note_speaker(&mut self, who: SenderKey, now: Instant) {
        self.speakers.insert(who, now);
    }

    /// For someone who leaves, or takes another nickname.
    pub fn note(&mut self, room: &str, account: &str, nick: &str, now: Instant) {
        let who = SenderKey::of(room.as_bytes(), account.as_bytes());
        let list = self.lists.entry((who.room, self.speakers.remove(&who).is_some())).or_default();
        let mut own = 0;
        list.retain(|earlier| {
            let is_own = *earlier.account == *account;
            own += usize::from(is_own);
            !(is_own && (*earlier.nick == *nick || own >= PLACES_OF_AN_ACCOUNT))
        });
        list.truncate(PLACES - 1);
        list.push_front(Departure { account: account.into(), nick: nick.into(), at: now });
    }

    pub(super) fn people(&self, room: RoomKey, now: Instant) -> impl Iterator<Item = Person> {
        let all = self.lists.range((room, false)..=(room, true)).rev().flat_map(|(_, list)| list);
        all.filter(move |gone| now.since(gone.at) < LATELY).map(move |gone| Person {
            account: gone.account.to_string(),
            nick: Some(gone.nick.to_string()),
            trace: Trace::Seen(now.since(gone.at)),
        })
    }

    pub(super) fn prune(&mut self, now: Instant) -> bool {
        self.lists.prune(now, |_, list| list.front().is_none_or(|latest| now.since(latest.at) >= LATELY))
            && self.speakers.prune(now, |_, &at| now.since(at) >= LATELY)
    }

    pub(super) fn forget(&mut self, room: RoomKey) {
        self.lists.remove(&(room, false));
        self.lists.remove(&(room, true));
    }
}
