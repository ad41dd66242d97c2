//! `native.memory(host, topic)`: the stored side of one topic of the memory of people.

use mlua::BorrowedBytes as Bytes;
use mlua::prelude::*;
use muc_guard_core::base::key::RoomKey;
use muc_guard_core::checkpoint::people::Stored;
use muc_guard_core::guard::Guard;

use crate::checkpoint::CHECKPOINTS;
use crate::clock::wall;
use crate::registry::Shared;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("memory", lua.create_function(|_, (host, topic)| Ok(Handle(CHECKPOINTS.of_host(host), topic)))?)
}

struct Handle(Shared<Guard>, String);

impl Handle {
    fn with<R>(&self, room: &Bytes, work: impl FnOnce(&mut dyn Stored, RoomKey) -> R) -> LuaResult<R> {
        let mut checkpoint = self.0.lock();
        let memory = checkpoint.rules.memory(&self.1).ok_or_else(|| LuaError::runtime("no such topic"))?;
        Ok(work(memory, RoomKey::of(room)))
    }
}

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("is_read", |_, this, room| this.with(&room, |memory, room| memory.is_read(room)));
        methods.add_method("is_empty", |_, this, room| this.with(&room, |memory, room| memory.is_empty(room, wall())));
        // Returns what is wrong with the record, if anything is.
        methods.add_method("read", |_, this, (room, json): (Bytes, LuaValue)| {
            let text = json.as_string().map(LuaString::as_bytes);
            let json = (!json.is_nil()).then(|| text.as_deref().unwrap_or_default());
            this.with(&room, |memory, room| memory.read(room, json).err().map(|error| error.to_string()))
        });
        // Returns nothing, or the revision and its record. That is `nil` if there are no notes.
        methods.add_method("unsaved", |_, this, room| {
            let unsaved = this.with(&room, |memory, room| memory.unsaved(room, wall()))?;
            Ok(unsaved.map_or((None, None), |(revision, json)| (Some(revision), json)))
        });
        methods.add_method("mark_saved", |_, this, (room, revision)| {
            this.with(&room, |memory, room| memory.mark_saved(room, revision))
        });
        methods.add_method("close", |_, this, room| this.with(&room, |memory, room| memory.close(room)));
    }
}
