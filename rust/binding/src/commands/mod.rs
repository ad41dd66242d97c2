//! `native.commands(host)`: the transports of moderators' requests. Each method takes a room, and returns steps.

mod externals;

use std::collections::BTreeMap;

use mlua::prelude::*;
use muc_guard_core::checkpoint::room::Room;
use muc_guard_core::commands::{Input, iq, modules};
use muc_guard_core::guard::Guard;
use muc_guard_core::xmpp::xml::Xml;

pub use self::externals::Externals;

use crate::clock::wall;
use crate::refusal::Refused;
use crate::registry::Shared;
use crate::room::LuaRoom;
use crate::runtime::{GUARDS, turn};
use crate::words::Recipient;
use crate::xml;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("check_actions", lua.create_function(|_, _: Externals| Ok(()))?)?;
    exports.set("commands", lua.create_function(|_, host| Ok(Handle(GUARDS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        // Also returns whether the iq is ours.
        type Iq = (LuaRoom, Externals, LuaTable, String, Option<LuaString>);
        methods.add_method(
            "serve_iq",
            |_, Handle(guard), (room, Externals(externals), payload, session, stated): Iq| {
                let (whole, tag) = (xml::read(&payload)?, outermost_tag(&payload)?);
                let (mut is_ours, payload) = (false, whole.as_ref().unwrap_or(&tag));
                let language = Recipient::new(stated, Some(&room.table))?.language(&guard.lock().rules.notifier);
                let steps = turn(guard, &room, |cx| {
                    is_ours = iq::serve(cx, externals, payload, whole.is_some(), &session, &language)
                })?;
                Ok((steps, is_ours))
            },
        );
        type Call = (LuaRoom, Externals, Option<String>, String, LuaInput);
        methods.add_method("perform", |_, Handle(guard), (room, Externals(externals), by, action, input): Call| {
            turn(guard, &room, |cx| modules::perform(cx, externals, by.as_deref(), &action, input.0))
        });
        type Line = (LuaRoom, Externals, Option<String>, String);
        methods.add_method("perform_line", |_, Handle(guard), (room, Externals(externals), by, line): Line| {
            turn(guard, &room, |cx| modules::perform_line(cx, externals, by.as_deref(), &line))
        });
        methods.add_method("decide", |_, Handle(guard), (room, action, input): (LuaRoom, String, LuaInput)| {
            turn(guard, &room, |cx| modules::decide(cx, &action, input.0))
        });
        type Bulk = (LuaRoom, Vec<String>, Option<String>, Option<String>);
        methods.add_method("ban_accounts", |_, Handle(guard), (room, accounts, by, reason): Bulk| {
            turn(guard, &room, |cx| modules::ban_accounts(cx, accounts, by.as_deref(), reason.as_deref()))
        });
        methods.add_method("purge_accounts", |_, Handle(guard), (room, accounts, by, reason): Bulk| {
            turn(guard, &room, |cx| modules::purge_accounts(cx, accounts, by.as_deref(), reason.as_deref()))
        });
        methods.add_method("tell", |_, Handle(guard), (room, by, text): (LuaRoom, Option<String>, String)| {
            turn(guard, &room, |cx| modules::tell(cx, by.as_deref(), text))
        });
        // Returns no steps, but why this account may not register with the room, if so.
        methods.add_method("registration_refusal", |_, Handle(guard), (room, account): (LuaRoom, String)| {
            Ok(guard.lock().rules.registration_refusal(room.key_of(&account), wall()).map(Refused))
        });
    }
}

fn outermost_tag(payload: &LuaTable) -> LuaResult<Xml> {
    let attr: LuaTable = payload.get("attr")?;
    let (xmlns, node) = (attr.get::<Option<String>>("xmlns")?, attr.get::<Option<String>>("node")?);
    Ok(Xml::new(&payload.get::<String>("name")?).with_some("xmlns", xmlns).with_some("node", node))
}

/// Whatever a module passes. Its text need not be UTF-8.
fn text(value: LuaValue) -> LuaResult<String> {
    value.as_string().map_or_else(|| value.to_string(), |text| Ok(text.to_string_lossy()))
}

/// What would be typed, or a table of fields.
struct LuaInput(Input);

impl FromLua for LuaInput {
    fn from_lua(value: LuaValue, _: &Lua) -> LuaResult<Self> {
        Ok(Self(match value {
            LuaValue::Nil => Input::Fields(BTreeMap::new()),
            LuaValue::Table(fields) => {
                let fields = fields
                    .pairs::<String, LuaValue>()
                    .map(|pair| pair.and_then(|(name, value)| Ok((name, text(value)?))));
                Input::Fields(fields.collect::<LuaResult<_>>()?)
            }
            line => Input::Line(text(line)?),
        }))
    }
}
