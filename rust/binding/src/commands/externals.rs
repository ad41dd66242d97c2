//! Other modules' actions, as `commands/externals.lib.lua` describes them for one room.

use mlua::prelude::*;
use muc_guard_core::commands::External;
use muc_guard_core::config::setting::{Field, Input};
use muc_guard_core::messages::Text;

use crate::options;

pub struct Externals(pub Vec<External>);

impl FromLua for Externals {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        Vec::from_lua(value, lua)?.iter().map(read).collect::<LuaResult<_>>().map(Self)
    }
}

fn read(table: &LuaTable) -> LuaResult<External> {
    let action: LuaTable = table.get("action")?;
    let among: Option<LuaFunction> = table.get("among")?;
    Ok(External {
        name: action.get("name")?,
        alias: action.get("alias")?,
        title: action.get::<Option<_>>("title")?.unwrap_or_default(),
        needs: action.get("needs")?,
        parameters: action.get::<Option<_>>("parameters")?.unwrap_or_default(),
        argument: action.get("argument")?,
        is_query: action.get("is_query")?,
        is_available: table.get("is_available")?,
        state: table.get("state")?,
        field: table.get::<Option<_>>("field")?.as_ref().map(field).transpose()?,
        value: options::value(&table.get("value")?).map(|value| value.plain()),
        // One that raises an error applies to nobody.
        among: among.map(|among| Box::new(move |account: &str| among.call(account).unwrap_or(false)) as _),
    })
}

/// From a field as Prosody's `util.dataforms` takes it.
fn field(field: &LuaTable) -> LuaResult<Field> {
    let text = |table: &LuaTable, name| table.get::<Option<String>>(name).map(Option::unwrap_or_default);
    let option = |option: LuaEither<LuaTable, String>| match option {
        LuaEither::Left(option) => Ok((text(&option, "value")?.into(), Text::verbatim(text(&option, "label")?))),
        LuaEither::Right(value) => Ok((value.clone().into(), Text::verbatim(value))),
    };
    let options = field
        .get::<Option<Vec<_>>>("options")?
        .map(|options| options.into_iter().map(option).collect::<LuaResult<_>>());
    Ok(Field {
        input: options.transpose()?.map_or(Input::Line, Input::Choice),
        label: Text::verbatim(text(field, "label")?),
        description: Text::verbatim(text(field, "desc")?),
        value: options::value(&field.get("value")?),
    })
}
