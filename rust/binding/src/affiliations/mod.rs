//! `native.affiliations`: versioned affiliation lists.

mod ledger;
mod room;
mod stanza;

use std::sync::Arc;

use mlua::prelude::*;
use muc_guard_core::affiliations::{Settings, stored};

use crate::options;
use crate::registry::Registry;

/// In an `Arc` of their own, so that no lock is held while Lua runs.
static SETTINGS: Registry<Arc<Settings>> = Registry::new();

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    let affiliations = lua.create_table()?;
    affiliations.set("configure", lua.create_function(configure)?)?;
    affiliations.set("check_history", lua.create_function(check_history)?)?;
    affiliations.set("check_page", lua.create_function(check_page)?)?;
    affiliations.set("open", lua.create_function(ledger::open)?)?;
    exports.set("affiliations", affiliations)
}

/// Returns the complaints.
fn configure(_: &Lua, (host, get_option): (String, LuaFunction)) -> LuaResult<Vec<String>> {
    let (settings, complaints) = options::read(&get_option, Settings::read);
    *SETTINGS.of_host(host).lock() = Arc::new(settings);
    Ok(complaints)
}

/// Returns the name of the page before it, or `nil` and why this is no history that we can read.
fn check_history(_: &Lua, text: LuaValue) -> LuaResult<Result<String, String>> {
    let history = with_bytes(&text, stored::parse_history).map_err(|why| why.to_string());
    Ok(history.map(|history| history.base().to_string()))
}

/// The same, for the page that is stored under `name`.
fn check_page(_: &Lua, (text, name): (LuaValue, String)) -> LuaResult<Result<String, String>> {
    Ok(match with_bytes(&text, stored::parse_page) {
        Ok(page) if page.name().to_string() == name => Ok(page.base().to_string()),
        Ok(_) => Err("it is damaged: it is another page".to_owned()),
        Err(why) => Err(why.to_string()),
    })
}

/// Storage may hold any value where text belongs. All but text reads as empty.
fn with_bytes<T>(value: &LuaValue, read: impl FnOnce(&[u8]) -> T) -> T {
    match value {
        LuaValue::String(text) => read(&text.as_bytes()),
        _ => read(b""),
    }
}
