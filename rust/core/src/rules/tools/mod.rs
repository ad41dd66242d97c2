//! A moderator's tools: whom a name means, who may act on whom, and what the room then keeps in mind.

mod arguments;
mod command;
mod departures;
mod journal;
mod names;
mod purge;
mod rank;
mod switches;
#[cfg(test)]
mod tests;
mod timeouts;
mod trust;

pub use arguments::{Arguments, Input, Parameter, tidy_reason};
pub use command::{Command, parse_command};
pub use journal::{Deed, Reader as JournalReader};
pub use names::{Directory, Person, Trace};
pub use purge::is_worth_retracting;
pub use rank::{Need, Rank};
pub use switches::{long_value, short_name, usage};

use std::time::Duration;

use self::departures::Departures;
use self::journal::Journal;
use self::timeouts::Timeouts;
use self::trust::Trust;
use crate::base::key::RoomKey;
use crate::base::time::Instant;
use crate::checkpoint::people::Stored;
use crate::checkpoint::reading::Kind;
use crate::checkpoint::rule::{Attempt, Rule};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::Verdict;
use crate::config::choice::Chooser;
use crate::config::options::Reader;
use crate::config::setting::{Editors, Setting};
use crate::xmpp::muc::Role;
use crate::xmpp::route::Route;

pub const MODULE: &str = "muc_moderator_tools";

#[derive(Default)]
pub struct Tools {
    pub timeouts: Timeouts,
    pub trust: Trust,
    pub journal: Journal,
    pub departures: Departures,
    pub editors: Chooser<Editors>,
}

impl Tools {
    /// Everyone whom a room remembers, whether or not they are in it.
    pub fn remembered(&self, room: RoomKey, now: Instant, date: Duration) -> Vec<Person> {
        let noted = self.timeouts.people(room, date).chain(self.trust.people(room, date));
        self.departures.people(room, now).chain(self.journal.people(room, date)).chain(noted).collect()
    }
}

impl Rule for Tools {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        self.editors = Chooser::read(options);
        false
    }

    fn unload(&mut self) {
        self.departures = Departures::default();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&self.editors]
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.timeouts.0, &mut self.trust.0, &mut self.journal.0]
    }

    fn place(&self, &Attempt { standing, sender, date, .. }: &Attempt) -> Standing {
        match standing {
            Standing::Banned | Standing::Moderator => standing,
            _ if self.timeouts.holds(sender, date) => Standing::TimedOut,
            Standing::Guest if self.trust.holds(sender, date) => Standing::Voiced,
            _ => standing,
        }
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let is_said_in_room = attempt.reading.route == Route::RoomMessage && attempt.role != Role::None;
        match attempt.standing {
            Standing::TimedOut => self.timeouts.judge(attempt),
            Standing::Moderator if is_said_in_room && parse_command(&attempt.reading.content.body).is_some() => {
                Verdict::Divert(MODULE)
            }
            _ => Verdict::Pass,
        }
    }

    fn charge(&mut self, &Attempt { reading, sender, now, .. }: &Attempt) {
        if matches!(reading.route, Route::RoomMessage | Route::PrivateMessage) && reading.content.kind > Kind::Signal {
            self.departures.note_speaker(sender, now);
        }
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.departures.prune(now)
    }

    fn forget(&mut self, room: RoomKey) {
        self.departures.forget(room);
    }
}
