//! What the shield learns from moderators' decisions.

use std::time::Duration;

use super::Shield;
use super::mode::Mode;
use super::watch::Trigger;
use crate::base::key::SenderKey;
use crate::base::time::Instant;
use crate::checkpoint::regulars::Acquaintance;
use crate::config::setting::RoomData;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SanctionKind {
    /// A kick, a timeout, a purge, or the ban of someone who is in the room.
    InPerson,
    /// Any ban. Those of accounts that the room has never seen, as from a list, are no sign of a raid.
    Ban,
}

impl Shield {
    /// A moderator has accepted this account's held message.
    pub fn note_acceptance(&mut self, room: &str, account: &str, data: &dyn RoomData, date: Duration) {
        let who = SenderKey::of(room.as_bytes(), account.as_bytes());
        if self.shuts_out(who, data, date) {
            self.watch(room).acquit(who.account);
            self.regulars.admit(who.room, account.as_bytes(), date);
        } else {
            self.regulars.hear(who, account.as_bytes(), date);
        }
    }

    pub fn note_sanction(
        &mut self,
        sanction: SanctionKind,
        [room, account]: [&str; 2],
        data: &dyn RoomData,
        now: Instant,
        date: Duration,
    ) {
        let who = SenderKey::of(room.as_bytes(), account.as_bytes());
        let mut is_evidence = match self.regulars.acquaintance(who, date) {
            Acquaintance::Stranger => sanction == SanctionKind::InPerson,
            Acquaintance::Recent => true,
            Acquaintance::Regular => false,
        };
        self.regulars.forget(who);
        if let Some(watch) = self.watches.get_mut(&who.room) {
            // Clearing up after a wave must not raise the shield again.
            is_evidence &= !watch.is_suspect(who.account);
            if sanction == SanctionKind::Ban {
                watch.note_ban(who.account);
            }
            if let Some(alarm) = &mut watch.alarm {
                alarm.set_aside.remove(&who.account);
            }
        }
        if is_evidence && self.mode(data) == Mode::Auto && self.watch(room).note_sanction(who.account, now) {
            self.raise(room, Trigger::Sanctions, now, date);
        }
    }
}
