//! Prosody's room object. All reads are raw, so none runs Lua code.

use mlua::prelude::*;
use muc_guard_core::base::key::RoomKey;
use muc_guard_core::config::options::Value;
use muc_guard_core::config::setting::RoomData;
use muc_guard_core::xmpp::muc::Role;
use muc_guard_core::xmpp::ns;

use crate::options;

/// `room._data`.
pub struct Data(pub LuaTable);

impl RoomData for Data {
    fn get(&self, key: &str) -> Option<Value> {
        options::value(&self.0.raw_get(key).ok()?)
    }
}

pub struct Room {
    pub jid: String,
    pub data: Data,
    table: LuaTable,
}

impl FromLua for Room {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let table = LuaTable::from_lua(value, lua)?;
        Ok(Self { jid: table.raw_get("jid")?, data: Data(table.raw_get("_data")?), table })
    }
}

impl Room {
    pub fn key(&self) -> RoomKey {
        RoomKey::of(self.jid.as_bytes())
    }

    /// By the address in the room.
    pub fn occupant(&self, nick: &str) -> LuaResult<Option<Occupant>> {
        self.table.raw_get::<LuaTable>("_occupants")?.raw_get(nick)
    }

    pub fn occupants(&self) -> LuaResult<Vec<Occupant>> {
        let occupants: LuaTable = self.table.raw_get("_occupants")?;
        occupants.pairs::<LuaValue, Occupant>().map(|pair| Ok(pair?.1)).collect()
    }

    pub fn size(&self) -> LuaResult<usize> {
        self.size_up_to(usize::MAX)
    }

    pub fn size_up_to(&self, most: usize) -> LuaResult<usize> {
        Ok(self.table.raw_get::<LuaTable>("_occupants")?.pairs::<LuaValue, LuaValue>().take(most).count())
    }
}

pub struct Occupant {
    /// The address in the room.
    pub nick: String,
    pub account: String,
    pub role: Role,
    sessions: LuaTable,
}

impl FromLua for Occupant {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let table = LuaTable::from_lua(value, lua)?;
        Ok(Self {
            nick: table.raw_get("nick")?,
            account: table.raw_get("bare_jid")?,
            role: role(table.raw_get("role")?),
            sessions: table.raw_get("sessions")?,
        })
    }
}

impl Occupant {
    /// The full address of each device.
    pub fn sessions(&self) -> impl Iterator<Item = String> {
        self.sessions.pairs::<String, LuaValue>().flatten().map(|(session, _)| session)
    }

    /// The same, each with the caps node of its client.
    pub fn devices(&self) -> impl Iterator<Item = (String, Option<String>)> {
        self.sessions.pairs::<String, LuaTable>().flatten().map(|(session, presence)| (session, caps_node(&presence)))
    }

    /// The nickname alone.
    pub fn name(&self) -> &str {
        self.nick.split_once('/').unwrap_or_default().1
    }
}

pub fn caps_node(presence: &LuaTable) -> Option<String> {
    let tags: LuaTable = presence.raw_get("tags").ok()?;
    let attributes = tags.sequence_values::<LuaTable>().flatten().flat_map(|tag| tag.raw_get::<LuaTable>("attr"));
    let mut caps = attributes.filter(|attr| attr.raw_get::<LuaString>("xmlns").is_ok_and(|xmlns| xmlns == ns::CAPS));
    caps.next()?.raw_get("node").ok()
}

pub fn role(name: Option<LuaString>) -> Role {
    name.map_or(Role::None, |name| Role::from_name(&name.as_bytes()))
}
