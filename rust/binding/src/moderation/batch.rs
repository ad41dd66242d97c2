//! A decision on many messages. Lua asks for a step, records what became of each message in it, and at last reports.

use mlua::prelude::*;
use muc_guard_core::rules::queue::Batch;
use muc_guard_core::rules::queue::notice::Notices;

use super::post::addressed;
use super::queues::{Handle, remark};
use super::requests::Decided;
use crate::refusal::refusable;
use crate::room::Room;
use crate::xml::Stanza;

struct Underway(Batch);

pub fn add_methods<M: LuaUserDataMethods<Handle>>(methods: &mut M) {
    type Start = (String, LuaUserDataRef<Decided>, Option<String>);
    methods.add_method("batch", |_, this, (room, decided, session): Start| {
        refusable(|| Ok(Underway(Batch::new(&this.queues, &room, decided.0.clone(), session.as_deref())?)))
    });
    methods.add_method("next_step", |lua, this, (room, mut batch): (String, LuaUserDataRefMut<Underway>)| {
        lua.create_sequence_from(batch.0.next_step(&this.queues, &room).iter().map(ToString::to_string))
    });
    type Report = (Room, LuaUserDataRef<Underway>, LuaTable, Option<String>);
    methods.add_method("report", |_, this, (room, batch, said, typist): Report| {
        let (remark, audience) = (remark(&said)?, this.audience(&room, &[])?);
        Ok(addressed(Notices::of(&this.queues).report(&room.jid, &batch.0, &remark, typist.as_deref(), &audience)))
    });
}

impl LuaUserData for Underway {
    fn add_fields<F: LuaUserDataFields<Self>>(fields: &mut F) {
        fields.add_field_method_get("is_done", |_, Self(batch)| Ok(batch.is_done()));
        fields.add_field_method_get("summary", |_, Self(batch)| Ok(batch.summary()));
        fields.add_field_method_get("result", |lua, Self(batch)| Stanza(&batch.result()).into_lua(lua));
    }

    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method_mut("record", |_, Self(batch), (id, failure): (String, Option<String>)| {
            id.parse().map(|id| batch.record(id, failure)).map_err(LuaError::external)
        });
    }
}
