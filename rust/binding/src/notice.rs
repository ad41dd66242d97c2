//! `native.notifier()`: writes notices.

use mlua::prelude::*;
use muc_guard_core::base::key::SenderKey;
use muc_guard_core::checkpoint::explanations::Explanations;
use muc_guard_core::checkpoint::notifier::Notifier;

use crate::room::caps_node;
use crate::xml::Stanza;
use crate::{clock, options};

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("notifier", lua.create_function(|_, ()| Ok(Handle::default()))?)
}

#[derive(Default)]
struct Handle(Notifier, Explanations);

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method_mut("configure", |_, Handle(notifier, _), get_option| {
            let complaints;
            (*notifier, complaints) = options::read(&get_option, Notifier::read);
            Ok(complaints)
        });
        methods.add_method("is_reserved", |_, Handle(notifier, _), nick: LuaString| {
            Ok(notifier.nickname.resembles(&nick.to_string_lossy()))
        });
        methods.add_method("is_chat_client", |_, Handle(notifier, _), presence: Option<LuaTable>| {
            Ok(notifier.chat_clients.includes(presence.as_ref().and_then(caps_node).as_deref()))
        });
        // Returns the seconds after which to ask `is_explanation_due`, or nothing.
        methods.add_method_mut("note_refusal", |_, Handle(_, explanations), (room, account): (String, String)| {
            let wait = explanations.note(SenderKey::of(room.as_bytes(), account.as_bytes()), clock::now());
            Ok(wait.map(|wait| wait.as_secs_f64()))
        });
        methods.add_method_mut(
            "is_explanation_due",
            |_, Handle(_, explanations), (room, account): (String, String)| {
                Ok(explanations.is_due(SenderKey::of(room.as_bytes(), account.as_bytes())))
            },
        );
        methods.add_method("notice", |lua, Handle(notifier, _), (room, text, is_requested): (String, String, bool)| {
            Stanza(&notifier.notice(&room, &text, is_requested)).into_lua(lua)
        });
    }
}
