//! Who has been speaking in a room and since when, and which sites they link to. All rules share this knowledge.

mod events;
mod sites;

pub use sites::Sites;

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::forgetting::OnForgetting;
use super::people::{Entry, Memory, Saves, Stored, Topic};
use super::reading::Content;
use super::standing::Standing;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::letters::{is_dense, letter};
use crate::base::time::DAY;
use crate::config::options::{Reader, parse};

/// How long someone who came once is remembered.
const VISITOR_LIFE: Duration = DAY.saturating_mul(3);
/// And someone who went on speaking as a regular.
const REGULAR_LIFE: Duration = DAY.saturating_mul(90);

/// An account is *proven* by so many messages, of at least so many letters. So greetings prove nothing.
const FIRST_MESSAGES: u8 = 5;
const MIN_LETTERS: usize = 12;

/// In place of the time of a first message, for someone who did not have to wait.
const ADMITTED: u64 = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Speaker {
    /// Their first message, in seconds since 1970.
    since: u64,
    /// How many of their first messages are still to come.
    #[serde(default, skip_serializing_if = "is_zero")]
    to_prove: u8,
    /// When the room first knew someone who did not have to wait.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    known_since: Option<u64>,
}

impl Speaker {
    fn new(date: Duration) -> Self {
        Self { since: date.as_secs(), to_prove: FIRST_MESSAGES, known_since: None }
    }

    fn first_known(self) -> u64 {
        self.known_since.unwrap_or(self.since)
    }
}

fn is_zero(count: &u8) -> bool {
    *count == 0
}

impl Topic for Speaker {
    const NAME: &str = "speakers";
    const CAPACITY: usize = 10_000;
    /// See [`Regulars::make_way`].
    const DISPLACES: bool = false;
    const IS_OF_SPEAKERS: bool = true;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Remove;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acquaintance {
    Stranger,
    /// Has spoken, but not long enough ago.
    Recent,
    Regular,
}

#[derive(Default)]
pub struct Regulars {
    /// Rooms learn while any rule that needs this is loaded.
    pub is_needed: bool,
    after: Duration,
    speakers: Memory<Speaker>,
    pub sites: Sites,
    /// Whose first message the last charge was for.
    last_first_word: Option<SenderKey>,
    pub saves: Saves,
}

impl Regulars {
    pub fn configure(&mut self, options: &mut Reader) {
        self.is_needed = true;
        self.after = options.read("muc_shield_regular_after", "10 minutes", parse::period(Duration::ZERO..=DAY));
    }

    pub fn memories(&mut self) -> [&mut dyn Stored; 2] {
        [&mut self.speakers, &mut self.sites.memory]
    }

    pub fn acquaintance(&self, who: SenderKey, date: Duration) -> Acquaintance {
        match self.speakers.get(who, date) {
            None => Acquaintance::Stranger,
            Some(entry) if self.is_regular(entry, date) => Acquaintance::Regular,
            Some(_) => Acquaintance::Recent,
        }
    }

    /// Whether someone is a regular, and had spoken long enough for that by an earlier date.
    pub fn was_regular(&self, who: SenderKey, by: Duration, date: Duration) -> bool {
        self.speakers.get(who, date).is_some_and(|entry| self.is_regular(entry, by))
    }

    /// Whether a regular has also written several messages.
    pub fn is_proven(&self, who: SenderKey, date: Duration) -> bool {
        self.speakers.get(who, date).is_some_and(|entry| entry.note.to_prove == 0 && self.is_regular(entry, date))
    }

    /// The same, for someone whom the room has known by an earlier date.
    pub fn is_proven_since(&self, who: SenderKey, by: Duration, date: Duration) -> bool {
        self.is_proven(who, date)
            && self.speakers.get(who, date).is_some_and(|it| it.note.first_known() <= by.as_secs())
    }

    /// Everyone who has spoken lately, regular or not.
    pub fn speakers(&self, room: RoomKey, date: Duration) -> impl Iterator<Item = &str> {
        self.speakers.all(room, date).map(|entry| entry.account.as_str())
    }

    /// For a stanza that has passed, with its content if the room publishes that.
    pub fn charge(
        &mut self,
        published: Option<&Content>,
        who: SenderKey,
        account: &[u8],
        standing: Standing,
        date: Duration,
    ) {
        self.last_first_word = None;
        let Some(content) = published.filter(|content| self.is_needed && content.is_new_text()) else { return };
        if standing >= Standing::Regular {
            self.sites.note_use(content, who.room, account, date);
        }
        if (Standing::Guest..=Standing::Voiced).contains(&standing) {
            let weights =
                content.body.chars().filter_map(letter).take(MIN_LETTERS).map(|it| 1 + usize::from(is_dense(it)));
            let is_proof = weights.sum::<usize>() >= MIN_LETTERS;
            self.last_first_word = self.hear(who, account, is_proof, date).then_some(who);
        }
    }

    pub fn refund(&mut self) {
        if let Some(who) = self.last_first_word.take() {
            self.forget(who);
        }
    }

    /// Makes a regular at once.
    pub fn admit(&mut self, who: SenderKey, account: &str, date: Duration) {
        let known = self.speakers.get(who, date).map(|entry| (entry.note, Duration::from_secs(entry.until)));
        let (speaker, until) = known.unwrap_or((Speaker::new(date), date + VISITOR_LIFE));
        let speaker = Speaker { since: ADMITTED, known_since: Some(speaker.first_known()), ..speaker };
        self.put(who.room, account.as_bytes(), speaker, until, date);
    }

    pub fn forget(&mut self, who: SenderKey) {
        self.speakers.remove(who);
    }

    /// Notes a published message. Returns whether it is the account's first.
    fn hear(&mut self, who: SenderKey, account: &[u8], is_proof: bool, date: Duration) -> bool {
        let Some(entry) = self.speakers.get(who, date) else {
            let speaker = Speaker { to_prove: FIRST_MESSAGES - u8::from(is_proof), ..Speaker::new(date) };
            self.put(who.room, account, speaker, date + VISITOR_LIFE, date);
            return true;
        };
        let speaker = Speaker { to_prove: entry.note.to_prove.saturating_sub(is_proof.into()), ..entry.note };
        // At most once a day, as each change has the room's record written again.
        let is_renewed = self.is_regular(entry, date) && entry.left(date) + DAY < REGULAR_LIFE;
        if is_renewed || speaker != entry.note {
            let until = if is_renewed { date + REGULAR_LIFE } else { Duration::from_secs(entry.until) };
            self.put(who.room, account, speaker, until, date);
        }
        false
    }

    fn put(&mut self, room: RoomKey, account: &[u8], speaker: Speaker, until: Duration, date: Duration) {
        while !self.speakers.put(room, account, speaker, until, date) && self.make_way(room, date) {}
    }

    /// Frees a place in a full room. As each newcomer is such a place, a raid takes at most one from the regulars who
    /// have spoken this week.
    fn make_way(&mut self, room: RoomKey, date: Duration) -> bool {
        let (visitors_end, hour) = (date + VISITOR_LIFE, DAY / 24);
        let came_once = Duration::ZERO..=visitors_end - hour;
        let long_silent = visitors_end + hour..=date + REGULAR_LIFE - DAY * 7;
        let anyone = Duration::ZERO..=Duration::MAX;
        [came_once, long_silent, anyone].into_iter().any(|expiry| self.speakers.remove_first(room, expiry))
    }

    fn is_regular(&self, entry: &Entry<Speaker>, date: Duration) -> bool {
        date.saturating_sub(Duration::from_secs(entry.note.since)) >= self.after
    }
}
