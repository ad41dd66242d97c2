//! `native.filter { terms = true, … }` makes a function that scrubs a stanza in place.
//! It returns the number of forgeries removed, or `nil` and why the stanza must be refused.

use mlua::prelude::*;
use muc_guard_core::messages::Text;
use muc_guard_core::xmpp::forgeries::Filter;

use crate::node;
use crate::words::Words;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("filter", lua.create_function(new_filter)?)
}

fn new_filter(lua: &Lua, features: LuaTable) -> LuaResult<LuaFunction> {
    let filter = Filter {
        terms: features.get("terms")?,
        versioning: features.get("versioning")?,
        moderation: features.get("moderation")?,
    };
    lua.create_function(move |lua, stanza: LuaTable| {
        Ok(match node::with(lua, &stanza, |stanza| filter.scrub(stanza))? {
            Ok(removed) => (Some(removed), None),
            Err(unfit) => (None, Some(Words(Text::from(unfit)))),
        })
    })
}
