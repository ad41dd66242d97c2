//! Prosody's stanza tables, to and from the core's XML.

use mlua::prelude::*;
use muc_guard_core::xmpp::xml::{MAX_DEPTH, MAX_WEIGHT, Node, Xml, weigh};

/// `None` as soon as the stanza is too heavy or too deep: Prosody repeats a namespace on each element in it, so a
/// small stanza can make a huge copy.
pub fn read(stanza: &LuaTable) -> LuaResult<Option<Xml>> {
    match read_element(stanza, &mut { MAX_WEIGHT }, MAX_DEPTH) {
        Ok(element) => Ok(Some(element)),
        Err(Failure::TooLarge) => Ok(None),
        Err(Failure::Lua(error)) => Err(error),
    }
}

enum Failure {
    TooLarge,
    Lua(LuaError),
}

impl From<LuaError> for Failure {
    fn from(error: LuaError) -> Self {
        Self::Lua(error)
    }
}

fn read_element(table: &LuaTable, budget: &mut usize, levels: usize) -> Result<Xml, Failure> {
    let levels = levels.checked_sub(1).ok_or(Failure::TooLarge)?;
    let mut element = Xml::new(&read_text(&table.raw_get("name")?, budget)?);
    for pair in table.raw_get::<LuaTable>("attr")?.pairs::<LuaValue, LuaValue>() {
        // The parser also lists the attributes' names under 1, 2, 3 and so on.
        if let (LuaValue::String(key), LuaValue::String(value)) = pair? {
            element.attr.insert(read_text(&key, budget)?, read_text(&value, budget)?);
        }
    }
    for child in table.sequence_values::<LuaEither<LuaTable, LuaString>>() {
        element.children.push(match child? {
            LuaEither::Left(child) => Node::Element(read_element(&child, budget, levels)?),
            LuaEither::Right(text) => Node::Text(read_text(&text, budget)?),
        });
    }
    Ok(element)
}

fn read_text(text: &LuaString, budget: &mut usize) -> Result<String, Failure> {
    let text = text.to_str()?;
    *budget = budget.checked_sub(weigh(&text)).ok_or(Failure::TooLarge)?;
    Ok(text.to_owned())
}

/// Becomes a stanza. It is built directly, as `st.deserialize` would raise an error on some attribute keys that
/// Prosody's own parser makes.
pub struct Stanza<'a>(pub &'a Xml);

impl IntoLua for Stanza<'_> {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        let library: LuaTable = lua.globals().call_function("require", "util.stanza")?;
        write(lua, self.0, &library.get("stanza_mt")?).map(LuaValue::Table)
    }
}

fn write(lua: &Lua, element: &Xml, metatable: &LuaTable) -> LuaResult<LuaTable> {
    let (table, tags) = (lua.create_table()?, lua.create_table()?);
    for child in &element.children {
        match child {
            Node::Text(text) => table.raw_push(text.as_str())?,
            Node::Words(words) => table.raw_push(words.english())?,
            Node::Element(child) => {
                let child = write(lua, child, metatable)?;
                tags.raw_push(&child)?;
                table.raw_push(child)?;
            }
        }
    }
    let attributes = element.attr.iter().map(|(key, value)| (key.as_str(), value.as_str()));
    table.raw_set("name", element.name.as_str())?;
    table.raw_set("attr", lua.create_table_from(attributes)?)?;
    table.raw_set("tags", tags)?;
    table.set_metatable(Some(metatable.clone()))?;
    Ok(table)
}
