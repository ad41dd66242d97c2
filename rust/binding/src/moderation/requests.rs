//! What authors and moderators ask for, as Lua sees it once the core has read it.

use mlua::prelude::*;
use muc_guard_core::moderation::{Command, Decision, Request, ReviewStep, parse_decide, parse_review_step};
use muc_guard_core::reading::Reading;

use crate::refusal::refusable;
use crate::{node, xml};

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    let parse_request = |lua: &Lua, message: LuaTable| {
        refusable(|| Ok(request(lua, Request::of(&node::with(lua, &message, Reading::of)?)?)?))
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
fn request(lua: &Lua, request: Request) -> LuaResult<LuaTable> {
    let table = lua.create_table()?;
    let kind = match request {
        Request::Command(Command::List) => "list",
        Request::Cancel(id) => table.set("id", id.to_string()).and(Ok("cancel"))?,
        Request::Command(Command::Show(id)) => table.set("id", id.to_string()).and(Ok("show"))?,
        Request::Command(Command::Decide(decision)) => table.set("decision", Decided(decision)).and(Ok("decide"))?,
    };
    table.set("kind", kind)?;
    Ok(table)
}

/// `{ id, outcome, reason }`
struct Decided(Decision);

impl IntoLua for Decided {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        let (id, outcome) = (self.0.id.to_string(), self.0.outcome().name());
        let fields = [("id", Some(id.as_str())), ("outcome", Some(outcome)), ("reason", self.0.reason.as_deref())];
        lua.create_table_from(fields).map(LuaValue::Table)
    }
}

pub struct Step(pub ReviewStep);

impl LuaUserData for Step {
    fn add_fields<F: LuaUserDataFields<Self>>(fields: &mut F) {
        fields.add_field_method_get("decision", |_, step| Ok(step.0.decision.clone().map(Decided)));
    }
}
