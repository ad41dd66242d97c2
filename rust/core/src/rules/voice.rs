//! Keeps, in the room's data, who was given voice. Prosody keeps only the role, which anyone has in an unmoderated
//! room. Voice lasts as a role does: until its holder leaves.

use std::collections::BTreeSet;

use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::room::Room;
use crate::checkpoint::rule::{CHECKPOINT, Rule};
use crate::config::options::Value;
use crate::config::setting::RoomData;
use crate::xmpp::muc::Role;

/// Its value has each such account as a key.
pub const VOICED_KEY: &str = "muc_guard_voiced";

#[derive(Default)]
pub struct Voice;

impl Rule for Voice {
    fn module(&self) -> &'static str {
        CHECKPOINT
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        let room = cx.room;
        let change = match event {
            Event::Shown { occupant, is_by_moderator: true } => {
                set(room, &occupant.account, occupant.role.gives_voice())
            }
            // This follows its presence. Taking a membership away does not give voice.
            Event::AffiliationSet { address, .. } => set(room, address, false),
            Event::Removed { occupant, by: Some(_), .. } => set(room, &occupant.account, false),
            Event::Left { occupant, .. } if occupant.role == Role::None && room.was_given_voice(&occupant.account) => {
                Some(store(voiced(room).collect()))
            }
            Event::Forgotten { account } => set(room, account, false),
            // After a crash, all are gone.
            Event::Opened if room.data().get(VOICED_KEY).is_some() => Some(store(voiced(room).collect())),
            _ => None,
        };
        cx.emit_all(change);
    }
}

/// Those whom a room's data has, even if the room is not loaded.
pub fn listed(data: &dyn RoomData) -> Vec<String> {
    let Some(Value::Table(entries)) = data.get(VOICED_KEY) else { return Vec::new() };
    entries.iter().filter_map(|(account, _)| Some(account.as_text()?.to_owned())).collect()
}

fn set(room: &dyn Room, account: &str, has_voice: bool) -> Option<Effect> {
    (room.was_given_voice(account) != has_voice).then(|| {
        let others = voiced(room).filter(|other| other != account);
        store(others.chain(has_voice.then(|| account.to_owned())).collect())
    })
}

/// Those who are gone are left out.
fn voiced(room: &dyn Room) -> impl Iterator<Item = String> {
    room.occupants().into_iter().map(|occupant| occupant.account).filter(|account| room.was_given_voice(account))
}

fn store(accounts: BTreeSet<String>) -> Effect {
    let entries: Vec<_> = accounts.into_iter().map(|account| (Value::Text(account), true.into())).collect();
    Effect::SetData(VOICED_KEY, (!entries.is_empty()).then_some(Value::Table(entries)))
}
