//! `native.take_options_read()`: the values that the latest readings of options came to.

use std::collections::BTreeMap;
use std::mem;

use mlua::prelude::*;
use muc_guard_core::config::options::{InForce, Origin, Reader};
use parking_lot::Mutex;

use crate::table;

/// The options that have been read since Lua last took them.
static READ: Mutex<BTreeMap<&str, InForce>> = Mutex::new(BTreeMap::new());

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("take_options_read", lua.create_function(take)?)
}

pub fn note(reader: &Reader) {
    READ.lock().extend(reader.in_force().iter().map(|option| (option.name, option.clone())));
}

fn take(lua: &Lua, (): ()) -> LuaResult<BTreeMap<&'static str, LuaTable>> {
    let read = mem::take(&mut *READ.lock());
    let describe = |InForce { name, value, origin }| {
        let origin = match origin {
            // Only Lua knows in which section.
            Origin::Operator => None,
            Origin::Preset(preset) => Some(format!("preset {:?}", preset.name())),
            Origin::Default => Some("default".to_owned()),
        };
        Ok((name, table!(lua, value = value.to_string(), origin = origin)?))
    };
    read.into_values().map(describe).collect()
}
