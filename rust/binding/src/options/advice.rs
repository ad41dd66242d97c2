//! `native.advise()`: what the core suggests for the server that Lua describes.

use mlua::prelude::*;
use muc_guard_core::guard::advice::{Host, Options, Server};

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("advise", lua.create_function(advise)?)
}

fn advise(_: &Lua, server: LuaTable) -> LuaResult<Vec<String>> {
    let hosts = server.get::<Vec<LuaTable>>("hosts")?.iter().map(host).collect::<LuaResult<_>>()?;
    Ok(Server { lua_version: server.get("lua_version")?, options: options(&server)?, hosts }.advice())
}

fn host(host: &LuaTable) -> LuaResult<Host> {
    Ok(Host {
        name: host.get("name")?,
        options: options(host)?,
        modules: host.get("modules")?,
        has_current_moderation: host.get("has_current_moderation")?,
        occupants: host.get("occupants")?,
        archive_storage: host.get("archive_storage")?,
        archive_bytes: host.get("archive_bytes")?,
    })
}

fn options(section: &LuaTable) -> LuaResult<Options> {
    let get_option: LuaFunction = section.get("get_option")?;
    Ok(Box::new(move |name| super::fetch(&get_option, name)))
}
