//! What moderators do to make a regular, and to unmake one.

use std::time::Duration;

use super::{ADMITTED, REGULAR_LIFE, Regulars, Speaker};
use crate::base::time::{DAY, Instant};
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::Event;
use crate::checkpoint::people::{Entry, Topic};
use crate::checkpoint::room::Room;
use crate::xmpp::muc::{Affiliation, Role};

const MODERATOR: Speaker = Speaker { since: ADMITTED, to_prove: 0, known_since: None };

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
                let is_noted =
                    |entry: &Entry<Speaker>| entry.note == MODERATOR && entry.left(date) + DAY >= REGULAR_LIFE;
                if !self.speakers.get(who, date).is_some_and(is_noted) {
                    self.put(who.room, occupant.account.as_bytes(), MODERATOR, date + REGULAR_LIFE, date);
                }
            }
            Event::Accepted { account } => _ = self.hear(room.key_of(account), account.as_bytes(), false, date),
            _ => {
                self.forget(room.key_of(event.sanctioned_account()?));
                return self.saves.save(Speaker::NAME, room.address(), now);
            }
        }
        None
    }
}
