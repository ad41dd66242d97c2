//! The parts of stanzas, as the tables that `muc_guard/affiliations/stanzas` reads and makes.

use mlua::prelude::*;
use muc_guard_core::affiliations::{Affiliation, Carrier, Form, Markup, Message, Request, Settings};

/// From `{ form, since, caps_node }`.
pub fn request(table: &LuaTable, settings: &Settings) -> LuaResult<Request> {
    let form = match &*table.get::<LuaString>("form")?.as_bytes() {
        b"attributes" => Form::Attributes,
        b"element" => Form::Element,
        _ => return Err(LuaError::runtime("unknown form")),
    };
    let bytes = |key| LuaResult::Ok(table.get::<Option<LuaString>>(key)?.map(|text| text.as_bytes()));
    Ok(Request::parse(form, bytes("since")?.as_deref(), bytes("caps_node")?.as_deref(), settings))
}

pub fn carrier(name: &[u8]) -> LuaResult<Carrier> {
    match name {
        b"message" => Ok(Carrier::Message),
        b"presence" => Ok(Carrier::Presence),
        b"unavailable" => Ok(Carrier::UnavailablePresence),
        _ => Err(LuaError::runtime("unknown carrier")),
    }
}

/// `{ form, since, until }`.
pub fn markup(lua: &Lua, markup: Markup) -> LuaResult<LuaTable> {
    let form = match markup.form {
        Form::Attributes => "attributes",
        Form::Element => "element",
    };
    lua.create_table_from([("form", Some(form)), ("since", markup.since.as_deref()), ("until", Some(&markup.until))])
}

/// A list of `{ to, markup, addresses, affiliations }`. Two lists of strings cross the boundary
/// faster than a table for each item.
pub fn messages(lua: &Lua, messages: Vec<Message>) -> LuaResult<Vec<LuaTable>> {
    let convert = |message: Message| {
        let items = &message.items;
        let table = lua.create_table()?;
        table.raw_set("to", message.to)?;
        table.raw_set("markup", message.markup.map(|versions| markup(lua, versions)).transpose()?)?;
        table.raw_set("addresses", lua.create_sequence_from(items.iter().map(|item| &*item.address))?)?;
        let affiliations = items.iter().map(|item| item.affiliation).map(Affiliation::name);
        table.raw_set("affiliations", lua.create_sequence_from(affiliations)?)?;
        Ok(table)
    };
    messages.into_iter().map(convert).collect()
}
