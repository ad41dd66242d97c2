//! A filter for the lone spammer, which learns from what a room's moderators remove and accept.
//!
//! A removed message is a *lesson*. The filter holds what is nearly the same as one, and what a small model, trained on
//! the lessons and on the room's normal talk, takes for more of that kind.

mod events;
mod hashes;
mod lessons;
mod mode;
mod model;
mod notes;
mod sample;
#[cfg(test)]
mod tests;
mod texts;

pub use lessons::Report;
pub use mode::Mode;
pub use notes::Lesson;

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use self::model::{Model, Training};
use self::notes::{Notes, Revisions};
use self::sample::Sample;
use self::texts::Texts;
use crate::base::counts::Counts;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::linked::LinkedRooms;
use crate::checkpoint::people::{Revision, Saves, Stored};
use crate::checkpoint::regulars::Regulars;
use crate::checkpoint::room::Room;
use crate::checkpoint::rule::{Attempt, Metric, Rule};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{Cause, Refusal, Verdict};
use crate::config::choice::Chooser;
use crate::config::options::{Reader, parse};
use crate::config::setting::{RoomData, Setting};
use crate::msg;
use crate::xmpp::address::domain;
use crate::xmpp::muc::Affiliation;

pub const MODULE: &str = "muc_spam_filter";

const BY_TEXT: Cause = Cause::of_filter("spam-text");
const BY_MODEL: Cause = Cause::of_filter("spam-model");

/// How many judged messages a room knows again when one is retracted.
const MAX_JUDGED: usize = 20_000;

/// New talk alone has a model trained again no sooner.
const TALK_INTERVAL: Duration = Duration::from_secs(15 * 60);

/// What is worked out from the notes of one room, of a moderators' room, or of the component.
#[derive(Default)]
struct Scope {
    texts: Texts,
    /// Of the lessons that `texts` has, and when the first of them expires.
    indexed: (Revision, Option<u64>),
    model: Option<Model>,
    /// Of the notes that the last training began with.
    trained: Revisions,
    trained_at: Duration,
    /// The keys of the latest messages that it has let through, with their senders.
    judged: VecDeque<(u64, SenderKey)>,
}

#[derive(Default)]
pub struct SpamFilter {
    is_loaded: bool,
    setting: Chooser<Mode>,
    is_shared: bool,
    notes: Notes,
    scopes: BTreeMap<RoomKey, Scope>,
    /// One at a time, and the scope that it is for.
    training: Option<(RoomKey, Training)>,
    last_trained: Option<RoomKey>,
    /// Of the last attempt, if that was judged.
    sample: Option<Sample>,
    saves: Saves,
    held: Counts,
    decisions: Counts,
}

impl Rule for SpamFilter {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        self.is_loaded = true;
        self.is_shared = options.read("muc_spam_filter_shared", false, parse::flag);
        std::mem::replace(&mut self.setting, Chooser::read(options)) != self.setting
    }

    fn unload(&mut self) {
        *self = Self::default();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&self.setting]
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        self.notes.memories()
    }

    fn needs_regulars(&self) -> bool {
        true
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let &Attempt { reading, sender, standing, regulars, date, .. } = attempt;
        self.sample = None;
        if !reading.is_message()
            || standing >= Standing::Voiced
            || !self.is_on(attempt.room)
            || regulars.is_proven(sender, date)
        {
            return Verdict::Pass;
        }
        if reading.content.parts().next().is_none() {
            return Verdict::Pass;
        }
        let (scope, sample) = (self.scope_of(attempt), Sample::of(&reading.content));
        let cause = self
            .suspicion(scope, &sample, date)
            .or_else(|| self.suspicion(scope, &Sample::of_all(&reading.content)?, date));
        self.sample = Some(sample);
        cause.map_or(Verdict::Pass, |cause| attempt.hold_or(cause, Refusal::unwanted("spam", msg!("spam-refused"))))
    }

    fn charge(&mut self, attempt: &Attempt) {
        let (judged, content) = (self.sample.take(), &attempt.reading.content);
        let is_talk = attempt.reading.can_be_held() && !attempt.is_held;
        if !is_talk || !self.is_on(attempt.room) {
            return;
        }
        let scope = self.scope_of(attempt);
        match judged {
            Some(sample) => {
                let judged = &mut self.scopes.entry(scope).or_default().judged;
                judged.truncate(MAX_JUDGED - 1);
                judged.push_front((sample.key(), attempt.sender));
                self.notes.add_newcomers(scope, sample, attempt.date);
            }
            None => self.notes.add_regulars(scope, content, attempt.date),
        }
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        if self.is_on(cx.room.data()) {
            self.follow(event, cx);
        }
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.scopes.retain(|&scope, _| self.notes.is_open(scope));
        self.saves.0.prune(now)
    }

    fn forget(&mut self, room: RoomKey) {
        self.scopes.remove(&room);
        self.training.take_if(|(scope, _)| *scope == room);
    }

    fn metrics(&self) -> Vec<Metric> {
        self.held.named("held").chain(self.decisions.named("decisions")).collect()
    }
}

impl SpamFilter {
    pub fn is_on(&self, room: &dyn RoomData) -> bool {
        self.is_loaded && self.setting.of(room) == Mode::On
    }

    /// Takes one short step of bringing the models up to date. Returns whether there are more to take.
    pub fn train(&mut self, date: Duration) -> bool {
        self.training = self.training.take().or_else(|| self.next_training(date));
        let Some((scope, training)) = &mut self.training else { return false };
        if let Some(model) = training.step() {
            self.scopes.entry(*scope).or_default().model = Some(model);
            self.training = None;
        }
        true
    }

    /// The scopes take turns.
    fn next_training(&mut self, date: Duration) -> Option<(RoomKey, Training)> {
        loop {
            let stale = self.scopes.iter().filter(|(key, scope)| {
                let is_fresh = scope.model.is_some() && date.saturating_sub(scope.trained_at) < TALK_INTERVAL;
                self.notes.has_outgrown(**key, scope.trained, !is_fresh)
            });
            let key = stale.map(|(&key, _)| key).min_by_key(|&key| (Some(key) <= self.last_trained, key))?;
            let scope = self.scopes.get_mut(&key)?;
            (scope.trained, scope.trained_at, self.last_trained) = (self.notes.revisions(key), date, Some(key));
            match Training::start(self.notes.examples(key, date)) {
                Some(training) => return Some((key, training)),
                None => scope.model = None,
            }
        }
    }

    fn suspicion(&mut self, key: RoomKey, sample: &Sample, date: Duration) -> Option<Cause> {
        let (scope, revision) = (self.scopes.entry(key).or_default(), self.notes.lessons.revision(key));
        let state = (revision, self.notes.lessons.all(key, date).next().map(|entry| entry.until));
        if std::mem::replace(&mut scope.indexed, state) != state {
            scope.texts = Texts::of(self.notes.lessons.all(key, date).map(|entry| &entry.note.sample));
        }
        if scope.texts.has(sample) {
            return Some(BY_TEXT);
        }
        scope.model.as_ref().is_some_and(|model| model.is_spam(sample)).then_some(BY_MODEL)
    }

    /// The address under which it keeps what it learns in a room.
    pub fn scope<'a>(&self, room: &'a str, key: RoomKey, linked: &'a LinkedRooms) -> &'a str {
        match linked.explicit_moderators_room(key) {
            _ if self.is_shared => domain(room),
            Some(shared) => &shared.address,
            None => room,
        }
    }

    fn scope_of(&self, &Attempt { room_address, sender, linked, .. }: &Attempt) -> RoomKey {
        key_of(self.scope(str::from_utf8(room_address).unwrap_or_default(), sender.room, linked))
    }
}

fn key_of(scope: &str) -> RoomKey {
    RoomKey::of(scope.as_bytes())
}

/// Whether an account is a member or a proven regular, whose messages are mostly no spam.
pub fn is_known(room: &dyn Room, regulars: &Regulars, account: &str, date: Duration) -> bool {
    room.affiliation(account) >= Affiliation::Member || regulars.is_proven(room.key_of(account), date)
}
