//! The nicknames of a room's moderators. An impostor does best while they are away.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::key::SenderKey;
use crate::base::letters::{Appearance, name_key};
use crate::base::time::DAY;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::forgetting::OnForgetting;
use crate::checkpoint::people::{Memory, Topic};
use crate::checkpoint::room::Occupant;
use crate::xmpp::muc::{Affiliation, Role};

/// After a moderator was last seen under it.
const LIFE: Duration = DAY.saturating_mul(30);

#[derive(Serialize, Deserialize)]
pub struct Moderator {
    nick: String,
}

impl Topic for Moderator {
    const NAME: &str = "moderators";
    const CAPACITY: usize = 100;
    const DISPLACES: bool = true;
    const IS_OF_SPEAKERS: bool = false;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Remove;
}

#[derive(Default)]
pub struct Moderators(pub Memory<Moderator>);

impl Moderators {
    /// Whether a nickname passes for that of a moderator other than this account.
    pub fn is_imitated(&self, nick: &str, who: SenderKey, date: Duration) -> bool {
        let (key, appearance) = (name_key(nick), Appearance::of(nick));
        // Only a name without letters needs the slow comparison.
        let is_alike =
            |other: &str| name_key(other) == key && (!key.is_empty() || appearance.resembles(&Appearance::of(other)));
        let is_own = self.0.get(who, date).is_some_and(|entry| is_alike(&entry.note.nick));
        !is_own && self.0.all(who.room, date).any(|entry| is_alike(&entry.note.nick))
    }

    pub fn follow(&mut self, event: &Event, &mut EventContext { room, date, .. }: &mut EventContext) {
        let mut note = |Occupant { nick, account, role }: &Occupant| {
            let known = self.0.get(room.key_of(account), date);
            if *role == Role::Moderator && known.is_none_or(|it| it.note.nick != *nick || it.left(date) + DAY < LIFE) {
                self.0.put(room.key(), account.as_bytes(), Moderator { nick: nick.clone() }, date + LIFE, date);
            }
        };
        match event {
            Event::Opened => room.occupants().iter().for_each(note),
            Event::Shown { occupant, .. } if occupant.role == Role::Moderator => note(occupant),
            Event::Shown { occupant: Occupant { account, .. }, is_by_moderator: true }
            | Event::AffiliationSet { address: account, affiliation: Affiliation::Outcast, .. } => {
                self.0.remove(room.key_of(account));
            }
            Event::AffiliationSet { address, affiliation, previous, .. }
                if affiliation < previous && *affiliation < Affiliation::Admin =>
            {
                self.0.remove(room.key_of(address));
            }
            _ => {}
        }
    }
}
