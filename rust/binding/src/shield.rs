//! `native.shield(host)`: what other modules may ask about the shield.

use mlua::prelude::*;
use muc_guard_core::checkpoint::standing::Standing;
use muc_guard_core::guard::Guard;

use crate::clock::wall;
use crate::registry::Shared;
use crate::room::{LuaOccupant, LuaRoom};
use crate::runtime::GUARDS;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("shield", lua.create_function(|_, host| Ok(Handle(GUARDS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("is_up", |_, Handle(guard), room: LuaRoom| Ok(guard.lock().rules.shield.is_up_in(&room)));
        methods.add_method("is_newcomer", |_, Handle(guard), (room, occupant): (LuaRoom, LuaOccupant)| {
            room.checked(guard.lock().rules.standing(&room, &occupant.0, wall()) == Standing::Newcomer)
        });
        methods.add_method("is_shut_out", |_, Handle(guard), (room, occupant): (LuaRoom, LuaOccupant)| {
            room.checked(guard.lock().is_shut_out(&room, &occupant.0, wall()))
        });
    }
}
