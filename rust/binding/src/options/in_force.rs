//! `native.take_options_read()`: the values that the latest readings of options came to.

use std::collections::BTreeMap;
use std::mem;

use mlua::prelude::*;
use muc_guard_core::config::options::Reader;
use parking_lot::Mutex;

struct InForce {
    value: String,
    is_default: bool,
}

/// The options that have been read since Lua last took them.
static READ: Mutex<BTreeMap<&str, InForce>> = Mutex::new(BTreeMap::new());

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("take_options_read", lua.create_function(|_, ()| Ok(mem::take(&mut *READ.lock())))?)
}

pub fn note(reader: &Reader) {
    READ.lock().extend(reader.defaults().iter().map(|(name, default)| {
        let chosen = reader.chosen(name);
        (*name, InForce { value: chosen.unwrap_or(default).to_string(), is_default: chosen.is_none() })
    }));
}

impl IntoLua for InForce {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        let table = lua.create_table()?;
        table.set("value", self.value)?;
        table.set("is_default", self.is_default)?;
        table.into_lua(lua)
    }
}
