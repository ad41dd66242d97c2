//! Refusals, as `{ type, condition, text, is_quiet, is_sustained }`.
//!
//! A call that can be refused returns `nil` and such a table. Any other failure is a Lua error.

use mlua::prelude::*;
use muc_guard_core::checkpoint::verdict::Refusal;

pub struct Refused(pub Refusal);

impl IntoLua for Refused {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        let Refusal { error_type, condition, text, is_quiet, is_sustained, .. } = self.0;
        let table =
            lua.create_table_from([("type", error_type), ("condition", condition), ("text", &text.render())])?;
        table.raw_set("is_quiet", is_quiet)?;
        table.raw_set("is_sustained", is_sustained)?;
        Ok(LuaValue::Table(table))
    }
}

pub enum Failure {
    Refused(Refusal),
    Lua(LuaError),
}

impl From<muc_guard_core::rules::queue::Refusal> for Failure {
    fn from(refusal: muc_guard_core::rules::queue::Refusal) -> Self {
        Self::Refused(refusal.into())
    }
}

impl From<LuaError> for Failure {
    fn from(error: LuaError) -> Self {
        Self::Lua(error)
    }
}

/// Turns a refusal into `nil, refusal`.
pub fn refusable<T>(attempt: impl FnOnce() -> Result<T, Failure>) -> LuaResult<Result<T, Refused>> {
    match attempt() {
        Ok(value) => Ok(Ok(value)),
        Err(Failure::Refused(refusal)) => Ok(Err(Refused(refusal))),
        Err(Failure::Lua(error)) => Err(error),
    }
}
