//! `native.tools`: reads a moderator's requests, and keeps what comes of them.

mod memory;
mod requests;

use mlua::prelude::*;
use muc_guard_core::config::setting::Editors;
use muc_guard_core::rules::Rules;
use muc_guard_core::rules::tools::{is_worth_retracting, long_value, short_name, usage};

use crate::checkpoint::CHECKPOINTS;
use crate::node;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    let tools = lua.create_table()?;
    tools.set("of_host", lua.create_function(|_, host| Ok(memory::Handle(CHECKPOINTS.of_host(host))))?)?;
    requests::export(lua, &tools)?;

    tools.set("switches", switches(lua)?)?;
    let is_worth_retracting = |lua: &Lua, message: LuaTable| node::with(lua, &message, is_worth_retracting);
    tools.set("is_worth_retracting", lua.create_function(is_worth_retracting)?)?;
    let long_value = |_: &Lua, (setting, typed): (String, String)| Ok(long_value(&setting, &typed).to_owned());
    tools.set("long_value", lua.create_function(long_value)?)?;
    exports.set("tools", tools)
}

/// By the name of each setting that moderators may change: its action's name, and what the help calls its value.
fn switches(lua: &Lua) -> LuaResult<LuaTable> {
    let switches = lua.create_table()?;
    for setting in Rules::default().settings() {
        let declaration = setting.declaration();
        if declaration.editors == Editors::Moderators {
            let texts = [("name", short_name(declaration.name)), ("argument", &usage(setting))];
            switches.set(declaration.name, lua.create_table_from(texts)?)?;
        }
    }
    Ok(switches)
}
