//! `native.notes(host)`: the stored side of the memory of people. Each method takes a topic and a room's address.

use mlua::BorrowedBytes as Bytes;
use mlua::prelude::*;
use muc_guard_core::base::key::RoomKey;
use muc_guard_core::checkpoint::people::Stored;
use muc_guard_core::guard::Guard;

use super::GUARDS;
use crate::clock::wall;
use crate::registry::Shared;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("notes", lua.create_function(|_, host| Ok(Handle(GUARDS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl Handle {
    fn with<R>(&self, topic: String, room: Bytes, work: impl FnOnce(&mut dyn Stored, RoomKey) -> R) -> LuaResult<R> {
        let mut guard = self.0.lock();
        Ok(work(guard.memory(&topic).ok_or_else(|| LuaError::runtime("no such topic"))?, RoomKey::of(&room)))
    }
}

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("topics", |_, Handle(guard), ()| Ok(guard.lock().rules.topics()));
        methods.add_method("has_topic", |_, Handle(guard), topic: String| Ok(guard.lock().memory(&topic).is_some()));
        // Takes the rooms in memory. Returns the moderators' rooms whose notes they need.
        methods.add_method("retain_rooms", |lua, Handle(guard), rooms: Vec<String>| {
            lua.create_sequence_from(
                guard.lock().rules.linked.retain(&rooms.iter().map(|it| RoomKey::of(it.as_bytes())).collect()),
            )
        });
        methods.add_method("is_read", |_, this, (topic, room)| {
            this.with(topic, room, |memory, room| memory.is_read(room))
        });
        methods.add_method("can_close", |_, this, (topic, room)| {
            this.with(topic, room, |memory, room| memory.can_close(room, wall()))
        });
        // Returns what is wrong with the record, if anything is.
        methods.add_method("read", |_, Handle(guard), (topic, room, json): (String, Bytes, Option<Bytes>)| {
            let read = guard.lock().read_notes(&topic, RoomKey::of(&room), json.as_deref(), wall());
            Ok(read.err().map(|error| error.to_string()))
        });
        // Returns nothing, or the revision and its record. That is `nil` if there are no notes.
        methods.add_method("unsaved", |_, this, (topic, room)| {
            let unsaved = this.with(topic, room, |memory, room| memory.unsaved(room, wall()))?;
            Ok(unsaved.map_or((None, None), |(revision, json)| (Some(revision), json)))
        });
        methods.add_method("mark_saved", |_, this, (topic, room, revision)| {
            this.with(topic, room, |memory, room| memory.mark_saved(room, revision))
        });
        methods.add_method("close", |_, this, (topic, room)| this.with(topic, room, |memory, room| memory.close(room)));
    }
}
