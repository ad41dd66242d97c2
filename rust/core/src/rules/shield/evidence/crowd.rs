//! How many newcomers are talking in a room. A wave is measured against them.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::time::Duration;

use super::wave::WINDOW;
use crate::base::key::{AccountKey, IdKey};
use crate::base::time::Instant;

const MEMORY: Duration = Duration::from_secs(3 * 60);
const MAX_MESSAGES: usize = 256;
/// One account, and one text, count so many times. A raid that first says "hi" is no crowd.
const MAX_REPEATS: usize = 5;

struct Message {
    account: AccountKey,
    at: Instant,
    /// Its letters, if it was published and like no other.
    own_words: Option<IdKey>,
}

/// The latest first.
#[derive(Default)]
pub struct Crowd(VecDeque<Message>);

impl Crowd {
    pub fn add(&mut self, account: AccountKey, own_words: Option<&str>, now: Instant) {
        let key = |text: &str| IdKey::of(&String::from_iter(text.chars().filter(|c| c.is_alphabetic()).take(32)));
        self.0.truncate(MAX_MESSAGES - 1);
        self.0.push_front(Message { account, at: now, own_words: own_words.map(key) });
    }

    /// How many messages newcomers have lately written in their own words.
    pub fn size(&self, now: Instant) -> usize {
        let (mut accounts, mut texts) = (BTreeMap::new(), BTreeMap::new());
        let own = self.since(MEMORY, now).filter_map(|message| Some((message.account, message.own_words?)));
        own.filter(|&(account, text)| is_among_first(&mut accounts, account) && is_among_first(&mut texts, text))
            .count()
    }

    /// Whether these accounts are at least half of the minute's newcomers. If they are not, shutting newcomers out would
    /// harm more people than it stops.
    pub fn is_overrun_by(&self, raiders: &BTreeSet<AccountKey>, now: Instant) -> bool {
        let speakers = self.since(WINDOW, now).filter(|message| message.own_words.is_some());
        let others: BTreeSet<_> = speakers.map(|message| message.account).filter(|it| !raiders.contains(it)).collect();
        let repeaters = self.since(WINDOW, now).map(|message| message.account).filter(|it| !others.contains(it));
        others.len() <= raiders.len().max(BTreeSet::from_iter(repeaters).len())
    }

    pub fn is_over(&self, now: Instant) -> bool {
        self.since(MEMORY, now).next().is_none()
    }

    fn since(&self, period: Duration, now: Instant) -> impl Iterator<Item = &Message> {
        self.0.iter().take_while(move |message| now.since(message.at) < period)
    }
}

fn is_among_first<K: Ord>(counts: &mut BTreeMap<K, usize>, key: K) -> bool {
    let count = counts.entry(key).or_default();
    *count += 1;
    *count <= MAX_REPEATS
}
