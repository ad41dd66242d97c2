//! What moderators do to make a regular, and to unmake one.

use std::time::Duration;

use super::{ADMITTED, Regulars, Speaker};
use crate::base::bucket::Charge;
use crate::base::time::Instant;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::Event;
use crate::checkpoint::people::Topic;
use crate::checkpoint::room::Room;
use crate::xmpp::muc::{Affiliation, Role};

/// Each rewrites the record of all speakers. What the ban of a whole domain does beyond this waits for the next batch.
const SAVES: Charge = Charge::every(10, Duration::from_secs(1));

impl Regulars {
    /// After the rules, which may ask what someone was before.
    pub fn follow(&mut self, event: &Event, room: &dyn Room, now: Instant, date: Duration) -> Option<Effect> {
        match event {
            _ if !self.is_needed => {}
            // The role ends with the stay, and its holder must not come back as a newcomer.
            Event::Shown { occupant, .. }
                if occupant.role == Role::Moderator && room.affiliation(&occupant.account) == Affiliation::None =>
            {
                let who = room.key_of(&occupant.account);
                if self.speakers.get(who, date).is_none_or(|entry| entry.note.since != ADMITTED) {
                    self.admit(who, &occupant.account, date);
                }
                self.hear(who, occupant.account.as_bytes(), date);
            }
            Event::Accepted { account } => _ = self.hear(room.key_of(account), account.as_bytes(), date),
            _ => {
                self.forget(room.key_of(event.sanctioned_account()?));
                // Or a crash would make them a regular again.
                self.saves.check(room.key(), SAVES, now).ok()?;
                self.saves.take(room.key(), SAVES, now);
                return Some(Effect::SaveNotes(Speaker::NAME));
            }
        }
        None
    }
}
