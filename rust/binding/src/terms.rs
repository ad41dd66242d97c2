//! `native.terms(host)`: the terms options of a component, and the message that shows terms.

use mlua::prelude::*;
use mlua::{UserData, UserDataFields, UserDataMethods};
use muc_guard_core::guard::Guard;
use muc_guard_core::rules::terms::{self, Options};

use crate::checkpoint::CHECKPOINTS;
use crate::registry::{Registry, Shared};
use crate::room::Occupant;
use crate::xml::Stanza;
use crate::{clock, options};

static OPTIONS: Registry<Options> = Registry::new();

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    let open = |_: &Lua, host: String| Ok(Handle(OPTIONS.of_host(host.clone()), CHECKPOINTS.of_host(host)));
    exports.set("terms", lua.create_function(open)?)
}

struct Handle(Shared<Options>, Shared<Guard>);

impl UserData for Handle {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.add_field("max_bytes", terms::MAX_BYTES);
        fields.add_field_method_get("global", |_, Handle(options, _)| Ok(options.lock().global.clone()));
    }

    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("configure", |_, Handle(options, _), get_option| {
            let (new, complaints) = options::read(&get_option, Options::read);
            *options.lock() = new;
            Ok(complaints)
        });
        methods.add_method("is_reserved", |_, Handle(options, _), nick: LuaString| {
            Ok(options.lock().nickname.resembles(&nick.to_string_lossy()))
        });
        // The occupant's devices, or just that one, that are to get the terms of `owner`: a room, or the component.
        type Reading = (String, String, Occupant, Option<String>);
        methods.add_method("readers", |_, Handle(options, checkpoint), (owner, text, occupant, only): Reading| {
            let mut devices: Vec<_> = occupant.devices().collect();
            devices.retain(|(session, _)| only.as_ref().is_none_or(|only| only == session));
            let options = options.lock();
            let keeps_terms = |(_, node): &(String, Option<String>)| options.once_clients.includes(node.as_deref());
            let receipts = &mut checkpoint.lock().rules.terms.receipts;
            if devices.iter().any(keeps_terms) && !receipts.deliver(&owner, &occupant.account, &text, clock::wall()) {
                devices.retain(|device| !keeps_terms(device));
            }
            Ok(devices.into_iter().map(|(session, _)| session).collect::<Vec<_>>())
        });
        methods.add_method("message", |lua, Handle(options, _), (room, kind, text): (String, String, String)| {
            let from = format!("{room}/{}", options.lock().nickname.name);
            Stanza(&terms::message(&from, &kind, &text, clock::wall())).into_lua(lua)
        });
    }
}
