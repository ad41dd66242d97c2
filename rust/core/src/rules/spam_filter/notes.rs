//! What the filter stores. Each note is kept under its sample's key, in place of an account.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::hashes::Hashes;
use super::model::Label;
use super::sample::Sample;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::DAY;
use crate::checkpoint::forgetting::OnForgetting;
use crate::checkpoint::people::{Entry, FOR_GOOD, Memory, Revision, Stored, Topic};
use crate::checkpoint::reading::Content;

pub const LIFE: Duration = DAY.saturating_mul(365);

/// A newcomer's message is taken for honest once moderators have had this long to remove it,
const TIME_TO_REMOVE: Duration = Duration::from_secs(15 * 60);
/// or at once, until the room has so many.
const FEW_EXAMPLES: usize = 100;
/// Their talk makes way no sooner, or that of a busy room would never get old enough.
const MIN_STAY: Duration = Duration::from_secs(60 * 60);
/// Of a stored sample. A longer text is kept by an even part of its runs.
pub const MAX_RUNS: usize = 600;

#[derive(Clone, Serialize, Deserialize)]
pub struct Lesson {
    /// By which moderators name it.
    pub number: u64,
    #[serde(flatten)]
    pub(super) sample: Sample,
}

impl Topic for Lesson {
    const NAME: &str = "lessons";
    const CAPACITY: usize = 400;
    const DISPLACES: bool = true;
    const IS_OF_SPEAKERS: bool = false;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::NamesNobody;
}

/// A message of the room's that nobody has removed.
#[derive(Clone, Serialize, Deserialize)]
pub struct Talk<const OF_NEWCOMERS: bool> {
    #[serde(flatten)]
    pub sample: Sample,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_accepted: bool,
}

impl<const OF_NEWCOMERS: bool> Topic for Talk<OF_NEWCOMERS> {
    const NAME: &str = if OF_NEWCOMERS { "newcomers_talk" } else { "regulars_talk" };
    const CAPACITY: usize = if OF_NEWCOMERS { 1000 } else { 400 };
    const DISPLACES: bool = true;
    /// It has no author, but whoever guesses a text can find its hashes.
    const IS_OF_SPEAKERS: bool = true;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::NamesNobody;
}

/// How often the filter was right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Score {
    pub held: u64,
    pub rejected: u64,
    pub accepted: u64,
    /// What it let through, and moderators removed.
    pub missed: u64,
    /// The last number that a lesson has got.
    pub lessons: u64,
}

impl Topic for Score {
    const NAME: &str = "filter_scores";
    const CAPACITY: usize = 1;
    const DISPLACES: bool = true;
    const IS_OF_SPEAKERS: bool = false;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::NamesNobody;
}

const SCORE_KEY: &[u8] = b"all";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Revisions {
    lessons: Revision,
    /// Of both kinds together.
    pub talk: Revision,
}

#[derive(Default)]
pub struct Notes {
    pub lessons: Memory<Lesson>,
    pub newcomers: Memory<Talk<true>>,
    pub regulars: Memory<Talk<false>>,
    scores: Memory<Score>,
}

impl Notes {
    pub fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.lessons, &mut self.newcomers, &mut self.regulars, &mut self.scores]
    }

    pub fn is_open(&self, scope: RoomKey) -> bool {
        self.lessons.is_read(scope) || self.revisions(scope) != Revisions::default()
    }

    pub fn add_newcomers(&mut self, scope: RoomKey, sample: Sample, date: Duration) {
        // The first of its kind says since when the room has had it.
        if has_place(&self.newcomers, scope, date) && self.newcomers.get(key(scope, sample.key()), date).is_none() {
            put(&mut self.newcomers, scope, sample, false, date);
        }
    }

    pub fn add_regulars(&mut self, scope: RoomKey, content: &Content, date: Duration) {
        let sample = Sample::of(content);
        if self.regulars.get(key(scope, sample.key()), date).is_none() {
            put(&mut self.regulars, scope, sample, false, date);
        }
    }

    pub fn add_accepted(&mut self, scope: RoomKey, sample: Sample, date: Duration) {
        put(&mut self.newcomers, scope, sample, true, date);
    }

    pub fn score(&self, scope: RoomKey, date: Duration) -> Score {
        self.scores.get(SenderKey::in_room(scope, SCORE_KEY), date).map(|entry| entry.note).unwrap_or_default()
    }

    pub fn count(&mut self, scope: RoomKey, date: Duration, counter: impl FnOnce(&mut Score) -> &mut u64) -> u64 {
        let mut score = self.score(scope, date);
        let count = counter(&mut score);
        *count = count.saturating_add(1);
        let count = *count;
        self.scores.put(scope, SCORE_KEY, score, FOR_GOOD, date);
        count
    }

    pub fn next_number(&mut self, scope: RoomKey, date: Duration) -> u64 {
        // A crash may have lost the count.
        let highest = self.lessons.all(scope, date).map(|entry| entry.note.number).max().unwrap_or(0);
        self.count(scope, date, |score| {
            score.lessons = score.lessons.max(highest);
            &mut score.lessons
        })
    }

    /// Adds one scope's notes to another's. The lessons get new numbers.
    pub fn copy(&mut self, from: RoomKey, to: RoomKey, date: Duration) {
        for Entry { account, until, note } in missing(&self.lessons, from, to, date) {
            let lesson = Lesson { number: self.next_number(to, date), ..note };
            self.lessons.put(to, account.as_bytes(), lesson, Duration::from_secs(until), date);
        }
        copy_talk(&mut self.newcomers, from, to, date);
        copy_talk(&mut self.regulars, from, to, date);
    }

    pub fn revisions(&self, scope: RoomKey) -> Revisions {
        let (a, b) = (self.newcomers.revision(scope), self.regulars.revision(scope));
        let talk = Revision { changes: a.changes.wrapping_add(b.changes), notes: a.notes + b.notes };
        Revisions { lessons: self.lessons.revision(scope), talk }
    }

    /// Whether a model should be trained again: for any lesson, or for a good part of new talk if that counts.
    pub fn has_outgrown(&self, scope: RoomKey, old: Revisions, counts_talk: bool) -> bool {
        let Revisions { lessons, talk } = self.revisions(scope);
        let changes = (talk.changes.wrapping_sub(old.talk.changes) as usize).max(talk.notes.abs_diff(old.talk.notes));
        lessons != old.lessons || (counts_talk && lessons.notes > 0 && changes > old.talk.notes / 5)
    }

    pub fn examples(&self, scope: RoomKey, date: Duration) -> Vec<(Hashes, Label)> {
        // A restart has then left all the lessons and none of the talk, and a few lines must not stand for the room.
        let Revisions { lessons, talk } = self.revisions(scope);
        if self.regulars.is_never_stored() && talk.notes < lessons.notes {
            return Vec::new();
        }
        let is_settled = |entry: &&Entry<Talk<true>>| entry.note.is_accepted || age(entry, date) >= TIME_TO_REMOVE;
        let has_few = self.newcomers.all(scope, date).filter(is_settled).count() + self.regulars.revision(scope).notes
            < FEW_EXAMPLES;
        // A crash may have left a lesson among the talk too.
        let is_no_lesson = |name: &str| self.lessons.get(SenderKey::in_room(scope, name.as_bytes()), date).is_none();
        let newcomers =
            self.newcomers.all(scope, date).filter(|it| (has_few || is_settled(it)) && is_no_lesson(&it.account));
        let fading = |entry: &Entry<Lesson>| Label::Spam(entry.left(date).div_duration_f32(LIFE));
        (self.lessons.all(scope, date).map(|entry| (entry.note.sample.features.clone(), fading(entry))))
            .chain(newcomers.map(|entry| (entry.note.sample.features.clone(), Label::Newcomers)))
            .chain(self.regulars.all(scope, date).map(|entry| (entry.note.sample.features.clone(), Label::Regulars)))
            .collect()
    }
}

pub fn name(sample_key: u64) -> String {
    format!("{sample_key:016x}")
}

pub fn key(scope: RoomKey, sample_key: u64) -> SenderKey {
    SenderKey::in_room(scope, name(sample_key).as_bytes())
}

pub fn age<T>(entry: &Entry<T>, date: Duration) -> Duration {
    LIFE.saturating_sub(entry.left(date))
}

fn missing<T: Topic + Clone>(memory: &Memory<T>, from: RoomKey, to: RoomKey, date: Duration) -> Vec<Entry<T>> {
    let is_missing = |entry: &&Entry<T>| memory.get(SenderKey::in_room(to, entry.account.as_bytes()), date).is_none();
    memory.all(from, date).filter(is_missing).cloned().collect()
}

fn copy_talk<const N: bool>(memory: &mut Memory<Talk<N>>, from: RoomKey, to: RoomKey, date: Duration) {
    for Entry { account, until, note } in missing(memory, from, to, date) {
        memory.put(to, account.as_bytes(), note, Duration::from_secs(until), date);
    }
}

fn has_place<T: Topic>(memory: &Memory<T>, scope: RoomKey, date: Duration) -> bool {
    memory.revision(scope).notes < T::CAPACITY
        || memory.all(scope, date).next().is_none_or(|it| age(it, date) >= MIN_STAY)
}

fn put<const N: bool>(memory: &mut Memory<Talk<N>>, scope: RoomKey, sample: Sample, is_accepted: bool, date: Duration) {
    let sample = Sample { runs: sample.runs.lowest(MAX_RUNS), ..sample };
    memory.put(scope, name(sample.key()).as_bytes(), Talk { sample, is_accepted }, date + LIFE, date);
}
