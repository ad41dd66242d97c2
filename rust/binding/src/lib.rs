//! The boundary between Prosody's Lua and the rules in `muc-guard-core`.
//!
//! This crate converts values, reads the clock and keeps state alive. It decides nothing.

mod affiliations;
mod audience;
mod checkpoint;
mod clock;
mod commands;
mod filter;
mod gate;
mod language;
mod limits;
mod node;
mod options;
mod queue;
mod refusal;
mod registry;
mod room;
mod runtime;
mod setting;
mod shield;
mod stack;
mod terms;
mod words;
mod xml;

use std::alloc::System;

use cap::Cap;
use mlua::prelude::*;

/// A table with these fields.
macro_rules! table {
    ($lua:expr, $($name:ident = $value:expr),+) => {{
        let fields = [$((stringify!($name), IntoLua::into_lua($value, $lua)?)),+];
        $lua.create_table_from(fields)
    }};
}
use table;

/// Counts the bytes that Rust holds, for the metrics.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

// Prosody sets Lua no memory limit, so mlua need not guard each call against reaching one.
#[mlua::lua_module(skip_memory_check)]
fn muc_guard_native(lua: &Lua) -> LuaResult<LuaTable> {
    let exports = lua.create_table()?;
    exports.set("version", env!("CARGO_PKG_VERSION"))?;
    exports.set("allocated_bytes", lua.create_function(|_, ()| Ok(ALLOCATOR.allocated()))?)?;
    exports.set("one_line", lua.create_function(|_, text: String| Ok(muc_guard_core::base::text::one_line(&text)))?)?;
    affiliations::export(lua, &exports)?;
    audience::export(lua, &exports)?;
    checkpoint::export(lua, &exports)?;
    commands::export(lua, &exports)?;
    filter::export(lua, &exports)?;
    gate::export(lua, &exports)?;
    language::export(lua, &exports)?;
    limits::export(lua, &exports)?;
    options::export(lua, &exports)?;
    queue::export(lua, &exports)?;
    refusal::export(lua, &exports)?;
    runtime::export(lua, &exports)?;
    setting::export(lua, &exports)?;
    shield::export(lua, &exports)?;
    terms::export(lua, &exports)?;
    Ok(exports)
}
