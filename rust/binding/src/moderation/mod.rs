use mlua::prelude::*;

pub fn export(_lua: &Lua, _exports: &LuaTable) -> LuaResult<()> {
    Ok(())
}
