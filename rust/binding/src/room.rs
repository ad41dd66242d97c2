//! Prosody's room object, as the core's [`Room`].

use std::cell::RefCell;

use mlua::prelude::*;
use muc_guard_core::checkpoint::room::{Device, Occupant, Room, RoomStatus};
use muc_guard_core::config::options::Value;
use muc_guard_core::config::setting::RoomData;
use muc_guard_core::rules::voice::VOICED_KEY;
use muc_guard_core::xmpp::address::domain;
use muc_guard_core::xmpp::muc::{Affiliation, Role};
use muc_guard_core::xmpp::ns;

use crate::options;
use crate::registry::Registry;

/// Whether a component has turned `muc_occupant_id` off. Its rooms can work the IDs out all the same.
pub static LACKS_OCCUPANT_IDS: Registry<bool> = Registry::new();

/// `room._data`.
pub struct Data(pub LuaTable);

impl RoomData for Data {
    fn get(&self, key: &str) -> Option<Value> {
        options::value(&self.0.raw_get(key).ok()?)
    }
}

pub struct LuaRoom {
    pub data: Data,
    pub table: LuaTable,
    jid: String,
    lua: Lua,
    /// The core's questions cannot fail, so an error waits here for [`checked`](Self::checked).
    error: RefCell<Option<LuaError>>,
}

impl FromLua for LuaRoom {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let table = LuaTable::from_lua(value, lua)?;
        let (jid, data) = (table.raw_get("jid")?, Data(table.raw_get("_data")?));
        Ok(Self { data, table, jid, lua: lua.clone(), error: RefCell::default() })
    }
}

impl LuaRoom {
    /// What the core has worked out, unless one of its questions has met an error.
    pub fn checked<T>(&self, result: T) -> LuaResult<T> {
        self.error.take().map_or(Ok(result), Err)
    }

    pub fn size_up_to(&self, most: usize) -> LuaResult<usize> {
        Ok(self.field("_occupants")?.pairs::<LuaValue, LuaValue>().take(most).count())
    }

    fn field(&self, name: &str) -> LuaResult<LuaTable> {
        self.table.raw_get(name)
    }

    fn ask<T: Default>(&self, question: impl FnOnce() -> LuaResult<T>) -> T {
        question().unwrap_or_else(|error| {
            self.error.borrow_mut().get_or_insert(error);
            T::default()
        })
    }

    fn call<T: FromLuaMulti + Default>(&self, method: &str, arguments: impl IntoLuaMulti) -> T {
        self.ask(|| self.table.call_method(method, arguments))
    }

    fn occupant_by_address(&self, address: &str) -> Option<Occupant> {
        self.ask(|| Ok(self.field("_occupants")?.raw_get::<Option<LuaOccupant>>(address)?.map(|occupant| occupant.0)))
    }
}

impl Room for LuaRoom {
    fn address(&self) -> &str {
        &self.jid
    }

    fn status(&self) -> RoomStatus {
        match self.ask(|| self.table.raw_get::<Option<LuaString>>("muc_guard_status")) {
            Some(status) if status == "missing" => RoomStatus::Missing,
            None if self.data.get("destroyed").is_none() => RoomStatus::Open,
            _ => RoomStatus::Destroyed,
        }
    }

    fn data(&self) -> &dyn RoomData {
        &self.data
    }

    fn occupants(&self) -> Vec<Occupant> {
        self.ask(|| self.field("_occupants")?.pairs::<LuaValue, LuaOccupant>().map(|pair| Ok(pair?.1.0)).collect())
    }

    fn occupant(&self, nick: &str) -> Option<Occupant> {
        self.occupant_by_address(&self.address_of(nick))
    }

    fn occupant_at(&self, session: &str) -> Option<Occupant> {
        self.occupant_by_address(&self.call::<Option<String>>("get_occupant_jid", session)?)
    }

    fn devices(&self, nick: &str) -> Vec<Device> {
        self.ask(|| {
            let Some(occupant) = self.field("_occupants")?.raw_get::<Option<LuaTable>>(self.address_of(nick))? else {
                return Ok(Vec::new());
            };
            let device = |(session, presence)| Device { session, caps_node: caps_node(&presence) };
            occupant.raw_get::<LuaTable>("sessions")?.pairs().map(|pair| pair.map(device)).collect()
        })
    }

    fn affiliation(&self, account: &str) -> Affiliation {
        affiliation(&self.call::<Option<_>>("get_affiliation", account).unwrap_or(LuaNil))
    }

    fn listed(&self, address: &str) -> Affiliation {
        affiliation(&self.ask(|| self.field("_affiliations")?.raw_get(address)))
    }

    fn list(&self) -> Vec<(String, Affiliation)> {
        self.ask(|| {
            let list = self.field("_affiliations")?;
            Ok(list
                .pairs::<String, LuaValue>()
                .flatten()
                .map(|(address, name)| (address, affiliation(&name)))
                .collect())
        })
    }

    fn default_role(&self, affiliation: Affiliation) -> Role {
        role(self.call("get_default_role", (affiliation != Affiliation::None).then(|| affiliation.name())))
    }

    fn was_given_voice(&self, account: &str) -> bool {
        let voiced = self.data.0.raw_get::<LuaTable>(VOICED_KEY);
        voiced.is_ok_and(|voiced| voiced.raw_get(account).unwrap_or(false))
    }

    fn registrant(&self, nick: &str) -> Option<String> {
        self.call("get_registered_jid", nick)
    }

    fn secret(&self) -> String {
        self.call("get_salt", ())
    }

    fn is_members_only(&self) -> bool {
        self.call("get_members_only", ())
    }

    fn is_non_anonymous(&self) -> bool {
        self.call::<Option<LuaString>>("get_whois", ()).is_some_and(|whois| whois == "anyone")
    }

    fn has_occupant_ids(&self) -> bool {
        !*LACKS_OCCUPANT_IDS.of_host(domain(&self.jid).to_owned()).lock()
    }

    fn occupant_id(&self, account: &str) -> Option<String> {
        if !self.has_occupant_ids() {
            return None;
        }
        self.ask(|| self.table.call_method("get_occupant_id", self.lua.create_table_from([("bare_jid", account)])?))
    }

    fn prepare(&self, address: &str) -> Option<String> {
        self.ask(|| self.lua.globals().call_function::<LuaTable>("require", "util.jid")?.call_function("prep", address))
    }
}

pub struct LuaOccupant(pub Occupant);

impl FromLua for LuaOccupant {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let table = LuaTable::from_lua(value, lua)?;
        let nick = table.raw_get::<LuaString>("nick")?.to_str()?.split_once('/').unwrap_or_default().1.to_owned();
        Ok(Self(Occupant { nick, account: table.raw_get("bare_jid")?, role: role(table.raw_get("role")?) }))
    }
}

/// `nil`, and anything else that names no affiliation, is `none`.
pub fn affiliation(value: &LuaValue) -> Affiliation {
    value.as_string().and_then(|name| Affiliation::parse(&name.as_bytes())).unwrap_or(Affiliation::None)
}

fn role(name: Option<LuaString>) -> Role {
    name.map_or(Role::None, |name| Role::from_name(&name.as_bytes()))
}

fn caps_node(presence: &LuaTable) -> Option<String> {
    let tags: LuaTable = presence.raw_get("tags").ok()?;
    let attributes = tags.sequence_values::<LuaTable>().flatten().flat_map(|tag| tag.raw_get::<LuaTable>("attr"));
    let mut caps = attributes.filter(|attr| attr.raw_get::<LuaString>("xmlns").is_ok_and(|xmlns| xmlns == ns::CAPS));
    caps.next()?.raw_get("node").ok()
}
