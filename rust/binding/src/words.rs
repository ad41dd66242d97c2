//! Words of ours, as Lua holds them until their reader is known.

use mlua::prelude::*;
use muc_guard_core::checkpoint::notifier::Notifier;
use muc_guard_core::messages::{Language, Text};
use muc_guard_core::xmpp::xml::Xml;

use crate::room::Data;
use crate::xml::Stanza;

/// A text that is not rendered yet. `tostring` gives it in English.
pub struct Words(pub Text);

impl LuaUserData for Words {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_meta_method(LuaMetaMethod::ToString, |_, Self(text), ()| Ok(text.english()));
    }
}

/// A stanza with such texts in it.
pub struct Draft(pub Xml);

impl LuaUserData for Draft {}

/// A [`Draft`], or the stanza itself if it is the same for every reader.
pub fn draft(lua: &Lua, stanza: Xml) -> LuaResult<LuaValue> {
    if stanza.has_words() { Draft(stanza).into_lua(lua) } else { Stanza(&stanza).into_lua(lua) }
}

/// Two arguments: the tag that someone has stated, and their room. Either may be `nil`.
pub struct Recipient(Option<LuaString>, Option<Data>);

impl Recipient {
    pub fn new(stated: Option<LuaString>, room: Option<&LuaTable>) -> LuaResult<Self> {
        Ok(Self(stated, room.map(|room| room.raw_get("_data").map(Data)).transpose()?))
    }

    pub fn language(&self, notifier: &Notifier) -> Language {
        let stated = self.0.as_ref().and_then(|tag| tag.to_str().ok());
        match &self.1 {
            Some(room) => notifier.language(stated.as_deref(), room),
            None => notifier.catalogue.choose(stated.as_deref()),
        }
    }
}

impl FromLuaMulti for Recipient {
    fn from_lua_multi(values: LuaMultiValue, lua: &Lua) -> LuaResult<Self> {
        let (stated, room): (_, Option<LuaTable>) = FromLuaMulti::from_lua_multi(values, lua)?;
        Self::new(stated, room.as_ref())
    }
}
