//! `native.terms(host)`: the terms options of a component, and the rules for a room's terms.

use mlua::prelude::*;
use mlua::{UserData, UserDataFields, UserDataMethods};
use muc_guard_core::terms::{self, Options};

use crate::options;
use crate::registry::{Registry, Shared};

static OPTIONS: Registry<Options> = Registry::new();

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("terms", lua.create_function(|_, host| Ok(Handle(OPTIONS.of_host(host))))?)
}

struct Handle(Shared<Options>);

impl UserData for Handle {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.add_field("max_bytes", terms::MAX_BYTES);
        fields.add_field_method_get("global", |_, Handle(options)| Ok(options.lock().global.clone()));
        fields.add_field_method_get("nickname", |_, Handle(options)| Ok(options.lock().nickname.name.clone()));
    }

    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("configure", |_, Handle(options), get_option| {
            let (new, complaints) = options::read(&get_option, Options::read);
            *options.lock() = new;
            Ok(complaints)
        });
        methods
            .add_method("is_reserved", |_, Handle(options), nick| Ok(options.lock().nickname.resembles(&text(&nick))));
        methods.add_function("tidy", |_, stored| Ok(terms::tidy(&text(&stored))));
        // Returns the terms to store, or `nil` for none; and an error if they cannot be stored.
        methods.add_function("revise", |_, (current, proposed)| {
            Ok(match terms::revise(&text(&current), &text(&proposed)) {
                Ok(terms) => (terms, None),
                Err(error) => (None, Some(error.to_string())),
            })
        });
    }
}

/// Other modules write a room's data directly, so it may hold anything.
fn text(value: &LuaValue) -> String {
    value.as_string().map(|text| text.to_string_lossy()).unwrap_or_default()
}
