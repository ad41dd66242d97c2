//! `native.terms(host)`: shows terms.

use mlua::prelude::*;
use muc_guard_core::guard::Guard;
use muc_guard_core::rules::terms::Scope;

use crate::registry::Shared;
use crate::room::{LuaOccupant, LuaRoom};
use crate::runtime::{GUARDS, turn};

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("terms", lua.create_function(|_, host| Ok(Handle(GUARDS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        // To an occupant's session, or else to all. Returns steps.
        type Showing = (LuaRoom, String, Option<LuaOccupant>, Option<String>);
        methods.add_method("show", |_, Handle(guard), (room, scope, reader, session): Showing| {
            let scope = if scope == "component" { Scope::Component } else { Scope::Room };
            turn(guard, &room, |cx| {
                for reader in reader.map_or_else(|| cx.room.occupants(), |reader| vec![reader.0]) {
                    let delivery = cx.rules.terms.show(cx.room, scope, &reader, session.as_deref(), cx.date);
                    cx.emit_all(delivery.map(Into::into));
                }
            })
        });
    }
}
