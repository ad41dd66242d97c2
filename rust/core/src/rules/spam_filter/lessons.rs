//! How the filter learns from moderators, and unlearns.

use std::time::Duration;

use super::hashes::Bits;
use super::notes::{self, LIFE, Lesson, MAX_RUNS, Score, age};
use super::sample::Sample;
use super::texts::{MIN_RUNS, is_match};
use super::{SpamFilter, key_of};
use crate::base::grams::DISTINCTIVE;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::DAY;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::reading::Content;

/// A text is a copy of another if it has this much of its runs.
const COPY_PERCENT: usize = 85;
/// A removed text is padded with a message if it has so many of that one's runs, and a third of them.
const MIN_PADDING_RUNS: usize = 8;

const MAX_OF_AN_ACCOUNT: usize = 10;

pub struct Report {
    /// The latest first: each one's number and age.
    pub lessons: Vec<(u64, Duration)>,
    pub honest: usize,
    pub has_model: bool,
    pub score: Score,
}

impl SpamFilter {
    /// Learns that a message is spam. Returns the lesson's number, unless too little of it is the spammer's own.
    pub fn learn(&mut self, scope: &str, content: &Content, date: Duration) -> Option<u64> {
        self.learn_sample(key_of(scope), Sample::of(content), date)
    }

    /// For a message that a moderator calls spam, though a regular or a member wrote it.
    pub fn take_from_regulars(&mut self, scope: &str, content: &Content) {
        self.notes.regulars.remove(notes::key(key_of(scope), Sample::of(content).key()));
    }

    /// For a message that is about to be retracted, though no moderator has judged it.
    pub fn disregard(&mut self, scope: &str, content: &Content) {
        let (scope, key) = (key_of(scope), Sample::of(content).key());
        self.notes.newcomers.remove(notes::key(scope, key));
        self.scopes.entry(scope).or_default().judged.retain(|&(other, _)| other != key);
    }

    /// For a room that is about to share its moderators' room's lessons, so that it loses none of its own.
    /// Returns the effects that store the copy, which is made only once.
    pub fn share(&mut self, room: &str, moderators_room: &str, date: Duration) -> Vec<Effect> {
        self.notes.copy(key_of(room), key_of(moderators_room), date);
        let save = |topic| Effect::SaveNotesOf(moderators_room.to_owned(), topic);
        self.notes.memories().iter().filter(|_| self.is_loaded).map(|memory| save(memory.topic())).collect()
    }

    /// Learns from what an account has lately written, which neither the history nor an archive need have.
    pub fn learn_from(&mut self, scope: &str, who: SenderKey, date: Duration) -> Vec<u64> {
        let scope = key_of(scope);
        let judged =
            self.scopes.get(&scope).into_iter().flat_map(|scope| &scope.judged).filter(|(_, sender)| *sender == who);
        let kept = judged.filter_map(|&(key, _)| self.notes.newcomers.get(notes::key(scope, key), date));
        let samples = Vec::from_iter(
            kept.filter(|entry| age(entry, date) < DAY).take(MAX_OF_AN_ACCOUNT).map(|entry| entry.note.sample.clone()),
        );
        samples.into_iter().filter_map(|sample| self.learn_sample(scope, sample, date)).collect()
    }

    pub(super) fn learn_sample(&mut self, scope: RoomKey, sample: Sample, date: Duration) -> Option<u64> {
        let (name, runs) = (notes::name(sample.key()), Bits::of(&sample.runs));
        let age = self.take_from_talk(scope, &sample, date);
        let is_same = |lesson: &Sample| is_copy(lesson.runs.count_in(&runs), lesson.runs.len().max(sample.runs.len()));
        let known = self.notes.lessons.all(scope, date).find(|it| it.account == name || is_same(&it.note.sample));
        let (name, lesson) = match known {
            Some(entry) if self::age(entry, date) < DAY => return Some(entry.note.number),
            Some(entry) => (entry.account.clone(), entry.note.clone()),
            None => {
                let sample = self.without_talk(scope, sample, age, date)?;
                (name, Lesson { number: self.notes.next_number(scope, date), sample })
            }
        };
        let number = lesson.number;
        self.notes.lessons.put(scope, name.as_bytes(), lesson, date + LIFE, date);
        self.scopes.entry(scope).or_default();
        Some(number)
    }

    /// Takes back the lessons whose numbers are meant. Returns how many those were.
    pub fn unlearn(&mut self, scope: &str, is_meant: impl Fn(u64) -> bool) -> usize {
        self.notes.lessons.retain(key_of(scope), |entry| !is_meant(entry.note.number))
    }

    pub fn report(&self, scope: &str, date: Duration) -> Report {
        let scope = key_of(scope);
        let mut lessons = Vec::from_iter(self.notes.lessons.all(scope, date).map(|it| (it.note.number, age(it, date))));
        lessons.sort_unstable_by(|a, b| b.cmp(a));
        Report {
            lessons,
            honest: self.notes.revisions(scope).talk.notes,
            has_model: self.scopes.get(&scope).is_some_and(|scope| scope.model.is_some()),
            score: self.notes.score(scope, date),
        }
    }

    /// No lesson that would hold this message keeps what it has in common with it.
    pub(super) fn learn_honest(&mut self, scope: RoomKey, sample: Sample, date: Duration) {
        let runs = Bits::of(&sample.runs);
        let holds_it = |lesson: &Sample| is_match(lesson.runs.count_in(&runs), sample.runs.len(), lesson.runs.len());
        let wrong = self.notes.lessons.all(scope, date).filter(|entry| holds_it(&entry.note.sample));
        for name in Vec::from_iter(wrong.map(|entry| entry.account.clone())) {
            let Some(mut entry) = self.notes.lessons.remove(SenderKey::in_room(scope, name.as_bytes())) else {
                continue;
            };
            // A warning that has all of the spam in it, and more, clears only itself.
            let common = entry.note.sample.runs.count_in(&runs);
            let is_warning = !is_copy(common, sample.runs.len()) && is_copy(common, entry.note.sample.runs.len());
            if !is_warning {
                entry.note.sample.runs = entry.note.sample.runs.without(&runs);
            }
            if entry.note.sample.runs.len() >= MIN_RUNS {
                self.notes.lessons.put(scope, name.as_bytes(), entry.note, Duration::from_secs(entry.until), date);
            }
        }
        self.notes.add_accepted(scope, sample, date);
    }

    /// Takes a removed text and its copies out of what newcomers are thought to write. Returns how long the room had it.
    fn take_from_talk(&mut self, scope: RoomKey, sample: &Sample, date: Duration) -> Duration {
        let (runs, own) = (Bits::of(&sample.runs), notes::key(scope, sample.key()));
        let posted = self.notes.newcomers.remove(own).map(|entry| age(&entry, date));
        let has_copy =
            |talk: &Sample| talk.runs.len() >= MIN_RUNS && is_copy(talk.runs.count_in(&runs), sample.runs.len());
        self.notes.newcomers.retain(scope, |entry| entry.note.is_accepted || !has_copy(&entry.note.sample));
        posted.unwrap_or_default()
    }

    /// A spammer who pads a text with the room's own talk must not get that held. What came later may be a warning.
    fn without_talk(&self, scope: RoomKey, sample: Sample, posted: Duration, date: Duration) -> Option<Sample> {
        let of_regulars =
            self.notes.regulars.all(scope, date).filter(|it| age(it, date) >= posted).map(|it| &it.note.sample);
        let sample = without(&sample, of_regulars);
        let accepted = self.notes.newcomers.all(scope, date).filter(|it| it.note.is_accepted);
        let sample = without(&sample, accepted.map(|it| &it.note.sample));
        let of_newcomers =
            self.notes.newcomers.all(scope, date).filter(|it| age(it, date) >= posted).map(|it| &it.note.sample);
        // If that leaves next to nothing, those were more of the same spam, which nobody has removed.
        let rest = Some(without(&sample, of_newcomers)).filter(|rest| rest.runs.len() >= DISTINCTIVE).unwrap_or(sample);
        (rest.runs.len() >= MIN_RUNS).then(|| Sample { runs: rest.runs.lowest(MAX_RUNS), ..rest })
    }
}

fn without<'a>(sample: &Sample, talk: impl Iterator<Item = &'a Sample>) -> Sample {
    let (own, mut features, mut runs) = (Bits::of(&sample.runs), Bits::of(&[]), Bits::of(&[]));
    for padding in talk.filter(|talk| talk.runs.count_in(&own) >= MIN_PADDING_RUNS.max(talk.runs.len() / 3)) {
        features.add_all(&padding.features);
        runs.add_all(&padding.runs);
    }
    Sample { features: sample.features.without(&features), runs: sample.runs.without(&runs) }
}

fn is_copy(common: usize, runs: usize) -> bool {
    common * 100 >= runs * COPY_PERCENT
}
