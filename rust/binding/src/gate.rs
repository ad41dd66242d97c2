//! `native.gate(host)`: the checkpoint's floods, and its figures.

use mlua::prelude::*;
use mlua::{BorrowedBytes as Bytes, UserData, UserDataMethods};
use muc_guard_core::base::key::SenderKey;
use muc_guard_core::guard::Guard;

use crate::checkpoint::CHECKPOINTS;
use crate::clock::now;
use crate::node;
use crate::registry::Shared;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("gate", lua.create_function(|_, host| Ok(Handle(CHECKPOINTS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl UserData for Handle {
    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        // Returns whether the stanza is refused, and the error's text if it gets one. A table would cost more.
        methods.add_method("check_early", |lua, Handle(checkpoint), stanza| {
            let mut checkpoint = checkpoint.lock();
            let refusal = node::with(lua, &stanza, |stanza| checkpoint.check_early(stanza, now()))?;
            Ok((refusal.is_some(), refusal.filter(|refusal| !refusal.is_quiet).map(|refusal| refusal.text.to_string())))
        });
        methods.add_method("reconsider", |_, Handle(checkpoint), (room, account): (Bytes, Bytes)| {
            checkpoint.lock().reconsider(SenderKey::of(&room, &account));
            Ok(())
        });
        methods.add_method("is_flooded", |_, Handle(checkpoint), ()| Ok(checkpoint.lock().is_flooded(now())));
        methods.add_method("entries", |_, Handle(checkpoint), ()| Ok(checkpoint.lock().entries()));
        methods.add_method("refusals", |lua, Handle(checkpoint), ()| {
            let totals: Vec<_> = checkpoint.lock().tally.totals().collect();
            lua.create_table_from(totals)
        });
    }
}
