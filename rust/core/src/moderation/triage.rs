//! The queue's rule: which room messages wait, and which are requests to the queue.

use std::time::Duration;

use super::command::{Command, parse_command};
use super::{Id, MODULE, Mode, Premoderation, Refusal, Rolls};
use crate::allowance::{Allowances, Pace};
use crate::key::{AccountKey, RoomKey};
use crate::options::Reader;
use crate::reading::{QueueMarkup, Reading, Route};
use crate::rule::{Attempt, Rule};
use crate::setting::Setting;
use crate::standing::{Role, Standing};
use crate::time::Instant;
use crate::verdict::{self, Verdict};

/// Cancelling frees a place in the queue, so without this an author could send moderators notices without end.
/// A cancellation always works. It is the next submission that waits.
const CANCELLATIONS: Pace = Pace::new(5, Duration::from_secs(30));

const MALFORMED: Refusal =
    Refusal::Malformed("Expected one <x/>, either empty or with an action of type 'cancel' and an id");

/// What a message that is [diverted](Verdict::Divert) to the queue asks for.
#[derive(Debug, PartialEq, Eq)]
pub enum Request {
    Cancel(Id),
    Command(Command),
}

impl Request {
    pub fn of(reading: &Reading) -> Result<Self, Refusal> {
        match &reading.queue_markup {
            Some(QueueMarkup::Cancel(id)) => id.parse().map(Self::Cancel),
            _ => parse_command(&reading.content.body)?.map(Self::Command).ok_or(MALFORMED),
        }
    }
}

#[derive(Default)]
pub struct Triage {
    pub setting: Premoderation,
    pub rolls: Rolls,
    cancellations: Allowances<AccountKey>,
}

impl Rule for Triage {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        std::mem::replace(&mut self.setting, Premoderation::read(options)) != self.setting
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
        let mode = self.setting.mode_of(attempt.room);
        let outcome = match reading.queue_markup {
            Some(QueueMarkup::Malformed) => Err(MALFORMED),
            Some(QueueMarkup::Cancel(_)) => Ok(Verdict::Divert(MODULE)),
            Some(QueueMarkup::Submit) if attempt.role == Role::None => {
                Ok(Verdict::Refuse(verdict::Refusal::not_in_room()))
            }
            Some(QueueMarkup::Submit) => self.submission(attempt, mode),
            None if mode == Mode::Off => Ok(Verdict::Pass),
            None if must_wait(attempt, mode) => self.plain(attempt),
            None if attempt.role == Role::Moderator && parse_command(&reading.content.body) != Ok(None) => {
                Ok(Verdict::Divert(MODULE))
            }
            None => Ok(Verdict::Pass),
        };
        outcome.unwrap_or_else(|refusal| Verdict::Refuse(refusal.into()))
    }

    fn sweep(&mut self, now: Instant) -> bool {
        self.cancellations.sweep(now)
    }

    fn forget(&mut self, room: RoomKey) {
        self.rolls.close(room);
    }

    fn entries(&self) -> usize {
        self.cancellations.entries()
    }
}

impl Triage {
    pub fn note_cancellation(&mut self, account: AccountKey, now: Instant) {
        self.cancellations.take(account, CANCELLATIONS, now);
    }

    fn submission(&self, attempt: &Attempt, mode: Mode) -> Result<Verdict, Refusal> {
        let may_submit = can_submit(attempt) || must_wait(attempt, mode);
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

fn must_wait(attempt: &Attempt, mode: Mode) -> bool {
    mode == Mode::Unaffiliated
        && attempt.standing < Standing::Voiced
        && (attempt.role == Role::Participant || can_submit(attempt))
}
