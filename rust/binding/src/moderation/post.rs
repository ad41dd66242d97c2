//! Addresses what the core has written.

use std::collections::BTreeSet;

use mlua::prelude::*;
use muc_guard_core::checkpoint::Checkpoint;
use muc_guard_core::moderation::notice::{Letter, Recipient};
use muc_guard_core::standing::Role;
use muc_guard_core::stanza::xml::Xml;

use crate::registry::Shared;
use crate::room::{Occupant, Room};
use crate::xml::Stanza;

/// `{ stanza, to }`, where `to` lists devices.
pub struct Addressed(pub Xml, pub BTreeSet<String>);

impl IntoLua for Addressed {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        let table = lua.create_table_from([("stanza", Stanza(&self.0))])?;
        table.raw_set("to", lua.create_sequence_from(self.1)?)?;
        Ok(LuaValue::Table(table))
    }
}

/// `room` is `None` if it is gone.
pub fn address(
    letters: impl IntoIterator<Item = Letter>,
    room: Option<&Room>,
    checkpoint: &Shared<Checkpoint>,
) -> LuaResult<Vec<Addressed>> {
    let mut occupants: Option<Vec<Occupant>> = None;
    let mut address = |Letter { to, stanza }| {
        let sessions = match (to, room) {
            (Recipient::Session(session), _) | (Recipient::Account(session), None) => [session].into(),
            (Recipient::Moderators, None) => BTreeSet::new(),
            (Recipient::Moderators, Some(room)) => moderators(room, checkpoint)?,
            (Recipient::Account(session), Some(room)) => {
                let occupants = match &mut occupants {
                    Some(occupants) => occupants,
                    unread => unread.insert(room.occupants()?),
                };
                let own = occupants.iter().filter(|occupant| session.split('/').next() == Some(&occupant.account));
                own.flat_map(Occupant::sessions).chain([session.clone()]).collect()
            }
        };
        Ok(Addressed(stanza, sessions))
    };
    letters.into_iter().map(&mut address).collect()
}

fn moderators(room: &Room, checkpoint: &Shared<Checkpoint>) -> LuaResult<BTreeSet<String>> {
    let nicks: Vec<_> = checkpoint.lock().rules.triage.rolls.moderators(room.key()).map(str::to_owned).collect();
    let mut sessions = BTreeSet::new();
    for nick in nicks {
        // When many leave at once, all are gone before the first is announced.
        if let Some(occupant) = room.occupant(&nick)?.filter(|occupant| occupant.role == Role::Moderator) {
            sessions.extend(occupant.sessions());
        }
    }
    Ok(sessions)
}
