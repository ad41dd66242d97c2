//! `native.terms(host)`: the terms options of a component, and the message that shows terms.

use mlua::prelude::*;
use mlua::{UserData, UserDataFields, UserDataMethods};
use muc_guard_core::terms::{self, Options};

use crate::registry::{Registry, Shared};
use crate::xml::Stanza;
use crate::{clock, options};

static OPTIONS: Registry<Options> = Registry::new();

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("terms", lua.create_function(|_, host| Ok(Handle(OPTIONS.of_host(host))))?)
}

struct Handle(Shared<Options>);

impl UserData for Handle {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.add_field("max_bytes", terms::MAX_BYTES);
        fields.add_field_method_get("global", |_, Handle(options)| Ok(options.lock().global.clone()));
    }

    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("configure", |_, Handle(options), get_option| {
            let (new, complaints) = options::read(&get_option, Options::read);
            *options.lock() = new;
            Ok(complaints)
        });
        methods.add_method("is_reserved", |_, Handle(options), nick: LuaString| {
            Ok(options.lock().nickname.resembles(&nick.to_string_lossy()))
        });
        methods.add_method("message", |lua, Handle(options), (room, kind, text): (String, String, String)| {
            let from = format!("{room}/{}", options.lock().nickname.name);
            Stanza(&terms::message(&from, &kind, &text, clock::wall())).into_lua(lua)
        });
    }
}
