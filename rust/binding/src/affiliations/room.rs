//! Prosody's room object, as the core's [`Room`].

use mlua::prelude::*;
use muc_guard_core::affiliations::{Affiliation, Item, Observer, Room};

use crate::room::affiliation;

pub struct LuaRoom {
    room: LuaTable,
    list: LuaTable,
    is_members_only: bool,
    is_non_anonymous: bool,
}

impl FromLua for LuaRoom {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let room = LuaTable::from_lua(value, lua)?;
        Ok(Self {
            list: room.get("_affiliations")?,
            is_members_only: room.call_method("get_members_only", ())?,
            is_non_anonymous: room.call_method::<LuaString>("get_whois", ())? == "anyone",
            room,
        })
    }
}

impl LuaRoom {
    pub fn observer(&self, device: &str) -> LuaResult<Observer> {
        let affiliation = affiliation(&self.room.call_method("get_affiliation", device)?);
        Ok(Observer { device: device.to_owned(), affiliation })
    }

    pub fn has_device(&self, device: &str) -> LuaResult<bool> {
        self.room.call_method("get_occupant_jid", device)
    }
}

impl Room for LuaRoom {
    fn is_members_only(&self) -> bool {
        self.is_members_only
    }

    fn is_non_anonymous(&self) -> bool {
        self.is_non_anonymous
    }

    fn listed(&self, address: &str) -> Affiliation {
        affiliation(&self.list.raw_get(address).expect("any value is a LuaValue"))
    }

    fn for_each(&self, mut visit: impl FnMut(&str, Affiliation)) {
        let entry = |key: LuaValue, value: LuaValue| {
            if let LuaValue::String(key) = key
                && let Some(address) = Item::parse_address(&key.as_bytes())
            {
                visit(address, affiliation(&value));
            }
            Ok(())
        };
        self.list.for_each(entry).expect("any value is a LuaValue");
    }
}
