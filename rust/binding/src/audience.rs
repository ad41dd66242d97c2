//! `native.audience`.

use mlua::prelude::*;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("audience", lua.create_table()?)
}
