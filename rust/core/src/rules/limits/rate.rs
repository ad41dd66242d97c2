//! The rate, in whichever scope the operator has chosen.

use super::account_scope::AccountScope;
use super::backlog::Backlog;
use super::busy_time::BusyTime;
use super::line::Line;
use super::rate_config::{RateConfig, Scope};
use super::room_scope::RoomScope;
use super::{Coverage, MODULE};
use crate::base::key::RoomKey;
use crate::base::time::Instant;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::people::Stored;
use crate::checkpoint::rule::{Attempt, Rule};
use crate::checkpoint::verdict::{Ticket, Verdict};
use crate::config::options::Reader;
use crate::config::setting::Setting;

#[derive(Default)]
pub struct Rate {
    pub(crate) is_under_guard: bool,
    coverage: Coverage,
    config: RateConfig,
    of_rooms: RoomScope,
    of_accounts: AccountScope,
    /// The scope that has let the last attempt through at a price.
    charged_scope: Option<Scope>,
}

impl Rate {
    pub fn line(&mut self) -> &mut Line {
        &mut self.of_accounts.line
    }

    pub fn busy_time(&mut self) -> &mut BusyTime {
        &mut self.of_accounts.busy_time
    }

    pub fn backlog(&mut self) -> &mut Backlog {
        &mut self.of_accounts.backlog
    }

    pub fn expect_presences(&mut self, room: RoomKey, count: usize, now: Instant) {
        self.of_accounts.expect_presences(room, count, now);
    }

    /// The place in the line of the message that was just charged for, if it must wait.
    pub(crate) fn take_ticket(&mut self) -> Option<Ticket> {
        self.of_accounts.ticket.take()
    }

    /// For a message that has waited, and goes out now.
    pub(crate) fn begin_message(&mut self, room: RoomKey, now: Instant) {
        self.of_accounts.begin_message(room, now);
    }

    /// Those whose turn has come. Ask again soon if there are any.
    pub fn due(&mut self, now: Instant) -> Vec<Ticket> {
        self.of_accounts.due(now)
    }

    /// For when a room's rate has changed. Buckets count in time, so what they hold means nothing under another.
    pub fn refill(&mut self, room: RoomKey) {
        self.of_rooms.refill(room);
        self.of_accounts.refill(room);
    }

    fn refill_all(&mut self) {
        self.of_rooms.refill_all();
        self.of_accounts.refill_all();
    }
}

impl Rule for Rate {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        let config = RateConfig::read(options, self.is_under_guard);
        if std::mem::replace(&mut self.config, config) != config {
            self.refill_all();
        }
        self.coverage = Coverage::read(options);
        self.of_accounts.configure(options);
        self.line().is_open = config.scope == Scope::Room;
        false
    }

    fn unload(&mut self) {
        self.line().is_open = true;
        self.refill_all();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&self.config]
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.of_rooms.rejoins.occupants]
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        self.busy_time().abandon_broadcast();
        self.charged_scope = self.coverage.includes(attempt).then_some(self.config.scope);
        match self.charged_scope {
            Some(Scope::Room) => self.of_rooms.judge(attempt, &self.config),
            Some(Scope::Account) => self.of_accounts.judge(attempt, &self.config),
            None => Verdict::Pass,
        }
    }

    fn charge(&mut self, attempt: &Attempt) {
        match self.charged_scope {
            Some(Scope::Room) => self.of_rooms.charge(attempt.now),
            Some(Scope::Account) => self.of_accounts.charge(attempt),
            None => {}
        }
    }

    fn refund(&mut self) {
        match self.charged_scope.take() {
            Some(Scope::Room) => self.of_rooms.refund(),
            Some(Scope::Account) => self.of_accounts.refund(),
            None => {}
        }
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        // In account scope everyone gets back in anyway.
        if self.config.scope == Scope::Room {
            self.of_rooms.rejoins.follow(event, cx);
        }
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.of_rooms.prune(now) && self.of_accounts.prune(now)
    }

    fn forget(&mut self, room: RoomKey) {
        self.refill(room);
    }

    fn entries(&self) -> usize {
        self.of_rooms.entries() + self.of_accounts.entries()
    }
}
