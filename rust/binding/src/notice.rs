//! `native.notifier()`: writes notices.

use mlua::prelude::*;
use muc_guard_core::notice::Notifier;

use crate::options;
use crate::xml::Stanza;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("notifier", lua.create_function(|_, ()| Ok(Handle(Notifier::default())))?)
}

struct Handle(Notifier);

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method_mut("configure", |_, Handle(notifier), get_option| {
            let complaints;
            (*notifier, complaints) = options::read(&get_option, Notifier::read);
            Ok(complaints)
        });
        methods.add_method("is_reserved", |_, Handle(notifier), nick: LuaString| {
            Ok(notifier.nickname.resembles(&nick.to_string_lossy()))
        });
        methods.add_method("notice", |lua, Handle(notifier), (room, text, is_requested): (String, String, bool)| {
            Stanza(&notifier.notice(&room, &text, is_requested)).into_lua(lua)
        });
    }
}
