//! What authors and moderators ask for, as Lua sees it once the core has read it.

use mlua::prelude::*;
use muc_guard_core::checkpoint::reading::Reading;
use muc_guard_core::rules::queue::{
    Command, Decision, Request, ReviewStep, Selection, parse_decide, parse_review_step,
};

use crate::refusal::refusable;
use crate::{node, xml};

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    let parse_request = |lua: &Lua, message: LuaTable| {
        refusable(|| Ok(request(lua, &message, Request::of(&node::with(lua, &message, Reading::of)?)?)?))
    };
    let decision = |_: &Lua, (id, action, reason): (String, String, Option<LuaString>)| {
        let reason = reason.map(|reason| reason.to_string_lossy()).unwrap_or_default();
        refusable(|| Ok(Decided(Decision::parse(&id, &action, &reason)?)))
    };
    let parse_decide = |_: &Lua, decide: LuaTable| refusable(|| Ok(Decided(parse_decide(&xml::read(&decide)?)?)));
    let parse_step = |_: &Lua, command: LuaTable| refusable(|| Ok(Step(parse_review_step(&xml::read(&command)?)?)));

    exports.set("parse_request", lua.create_function(parse_request)?)?;
    exports.set("decision", lua.create_function(decision)?)?;
    exports.set("parse_decide", lua.create_function(parse_decide)?)?;
    exports.set("parse_review_step", lua.create_function(parse_step)?)
}

/// `{ kind, ... }`
fn request(lua: &Lua, message: &LuaTable, request: Request) -> LuaResult<LuaTable> {
    let table = lua.create_table()?;
    let kind = match request {
        Request::Command(Command::List) => "list",
        Request::Cancel(id) => table.set("id", id.to_string()).and(Ok("cancel"))?,
        Request::Retract(retraction) => {
            let id: Option<String> = message.raw_get::<LuaTable>("attr")?.raw_get("id")?;
            table.set("message", xml::Stanza(&retraction.message(id.as_deref())))?;
            table.set("target", retraction.target).and(Ok("retract"))?
        }
        Request::Command(Command::Show(id)) => table.set("id", id.to_string()).and(Ok("show"))?,
        Request::Command(Command::Decide(decision)) => table.set("decision", Decided(decision)).and(Ok("decide"))?,
    };
    table.set("kind", kind)?;
    Ok(table)
}

/// Has the fields `outcome`, `reason` and `insists`, and `id` if it is about one message.
pub struct Decided(pub Decision);

impl LuaUserData for Decided {
    fn add_fields<F: LuaUserDataFields<Self>>(fields: &mut F) {
        fields.add_field_method_get("id", |_, Self(decision)| match decision.selection {
            Selection::One(id) => Ok(Some(id.to_string())),
            _ => Ok(None),
        });
        fields.add_field_method_get("outcome", |_, Self(decision)| Ok(decision.outcome().name()));
        fields.add_field_method_get("reason", |_, Self(decision)| Ok(decision.reason.clone()));
        fields.add_field_method_get("insists", |_, Self(decision)| Ok(decision.insists));
    }
}

pub struct Step(pub ReviewStep);

impl LuaUserData for Step {
    fn add_fields<F: LuaUserDataFields<Self>>(fields: &mut F) {
        fields.add_field_method_get("decision", |_, step| Ok(step.0.decision.clone().map(Decided)));
    }
}
