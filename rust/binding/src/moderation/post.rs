//! Finds who is in a room to be told, and hands Lua what the core has written to them.

use std::collections::BTreeSet;

use mlua::prelude::*;
use muc_guard_core::config::clients::Clients;
use muc_guard_core::guard::Guard;
use muc_guard_core::rules::queue::Entry;
use muc_guard_core::rules::queue::notice::{Audience, Device, Letter};
use muc_guard_core::xmpp::muc::Role;
use muc_guard_core::xmpp::xml::Xml;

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

pub fn addressed(letters: Vec<Letter>) -> Vec<Addressed> {
    letters.into_iter().map(|Letter { to, stanza }| Addressed(stanza, to)).collect()
}

/// The room's moderators, and the authors of the messages that have `ended`.
pub fn audience(room: &Room, ended: &[Entry], checkpoint: &Shared<Guard>, chat: &Clients) -> LuaResult<Audience> {
    let mut audience = Audience::default();
    let nicks: Vec<_> = checkpoint.lock().rules.queue.rolls.moderators(room.key()).map(str::to_owned).collect();
    for nick in nicks {
        // When many leave at once, all are gone before the first is announced.
        if let Some(occupant) = room.occupant(&nick)?.filter(|occupant| occupant.role == Role::Moderator) {
            audience.moderators.extend(devices(&occupant, chat));
        }
    }
    let accounts: BTreeSet<_> = ended.iter().map(|entry| entry.held.account()).collect();
    if !accounts.is_empty() {
        let occupants = room.occupants()?;
        let authors = occupants.iter().filter(|occupant| accounts.contains(&*occupant.account));
        audience.authors = authors.flat_map(|occupant| devices(occupant, chat)).collect();
    }
    Ok(audience)
}

fn devices(occupant: &Occupant, chat: &Clients) -> impl Iterator<Item = Device> {
    occupant.devices().map(|(session, node)| Device {
        session,
        nick: occupant.name().to_owned(),
        is_chat_client: chat.includes(node.as_deref()),
    })
}
