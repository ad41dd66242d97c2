//! Silence for a while, on every route. Its target can still join, read, ping themselves and leave.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::names::{Person, Trace};
use crate::base::key::{RoomKey, SenderKey};
use crate::base::text::quote;
use crate::base::time::in_words;
use crate::checkpoint::people::{Entry, Memory, Topic};
use crate::checkpoint::rule::Attempt;
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::xmpp::muc::Role;
use crate::xmpp::route::Route;

const DEFAULT_DURATION: Duration = Duration::from_secs(10 * 60);
/// With a number of at most four digits, the nickname of someone whose own is taken.
const STAND_IN: &str = "Guest ";

#[derive(Serialize, Deserialize)]
pub(super) struct Timeout {
    /// The one that they keep, as a new one could say anything.
    nick: Option<String>,
    reason: Option<String>,
}

impl Topic for Timeout {
    const NAME: &str = "timeouts";
    const CAPACITY: usize = 2000;
    const DISPLACES: bool = false;
}

#[derive(Default)]
pub struct Timeouts(pub(super) Memory<Timeout>);

impl Timeouts {
    /// Replaces any earlier one. Returns how long it lasts.
    pub fn start(
        &mut self,
        room: RoomKey,
        person: Person,
        duration: Option<Duration>,
        reason: Option<String>,
        date: Duration,
    ) -> Result<Duration, Refusal> {
        let duration = duration.unwrap_or(DEFAULT_DURATION);
        let timeout = Timeout { nick: person.nick, reason };
        let is_kept = self.0.put(room, person.account.as_bytes(), timeout, date + duration, date);
        let text = "This room has as many timeouts as it can keep. Ban, or turn the queue on.";
        is_kept.then_some(duration).ok_or_else(|| Refusal::new("wait", "resource-constraint", text))
    }

    pub fn end(&mut self, who: SenderKey) {
        self.0.remove(who);
    }

    pub fn holds(&self, who: SenderKey, date: Duration) -> bool {
        self.0.get(who, date).is_some()
    }

    /// What its target is told.
    pub fn explanation(&self, who: SenderKey, date: Duration) -> Option<String> {
        self.0.get(who, date).map(|timeout| explain(timeout, date))
    }

    /// The nicknames that someone can be given in place of the one that they ask for, the best first.
    pub fn substitutes(
        &self,
        who: SenderKey,
        asked: &str,
        date: Duration,
    ) -> Option<impl Iterator<Item = String> + use<>> {
        let timeout = &self.0.get(who, date).filter(|timeout| !timeout.note.allows(asked.as_bytes()))?.note;
        Some(timeout.nick.clone().into_iter().chain((1..10_000).map(|number| format!("{STAND_IN}{number}"))))
    }

    pub fn people(&self, room: RoomKey, date: Duration) -> impl Iterator<Item = Person> {
        let person = |Entry { account, note, .. }: &Entry<Timeout>| Person {
            account: account.clone(),
            nick: note.nick.clone(),
            trace: Trace::Noted,
        };
        self.0.all(room, date).map(person)
    }

    pub(super) fn judge(&self, attempt: &Attempt) -> Verdict {
        let Some(timeout) = self.0.get(attempt.sender, attempt.date) else { return Verdict::Pass };
        let reading = attempt.reading;
        let is_to_self = attempt.holder == Some(attempt.sender.account);
        let is_renamed = attempt.holder.is_none() && attempt.nick.is_some_and(|nick| !timeout.note.allows(nick));
        match reading.route {
            // These reach nobody else.
            Route::Other => Verdict::Pass,
            Route::Presence if attempt.nick.is_none() && attempt.role == Role::None => Verdict::Pass,
            Route::Lookup | Route::Push | Route::Answer if is_to_self => Verdict::Pass,

            Route::Leave => Verdict::Rewrite(Vec::new()),
            Route::Presence if reading.is_join && !is_renamed => Verdict::Rewrite(Vec::new()),

            // Clients send these unasked, so an error would only puzzle.
            Route::Presence if is_to_self => Verdict::Drop,
            Route::RoomMessage | Route::PrivateMessage if reading.content.is_idle => Verdict::Drop,
            Route::Answer | Route::Bounce => Verdict::Drop,

            _ => {
                let ends_at = attempt.now + left(timeout, attempt.date);
                Verdict::Refuse(Refusal::too_soon("timeout", ends_at, explain(timeout, attempt.date)))
            }
        }
    }
}

impl Timeout {
    fn allows(&self, nick: &[u8]) -> bool {
        let is_number = |digits: &[u8]| digits.len() <= 4 && digits.iter().all(u8::is_ascii_digit);
        self.nick.as_deref().map(str::as_bytes) == Some(nick)
            || nick.strip_prefix(STAND_IN.as_bytes()).is_some_and(is_number)
    }
}

fn left(timeout: &Entry<Timeout>, date: Duration) -> Duration {
    Duration::from_secs(timeout.until - date.as_secs())
}

fn explain(timeout: &Entry<Timeout>, date: Duration) -> String {
    let reason = timeout.note.reason.as_deref().map(quote).unwrap_or_default();
    format!("A moderator has timed you out. You can write again in {}.{reason}", in_words(left(timeout, date)))
}
