//! `native.tools`.

use mlua::prelude::*;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("tools", lua.create_table()?)
}
