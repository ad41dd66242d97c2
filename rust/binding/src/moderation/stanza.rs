//! Prosody's stanza tables, to and from the core's XML.

use mlua::prelude::*;
use muc_guard_core::moderation::notice::{Letter, Recipient};
use muc_guard_core::moderation::xml::{MAX_DEPTH, MAX_WEIGHT, weigh};
use muc_guard_core::moderation::{Node, Refusal, Xml};

use super::Failure;

/// Gives up as soon as the stanza is too heavy: Prosody repeats a namespace on
/// each element in it, so a small stanza can make a huge copy.
pub fn read(stanza: &LuaTable) -> Result<Xml, Failure> {
    read_element(stanza, &mut { MAX_WEIGHT }, MAX_DEPTH)
}

fn read_element(table: &LuaTable, budget: &mut usize, levels: usize) -> Result<Xml, Failure> {
    let levels = levels.checked_sub(1).ok_or(Refusal::TooLarge)?;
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
    *budget = budget.checked_sub(weigh(&text)).ok_or(Refusal::TooLarge)?;
    Ok(text.to_owned())
}

/// Builds stanzas directly. `st.deserialize` would raise an error on some
/// attribute keys that Prosody's own parser makes.
pub struct Writer {
    pub metatable: LuaTable,
}

impl Writer {
    pub fn stanza(&self, lua: &Lua, element: &Xml) -> LuaResult<LuaTable> {
        let (table, tags) = (lua.create_table()?, lua.create_table()?);
        for child in &element.children {
            match child {
                Node::Text(text) => table.raw_push(text.as_str())?,
                Node::Element(child) => {
                    let child = self.stanza(lua, child)?;
                    tags.raw_push(&child)?;
                    table.raw_push(child)?;
                }
            }
        }
        let attributes = element.attr.iter().map(|(key, value)| (key.as_str(), value.as_str()));
        table.raw_set("name", element.name.as_str())?;
        table.raw_set("attr", lua.create_table_from(attributes)?)?;
        table.raw_set("tags", tags)?;
        table.set_metatable(Some(self.metatable.clone()))?;
        Ok(table)
    }

    /// A list of `{ stanza, to, session }`.
    pub fn letters(&self, lua: &Lua, letters: impl IntoIterator<Item = Letter>) -> LuaResult<Vec<LuaTable>> {
        let convert = |letter: Letter| {
            let (to, session) = match letter.to {
                Recipient::Moderators => ("moderators", None),
                Recipient::Session(session) => ("session", Some(session)),
                Recipient::Account(session) => ("account", Some(session)),
            };
            let table = lua.create_table_from([("to", Some(to)), ("session", session.as_deref())])?;
            table.set("stanza", self.stanza(lua, &letter.stanza)?)?;
            Ok(table)
        };
        letters.into_iter().map(convert).collect()
    }
}
