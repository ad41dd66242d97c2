//! `native.moderation`. A call that can be refused returns `nil` and
//! `{ type, condition, text }`; any other failure is a Lua error.

mod input;
mod queues;
mod stanza;

use mlua::prelude::*;
use muc_guard_core::moderation::{REVIEW_NODE, Refusal, one_line};

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    let moderation = lua.create_table()?;
    moderation.set("new_queues", lua.create_function(|_, metatable| Ok(queues::Handle::new(metatable)))?)?;
    moderation.set("one_line", lua.create_function(|_, text: String| Ok(one_line(&text)))?)?;
    moderation.set("review_node", REVIEW_NODE)?;
    input::export(lua, &moderation)?;

    // The refusals whose cause only Lua can see.
    let refusals = [
        ("storage", Refusal::Storage),
        ("not_moderator", Refusal::NotModerator),
        ("nickname_taken", Refusal::NicknameTaken),
        ("filtered", Refusal::Filtered),
    ];
    moderation.set("refusals", lua.create_table_from(refusals.map(|(name, refusal)| (name, Refused(refusal))))?)?;
    exports.set("moderation", moderation)
}

struct Refused(Refusal);

impl IntoLua for Refused {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        let ((kind, condition), text) = (self.0.stanza_error(), self.0.to_string());
        lua.create_table_from([("type", kind), ("condition", condition), ("text", &text)]).map(LuaValue::Table)
    }
}

enum Failure {
    Refused(Refusal),
    Lua(LuaError),
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

impl From<LuaError> for Failure {
    fn from(error: LuaError) -> Self {
        Self::Lua(error)
    }
}

/// Turns a refusal into `nil, refusal`.
fn refusable<T>(attempt: impl FnOnce() -> Result<T, Failure>) -> LuaResult<Result<T, Refused>> {
    match attempt() {
        Ok(value) => Ok(Ok(value)),
        Err(Failure::Refused(refusal)) => Ok(Err(Refused(refusal))),
        Err(Failure::Lua(error)) => Err(error),
    }
}
