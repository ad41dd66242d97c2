//! `native.gate(host)`: the checkpoint's floods, and its figures.

use mlua::prelude::*;
use mlua::{UserData, UserDataMethods};
use muc_guard_core::guard::Guard;

use crate::clock::now;
use crate::node;
use crate::registry::Shared;
use crate::runtime::GUARDS;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("gate", lua.create_function(|_, host| Ok(Handle(GUARDS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl UserData for Handle {
    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        // Returns whether the stanza is refused, and the error's text if it gets one. A table would cost more.
        methods.add_method("check_early", |lua, Handle(guard), stanza| {
            let mut guard = guard.lock();
            let refusal = node::with(lua, &stanza, |stanza| guard.check_early(stanza, now()))?;
            Ok((refusal.is_some(), refusal.filter(|refusal| !refusal.is_quiet).map(|refusal| refusal.text.to_string())))
        });
        methods.add_method("is_flooded", |_, Handle(guard), ()| Ok(guard.lock().is_flooded(now())));
        methods.add_method("entries", |_, Handle(guard), ()| Ok(guard.lock().entries()));
        methods.add_method("refusals", |lua, Handle(guard), ()| {
            let totals: Vec<_> = guard.lock().tally.totals().collect();
            lua.create_table_from(totals)
        });
    }
}
