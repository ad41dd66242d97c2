//! The queue's rule: which room messages wait, and which are requests to the queue.

use std::time::Duration;

use super::command::{Command, parse_command};
use super::{Ending, Entry, Id, MODULE, Mode, Outcome, Refusal, Rolls};
use crate::base::bucket::{BoundedBuckets, Charge};
use crate::base::key::{AccountKey, RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::reading::{QueueMarkup, Reading, Retractable, Retraction};
use crate::checkpoint::rule::{Attempt, Rule};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{self, Verdict};
use crate::config::choice::Chooser;
use crate::config::options::Reader;
use crate::config::setting::{RoomData, Setting};
use crate::xmpp::muc::Role;
use crate::xmpp::route::Route;

/// Cancelling frees a place in the queue, so without this an author could send moderators notices without end.
/// A cancellation always works. It is the next submission that waits.
const CANCELLATIONS: Charge = Charge::every(5, Duration::from_secs(30));

/// How long after its acceptance a message can be retracted.
const RETRACTION_TIME: Duration = Duration::from_secs(24 * 60 * 60);

/// In a room's data.
pub const ON_CALL_KEY: &str = "muc_guard_queue_on_call";

const MALFORMED: Refusal =
    Refusal::Malformed("Expected one <x/>, either empty or with an action of type 'cancel' and an id");

/// What a message that is [diverted](Verdict::Divert) to the queue asks for.
#[derive(Debug, PartialEq, Eq)]
pub enum Request {
    Cancel(Id),
    /// Of a message that waits, or that was accepted.
    Retract(Retraction),
    Command(Command),
}

impl Request {
    pub fn of(reading: &Reading) -> Result<Self, Refusal> {
        match (&reading.queue_markup, &reading.content.retraction) {
            (Some(QueueMarkup::Cancel(id)), _) => id.parse().map(Self::Cancel),
            // Anyone's retraction gets here, so its body must never be read as a command.
            (_, Some(retraction)) => Ok(Self::Retract(retraction.clone())),
            _ => parse_command(&reading.content.body)?.map(Self::Command).ok_or(MALFORMED),
        }
    }
}

#[derive(Default)]
pub struct Queue {
    pub setting: Chooser<Mode>,
    pub rolls: Rolls,
    cancellations: BoundedBuckets<AccountKey>,
    accepted: Retractable,
}

impl Rule for Queue {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        std::mem::replace(&mut self.setting, Chooser::read(options)) != self.setting
    }

    fn unload(&mut self) {
        *self = Self::default();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&self.setting]
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let reading = attempt.reading;
        if reading.route != Route::RoomMessage {
            return Verdict::Pass;
        }
        let mode = self.mode(attempt.room);
        let outcome = match reading.queue_markup {
            Some(QueueMarkup::Malformed) => Err(MALFORMED),
            Some(QueueMarkup::Cancel(_)) => Ok(Verdict::Divert(MODULE)),
            _ if reading.content.retraction.is_some()
                && (may_submit(attempt, mode) || attempt.standing == Standing::Newcomer) =>
            {
                Ok(Verdict::Divert(MODULE))
            }
            Some(QueueMarkup::Submit) if attempt.role == Role::None => {
                Ok(Verdict::Refuse(verdict::Refusal::not_in_room()))
            }
            Some(QueueMarkup::Submit) => self.submission(attempt, mode),
            None if must_wait(attempt, mode) => self.plain(attempt),
            None if attempt.role == Role::Moderator
                && self.is_on(attempt.room)
                && parse_command(&reading.content.body) != Ok(None) =>
            {
                Ok(Verdict::Divert(MODULE))
            }
            None => Ok(Verdict::Pass),
        };
        outcome.unwrap_or_else(|refusal| Verdict::Refuse(refusal.into()))
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.cancellations.prune(now) && self.accepted.prune(now)
    }

    fn forget(&mut self, room: RoomKey) {
        self.rolls.close(room);
    }

    fn entries(&self) -> usize {
        self.cancellations.entries() + self.accepted.entries()
    }
}

impl Queue {
    /// What the queue holds of its own accord.
    pub fn mode(&self, room: &dyn RoomData) -> Mode {
        self.setting.of(room)
    }

    /// Whether a room has a queue: by its mode, or *on call* for what another rule holds.
    pub fn is_on(&self, room: &dyn RoomData) -> bool {
        self.mode(room) != Mode::Off || room.get(ON_CALL_KEY).is_some()
    }

    /// Whether a room's visitors can submit.
    pub fn takes_submissions(&self, room: &dyn RoomData) -> bool {
        self.mode(room) != Mode::Off && room.is_moderated()
    }

    /// Keeps count of each author's acceptances and cancellations.
    pub fn note(&mut self, ending: &Ending, now: Instant) {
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
    pub fn allow_retraction(&mut self, author: SenderKey, now: Instant) -> Result<(), Refusal> {
        self.accepted.has(author, now).then(|| self.accepted.take(author)).ok_or(Refusal::NothingToRetract)
    }

    fn submission(&self, attempt: &Attempt, mode: Mode) -> Result<Verdict, Refusal> {
        let may_submit = may_submit(attempt, mode);
        Err(match attempt.role {
            _ if mode == Mode::Off => Refusal::Disabled,
            Role::Visitor if !may_submit => Refusal::Muted,
            _ if !may_submit => Refusal::HasVoice,
            _ if !self.rolls.is_attended(attempt.sender.room) => Refusal::Stopped,
            _ if attempt.reading.content.body.is_empty() => Refusal::Malformed("A submission needs a body"),
            _ => return self.hold(attempt),
        })
    }

    fn plain(&self, attempt: &Attempt) -> Result<Verdict, Refusal> {
        let content = &attempt.reading.content;
        match content.body.is_empty() {
            true if content.is_idle => Ok(Verdict::Drop),
            true => Err(Refusal::NoText),
            false if self.rolls.is_attended(attempt.sender.room) => self.hold(attempt),
            false => Err(Refusal::Unattended),
        }
    }

    fn hold(&self, attempt: &Attempt) -> Result<Verdict, Refusal> {
        let allowed = self.cancellations.check(attempt.sender.account, CANCELLATIONS, attempt.now);
        allowed.map(|()| Verdict::Hold).map_err(|_| Refusal::Wavering)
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
