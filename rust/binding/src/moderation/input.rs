//! What users send, as Lua sees it once the core has read it.

use mlua::prelude::*;
use muc_guard_core::moderation::{
    Command, Decision, Intent, Mode, ReviewStep, Role, Sender, parse_decide, parse_review_step, triage,
};

use super::{refusable, stanza};
use crate::options;

/// A room's mode, whether it is moderated, a role, and whether the sender is trusted.
type Standing = (LuaString, bool, Option<LuaString>, bool);

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    let parse_mode = |_: &Lua, value: LuaValue| {
        let value = options::value(&value).unwrap_or("".into());
        Ok(Mode::parse(&value).map(Mode::name).map_err(|expected| expected.to_string()))
    };
    let stored_mode = |_: &Lua, value: LuaValue| {
        Ok(value.as_string().map_or(Mode::Unaffiliated, |name| Mode::from_stored(&name.as_bytes())).name())
    };
    let is_told = |_: &Lua, (name, moderated)| Ok(role(name).is_told_of_moderation(moderated));
    let needs_triage = |_: &Lua, (body, mode, moderated, role, trusted): (Option<LuaString>, _, _, _, _)| {
        let body = body.as_ref().map(LuaString::as_bytes);
        Ok(sender((mode, moderated, role, trusted)).needs_triage(body.as_deref().unwrap_or_default()))
    };
    let triage = |lua: &Lua, (message, attended, mode, moderated, role, trusted): (LuaTable, bool, _, _, _, _)| {
        let sender = sender((mode, moderated, role, trusted));
        refusable(|| Ok(intent(lua, triage(&stanza::read(&message)?, sender, attended)?)?))
    };
    let decision = |_: &Lua, (id, action, reason): (String, String, Option<LuaString>)| {
        let reason = reason.map(|reason| reason.to_string_lossy()).unwrap_or_default();
        refusable(|| Ok(Decided(Decision::parse(&id, &action, &reason)?)))
    };
    let parse_decide = |_: &Lua, decide: LuaTable| refusable(|| Ok(Decided(parse_decide(&stanza::read(&decide)?)?)));
    let parse_step = |_: &Lua, command: LuaTable| refusable(|| Ok(Step(parse_review_step(&stanza::read(&command)?)?)));

    exports.set("parse_mode", lua.create_function(parse_mode)?)?;
    exports.set("stored_mode", lua.create_function(stored_mode)?)?;
    exports.set("is_told", lua.create_function(is_told)?)?;
    exports.set("needs_triage", lua.create_function(needs_triage)?)?;
    exports.set("triage", lua.create_function(triage)?)?;
    exports.set("decision", lua.create_function(decision)?)?;
    exports.set("parse_decide", lua.create_function(parse_decide)?)?;
    exports.set("parse_review_step", lua.create_function(parse_step)?)
}

fn role(name: Option<LuaString>) -> Role {
    name.map_or(Role::None, |name| Role::from_name(&name.as_bytes()))
}

fn sender((mode, moderated, name, trusted): Standing) -> Sender {
    Sender { mode: Mode::from_stored(&mode.as_bytes()), moderated, role: role(name), trusted }
}

/// `{ kind, ... }`
fn intent(lua: &Lua, intent: Intent) -> LuaResult<LuaTable> {
    let table = lua.create_table()?;
    let kind = match intent {
        Intent::Pass => "pass",
        Intent::Drop => "drop",
        Intent::Command(Command::List) => "list",
        Intent::Hold { plain } => table.set("plain", plain).and(Ok("hold"))?,
        Intent::Cancel(id) => table.set("id", id.to_string()).and(Ok("cancel"))?,
        Intent::Command(Command::Show(id)) => table.set("id", id.to_string()).and(Ok("show"))?,
        Intent::Command(Command::Decide(decision)) => table.set("decision", Decided(decision)).and(Ok("decide"))?,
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
