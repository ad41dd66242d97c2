//! `native.cleanup(host)`: forgetting accounts, and the pass over all that is stored.

use mlua::BorrowedBytes as Bytes;
use mlua::prelude::*;
use muc_guard_core::base::key::RoomKey;
use muc_guard_core::checkpoint::people::Topic;
use muc_guard_core::config::setting::RoomData;
use muc_guard_core::guard::Guard;
use muc_guard_core::guard::cleanup::{Found, HeldRecord, Summary, Waiting};

use super::GUARDS;
use crate::clock::{now, wall};
use crate::registry::Shared;
use crate::room::{Data, affiliation};
use crate::table;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("waiting_topic", Waiting::NAME)?;
    exports.set("cleanup", lua.create_function(|_, host| Ok(Handle(GUARDS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        // Returns `{ rooms, saves }`, or `nil` and why not.
        methods.add_method("forget", |lua, Handle(guard), (host, account): (String, String)| {
            Ok(match guard.lock().forget_account(&host, &account, now(), wall()) {
                Ok(begun) => Ok(table!(lua, rooms = Vec::from_iter(begun.rooms), saves = begun.saves)?),
                Err(line) => Err(line),
            })
        });
        methods.add_method("begin_pass", |_, Handle(guard), ()| Ok(guard.lock().begin_pass(now(), wall())));
        // Takes what `rooms.peek` gives. Returns the accounts that the room must hear of, and whether it is gone.
        methods.add_method("visit_room", |_, Handle(guard), (address, room): (String, LuaValue)| {
            let (data, list) = match &room {
                LuaValue::Table(room) => (room.get::<Vec<LuaTable>>("data")?, room.get::<Option<LuaTable>>("list")?),
                _ => Default::default(),
            };
            let secret = data.iter().find_map(|data| data.raw_get("occupant_id_salt").ok());
            let data = Vec::from_iter(data.into_iter().map(Data));
            let listed =
                &|it: &str| affiliation(&list.as_ref().and_then(|list| list.raw_get(it).ok()).unwrap_or(LuaNil));
            let found = match room {
                LuaValue::Nil => Found::Unreadable,
                LuaValue::Boolean(false) => Found::Gone,
                _ => Found::Exists { secret, data: data.iter().map(|data| data as &dyn RoomData).collect(), listed },
            };
            let mut guard = guard.lock();
            Ok((guard.visit_room(&address, found), guard.is_room_gone()))
        });
        methods.add_method("clean_notes", |_, Handle(guard), (topic, room): (String, Bytes)| {
            guard.lock().clean_notes(&topic, RoomKey::of(&room));
            Ok(())
        });
        // Returns whether the record goes, or the address of the room that it goes with; or `nil` and what is wrong with it.
        methods.add_method("visit_held", |_, Handle(guard), (key, json): (String, Bytes)| {
            let record = guard.lock().visit_held(&key, &json).map_err(|error| error.to_string());
            Ok(record.map(|record| match record {
                HeldRecord::GoesWith(room) => LuaEither::Right(room),
                record => LuaEither::Left(record == HeldRecord::Goes),
            }))
        });
        methods.add_method("hurry", |_, Handle(guard), ()| {
            guard.lock().hurry_cleanup();
            Ok(())
        });
        methods.add_method("note_fault", |_, Handle(guard), is_damaged: bool| {
            guard.lock().note_fault(is_damaged);
            Ok(())
        });
        methods.add_method("end_pass", |lua, Handle(guard), ()| {
            let write = |(account, summary): (String, Summary)| {
                let (text, warning, is_complete) =
                    (summary.describe(), summary.warning(&account), summary.is_complete());
                table!(lua, account = account, text = text, warning = warning, is_complete = is_complete)
            };
            guard.lock().end_pass(now(), wall()).into_iter().map(write).collect::<LuaResult<Vec<_>>>()
        });
    }
}
