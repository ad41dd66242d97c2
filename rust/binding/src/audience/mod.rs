//! Big rooms. `native.audience(host)` knows who is hidden, and `native.broadcast` makes sending cheaper.

mod broadcast;
mod hidden;

use mlua::prelude::*;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    hidden::export(lua, exports)?;
    broadcast::export(lua, exports)
}
