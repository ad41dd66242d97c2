//! The queue's rule: which room messages wait, and which take one back.

use std::time::Duration;

use super::entry::{Ending, Entry, Outcome};
use super::error::QueueError;
use super::mode::Mode;
use super::settings::Settings;
use super::{MODULE, Queue};
use crate::base::bucket::Charge;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::{DAY, Instant};
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::reading::QueueMarkup;
use crate::checkpoint::room::Room;
use crate::checkpoint::rule::{Attempt, Metric, Rule};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{Cause, Diversion, Refusal, Verdict};
use crate::config::choice::Chooser;
use crate::config::options::Reader;
use crate::config::setting::{RoomData, Setting};
use crate::msg;
use crate::xmpp::muc::Role;
use crate::xmpp::ns;
use crate::xmpp::route::Route;

/// The room's own setting.
pub const CAUSE: Cause = Cause { name: "premoderation", gives_way: false, waits_unattended: false };

/// Cancelling frees a place in the queue, so without this an author could send moderators notices without end.
/// A cancellation always works. It is the next submission that waits.
const CANCELLATIONS: Charge = Charge::every(5, Duration::from_secs(30));

/// How long after its acceptance a message can be retracted.
const RETRACTION_TIME: Duration = DAY;

/// How long after a queue has closed its commands are still kept from the room. A moderator may not know that it has.
const COMMANDS_OUTLAST: Duration = Duration::from_secs(60 * 60);

impl Rule for Queue {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        self.queues.settings = Settings::read(options);
        std::mem::replace(&mut self.setting, Chooser::read(options)) != self.setting
    }

    fn unload(&mut self) {
        *self = Self::default();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&self.setting]
    }

    fn features(&self, room: &dyn Room) -> Vec<&'static str> {
        let is_on = self.is_on(room.key(), room.data());
        let features = [
            ("urn:x-muc-guard:0#queue", is_on),
            (ns::COMMANDS, is_on),
            (ns::MODERATE, self.takes_submissions(room.data())),
        ];
        features.into_iter().filter_map(|(feature, is_offered)| is_offered.then_some(feature)).collect()
    }

    fn sends_notices(&self) -> bool {
        true
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let reading = attempt.reading;
        if reading.route != Route::RoomMessage {
            return Verdict::Pass;
        }
        let mode = self.mode(attempt.room);
        let outcome = match reading.queue_markup {
            Some(QueueMarkup::Malformed) => Err(QueueError::Malformed(msg!("queue-bad-markup"))),
            Some(QueueMarkup::Cancel(_)) => Ok(Verdict::Divert(Diversion::Withdrawal)),
            _ if reading.content.retraction.is_some()
                && (may_submit(attempt, mode)
                    || attempt.standing == Standing::Newcomer
                    || self.retracts_held(attempt)) =>
            {
                Ok(Verdict::Divert(Diversion::Withdrawal))
            }
            Some(QueueMarkup::Submit) if attempt.role == Role::None => Ok(Verdict::Refuse(Refusal::not_in_room())),
            Some(QueueMarkup::Submit) => self.submission(attempt, mode),
            None if must_wait(attempt, mode) => self.plain(attempt),
            None => Ok(Verdict::Pass),
        };
        outcome.unwrap_or_else(|error| Verdict::Refuse(error.into()))
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        self.follow(event, cx);
    }

    fn rooms_due(&self, now: Instant, date: Duration) -> Vec<&str> {
        let waiting = self.queues.overdue(date).chain(self.queues.rooms_with_news(date));
        waiting.chain(self.temporary.rooms_due(now)).chain(self.displaced.iter().map(Ending::room)).collect()
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.cancellations.prune(now)
            && self.accepted.prune(now)
            && self.closed.prune(now, |_, &mut at| now.since(at) >= COMMANDS_OUTLAST)
    }

    fn forget(&mut self, room: RoomKey) {
        self.moderators.close(room);
        self.temporary.forget(room);
        self.closed.remove(&room);
    }

    fn entries(&self) -> usize {
        self.cancellations.entries() + self.accepted.entries()
    }

    fn metrics(&self) -> Vec<Metric> {
        let usage = self.queues.usage();
        let gauges = [("queue_messages", None, usage.messages as u64), ("queue", None, usage.bytes as u64)];
        self.outcomes.named("outcomes").chain(gauges).collect()
    }
}

impl Queue {
    /// Whether `!accept`, `!reject` and `!queue` are ours in a room. In any other they may be a bot's.
    pub fn takes_commands(&self, room: RoomKey, data: &dyn RoomData) -> bool {
        self.is_on(room, data) || self.closed.contains_key(&room)
    }

    /// Keeps count of outcomes, and of each author's acceptances and cancellations.
    pub(super) fn count(&mut self, ending: &Ending, now: Instant) {
        self.outcomes.add(ending.outcome().name(), ending.entries().len());
        for Entry { held, .. } in ending.entries() {
            let author = SenderKey::of(held.room.as_bytes(), held.account().as_bytes());
            match ending.outcome() {
                Outcome::Accepted => self.accepted.add(author, RETRACTION_TIME, now),
                Outcome::Cancelled | Outcome::Replaced => {
                    self.cancellations.take_if_there(author.account, CANCELLATIONS, now)
                }
                Outcome::Rejected | Outcome::Error(_) => {}
            }
        }
    }

    /// Each accepted message lets its author publish one retraction without review.
    pub fn allow_retraction(&mut self, author: SenderKey, now: Instant) -> Result<(), QueueError> {
        self.accepted.has(author, now).then(|| self.accepted.take(author)).ok_or(QueueError::NothingToRetract)
    }

    /// Whether a message retracts one that another rule has held. The room has never had that.
    fn retracts_held(&self, &Attempt { reading, room_address, account, .. }: &Attempt) -> bool {
        let [room, account] = [room_address, account].map(String::from_utf8_lossy);
        let own = reading.content.retraction.as_ref().and_then(|it| self.queues.find_own(&room, &it.target, &account));
        own.is_some_and(|entry| entry.held.cause.is_some())
    }

    fn submission(&self, attempt: &Attempt, mode: Mode) -> Result<Verdict, QueueError> {
        let may_submit = may_submit(attempt, mode);
        Err(match attempt.role {
            _ if mode == Mode::Off => QueueError::Disabled,
            Role::Visitor if !may_submit => QueueError::Muted,
            _ if !may_submit => QueueError::HasVoice,
            _ if !self.is_attended(attempt.sender.room, attempt.linked) => QueueError::Stopped,
            _ if attempt.reading.content.body.is_empty() => QueueError::Malformed(msg!("queue-needs-body")),
            _ => return self.hold(attempt),
        })
    }

    fn plain(&self, attempt: &Attempt) -> Result<Verdict, QueueError> {
        let content = &attempt.reading.content;
        match content.body.is_empty() {
            true if content.is_idle => Ok(Verdict::Drop),
            true => Err(QueueError::NoText),
            false if self.is_attended(attempt.sender.room, attempt.linked) => self.hold(attempt),
            false => Err(QueueError::Unattended),
        }
    }

    fn hold(&self, attempt: &Attempt) -> Result<Verdict, QueueError> {
        let allowed = self.cancellations.check(attempt.sender.account, CANCELLATIONS, attempt.now);
        allowed.map(|()| Verdict::Hold(CAUSE)).map_err(|_| QueueError::TooManyCancellations)
    }
}

/// A visitor in an unmoderated room was muted on purpose.
fn can_submit(attempt: &Attempt) -> bool {
    attempt.role == Role::Visitor && attempt.room.is_moderated()
}

fn may_submit(attempt: &Attempt, mode: Mode) -> bool {
    mode != Mode::Off && (can_submit(attempt) || must_wait(attempt, mode))
}

fn must_wait(attempt: &Attempt, mode: Mode) -> bool {
    mode == Mode::Unaffiliated
        && attempt.standing < Standing::Voiced
        && (attempt.role == Role::Participant || can_submit(attempt))
}
