//! What came of an effect: `true`, `false`, or a table with `refusal`, `missing_modules`, `messages` or `answer`.

use mlua::prelude::*;
use muc_guard_core::checkpoint::effect::Outcome;
use muc_guard_core::checkpoint::reading::Archived;

use crate::refusal::Refused;
use crate::{node, xml};

pub struct LuaOutcome(pub Outcome);

impl FromLua for LuaOutcome {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let LuaValue::Table(table) = value else {
            return Ok(Self(if bool::from_lua(value, lua)? { Outcome::Done } else { Outcome::Failed(None) }));
        };
        Ok(Self(if let Some(Refused(refusal)) = table.get("refusal")? {
            Outcome::Failed(Some(refusal))
        } else if let Some(missing_modules) = table.get("missing_modules")? {
            Outcome::Archive { missing_modules, is_kept: table.get("is_kept")? }
        } else if let Some(messages) = table.get::<Option<Vec<_>>>("messages")? {
            let are_whole = table.get("are_whole")?;
            Outcome::Messages(
                messages.iter().map(|message| archived(lua, message, are_whole)).collect::<LuaResult<_>>()?,
            )
        } else {
            let elements = table.get::<Option<Vec<_>>>("elements")?.unwrap_or_default();
            Outcome::Answer {
                text: table.get("answer")?,
                elements: elements
                    .iter()
                    .filter_map(|element| xml::read(element).transpose())
                    .collect::<LuaResult<_>>()?,
                is_query: table.get("is_query")?,
                is_unsaved: table.get("is_unsaved")?,
            }
        }))
    }
}

/// From `{ stanza, key }`.
fn archived(lua: &Lua, message: &LuaTable, is_whole: bool) -> LuaResult<Archived> {
    let (key, stanza) = (message.get("key")?, message.get("stanza")?);
    let whole = if is_whole { xml::read(&stanza)? } else { None };
    Ok(Archived { stanza: whole, ..node::with(lua, &stanza, |stanza| Archived::of(stanza, key))? })
}
