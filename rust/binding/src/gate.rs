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
        // Returns whether the stanza is refused, and the error's text and language if it gets one. A table would cost more.
        methods.add_method("check_early", |lua, Handle(guard), (stanza, stated): (_, Option<LuaString>)| {
            let mut guard = guard.lock();
            let refusal = node::with(lua, &stanza, |stanza| guard.check_early(stanza, now()))?;
            let is_refused = refusal.is_some();
            let Some((refusal, of_room)) = refusal.filter(|(refusal, _)| !refusal.is_quiet) else {
                return Ok((is_refused, None, None));
            };
            let stated = stated.and_then(|tag| guard.rules.notifier.catalogue.find(&tag.to_str().ok()?));
            drop(guard);
            let language = stated.unwrap_or(of_room);
            let (text, tag) =
                (lua.create_string(&*refusal.text.render(&language))?, lua.create_string(language.tag())?);
            Ok((true, Some(text), Some(tag)))
        });
        methods.add_method("is_flooded", |_, Handle(guard), ()| Ok(guard.lock().is_flooded(now())));
        methods.add_method("entries", |_, Handle(guard), ()| Ok(guard.lock().entries()));
        methods.add_method("refusals", |lua, Handle(guard), ()| {
            let totals: Vec<_> = guard.lock().tally.totals().collect();
            lua.create_table_from(totals)
        });
    }
}
