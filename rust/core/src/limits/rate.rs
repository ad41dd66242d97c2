//! The rate, in whichever scope the operator has chosen.

use std::time::Duration;

use super::account_scope::AccountScope;
use super::line::Line;
use super::room_scope::RoomScope;
use super::strain::Strain;
use super::tariff::{Scope, Tariff};
use super::{MODULE, Reach};
use crate::key::RoomKey;
use crate::options::Reader;
use crate::people::Stored;
use crate::rule::{Attempt, Rule};
use crate::setting::Setting;
use crate::time::Instant;
use crate::verdict::{Ticket, Verdict};

#[derive(Default)]
pub struct Rate {
    pub(crate) is_under_guard: bool,
    reach: Reach,
    tariff: Tariff,
    of_rooms: RoomScope,
    of_accounts: AccountScope,
    /// The scope that has let the last attempt through at a price.
    creditor: Option<Scope>,
}

impl Rate {
    pub fn line(&mut self) -> &mut Line {
        &mut self.of_accounts.line
    }

    pub fn strain(&mut self) -> &mut Strain {
        &mut self.of_accounts.strain
    }

    /// Those whose turn has come. Ask again soon if there are any.
    pub fn due(&mut self, now: Instant) -> Vec<Ticket> {
        self.of_accounts.due(now)
    }

    /// Takes note that an account is in a room, or has left it.
    pub fn note_occupant(&mut self, room: RoomKey, account: &[u8], is_present: bool, date: Duration) {
        // In account scope everyone gets back in anyway.
        self.of_rooms.returns.note(room, account, is_present && self.tariff.scope == Scope::Room, date);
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
        let tariff = Tariff::read(options, self.is_under_guard);
        if std::mem::replace(&mut self.tariff, tariff) != tariff {
            self.refill_all();
        }
        self.reach = Reach::read(options);
        self.of_accounts.configure(options);
        self.line().is_open = tariff.scope == Scope::Room;
        false
    }

    fn unload(&mut self) {
        self.line().is_open = true;
        self.refill_all();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&self.tariff]
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.of_rooms.returns.occupants]
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        self.strain().abandon_broadcast();
        self.creditor = self.reach.covers(attempt).then_some(self.tariff.scope);
        match self.creditor {
            Some(Scope::Room) => self.of_rooms.judge(attempt, &self.tariff),
            Some(Scope::Account) => self.of_accounts.judge(attempt, &self.tariff),
            None => Verdict::Pass,
        }
    }

    fn charge(&mut self, attempt: &Attempt) {
        match self.creditor {
            Some(Scope::Room) => self.of_rooms.charge(attempt.now),
            Some(Scope::Account) => self.of_accounts.charge(attempt.now),
            None => {}
        }
    }

    fn refund(&mut self) {
        match self.creditor.take() {
            Some(Scope::Room) => self.of_rooms.refund(),
            Some(Scope::Account) => self.of_accounts.refund(),
            None => {}
        }
    }

    fn sweep(&mut self, now: Instant) -> bool {
        self.of_rooms.sweep(now) && self.of_accounts.sweep(now)
    }

    fn forget(&mut self, room: RoomKey) {
        self.refill(room);
    }

    fn entries(&self) -> usize {
        self.of_rooms.entries() + self.of_accounts.entries()
    }
}
