//! Refusals, as `{ type, condition, text, is_quiet, is_sustained }`. `native.refusals` has those that Lua gives itself.

use mlua::prelude::*;
use muc_guard_core::checkpoint::verdict::Refusal;
use muc_guard_core::messages::Text;

use crate::words::Words;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    let refusals = [
        ("failure", Refusal::failure()),
        ("room_gone", Refusal::room_gone()),
        ("stopping", Refusal::stopping()),
        ("reserved_nickname", Refusal::reserved_nickname()),
    ];
    exports.set("refusals", lua.create_table_from(refusals.map(|(name, refusal)| (name, Refused(refusal))))?)
}

pub struct Refused(pub Refusal);

impl IntoLua for Refused {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        let Refusal { error_type, condition, text, is_quiet, is_sustained, .. } = self.0;
        let table = lua.create_table_from([("type", error_type), ("condition", condition)])?;
        table.raw_set("text", Words(text))?;
        table.raw_set("is_quiet", is_quiet)?;
        table.raw_set("is_sustained", is_sustained)?;
        Ok(LuaValue::Table(table))
    }
}

impl FromLua for Refused {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let table = LuaTable::from_lua(value, lua)?;
        let field = |name| table.get::<Option<String>>(name).map(Option::unwrap_or_default);
        let text = match table.get::<Option<LuaEither<LuaUserDataRef<Words>, String>>>("text")? {
            Some(LuaEither::Left(words)) => words.0.clone(),
            foreign => Text::verbatim(foreign.and_then(LuaEither::right).unwrap_or_default()),
        };
        Ok(Self(Refusal::named(&field("type")?, &field("condition")?, text)))
    }
}
