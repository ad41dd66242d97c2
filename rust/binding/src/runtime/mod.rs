//! `native.runtime(host)`: events go in, and steps come out.

mod cleanup;
mod events;
mod notes;
mod outcomes;
mod steps;

use mlua::prelude::*;
use muc_guard_core::checkpoint::rule::Rule;
use muc_guard_core::guard::{self, Guard};
use muc_guard_core::work::Context;

pub use self::steps::Steps;

use self::events::LuaEvent;
use self::outcomes::LuaOutcome;
use self::steps::LuaContinuation;
use crate::clock::{now, wall};
use crate::refusal::Refused;
use crate::registry::{Registry, Shared};
use crate::room::{LACKS_OCCUPANT_IDS, LuaRoom, affiliation};

pub static GUARDS: Registry<Guard> = Registry::new();

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("runtime", lua.create_function(|_, host| Ok(Handle(GUARDS.of_host(host))))?)?;
    let set_occupant_ids = |_: &Lua, (host, are_on): (String, bool)| {
        *LACKS_OCCUPANT_IDS.of_host(host).lock() = !are_on;
        Ok(())
    };
    exports.set("set_occupant_ids", lua.create_function(set_occupant_ids)?)?;
    cleanup::export(lua, exports)?;
    notes::export(lua, exports)
}

/// Gives the core a turn in a room.
pub fn turn(guard: &Shared<Guard>, room: &LuaRoom, work: impl FnOnce(&mut Context)) -> LuaResult<Steps> {
    room.checked(Steps(guard.lock().turn(room, now(), wall(), work)))
}

struct Handle(Shared<Guard>);

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("handle", |_, Handle(guard), (room, LuaEvent(event)): (LuaRoom, _)| {
            room.checked(Steps(guard.lock().handle(event, &room, now(), wall())))
        });
        type Resumption = (LuaRoom, LuaAnyUserData, Vec<LuaOutcome>);
        methods.add_method("resume", |_, Handle(guard), (room, continuation, outcomes): Resumption| {
            let LuaContinuation(continuation) = continuation.take()?;
            turn(guard, &room, |cx| continuation(cx, outcomes.into_iter().map(|outcome| outcome.0).collect()))
        });
        methods.add_method("explain", |_, Handle(guard), (room, session, Refused(refusal)): (LuaRoom, String, _)| {
            turn(guard, &room, |cx| guard::explain(cx, session, refusal.text))
        });
        methods.add_method("learns_from_retractions", |_, Handle(guard), room: LuaRoom| {
            Ok(guard.lock().rules.spam_filter.is_on(&room.data))
        });
        methods.add_method("train", |_, Handle(guard), ()| Ok(guard.lock().rules.spam_filter.train(wall())));
        methods.add_method("rooms_due", |lua, Handle(guard), ()| {
            lua.create_sequence_from(guard.lock().rooms_due(now(), wall()))
        });
        methods
            .add_method("features", |_, Handle(guard), room: LuaRoom| room.checked(guard.lock().rules.features(&room)));
        // Returns why not, if someone may not make a room.
        methods.add_method("creation_refusal", |_, Handle(guard), (room, is_admin): (String, bool)| {
            Ok(guard.lock().rules.link_store.creation_refusal(&room, is_admin).map(Refused))
        });
        type Viewer = (LuaRoom, String, String, Vec<String>);
        methods.add_method("note_anonymous", |_, Handle(guard), (room, account, address, proxies): Viewer| {
            guard.lock().rules.networks.note(&room, &account, &address, &proxies, now());
            room.checked(())
        });
        methods.add_method("is_reserved", |_, Handle(guard), nick: LuaString| {
            Ok(guard.lock().rules.is_reserved(&nick.to_string_lossy()))
        });
        type Registration = (String, Option<String>, LuaValue);
        methods.add_method("refuses_registration", |_, Handle(guard), (nick, previous, name): Registration| {
            Ok(guard.lock().rules.refuses_registration(&nick, previous.as_deref(), affiliation(&name)))
        });
        // Those of one module's rules, each as `{ name, label, value }`.
        methods.add_method("metrics", |lua, Handle(guard), module: String| {
            let metrics: Vec<_> =
                guard.lock().rules.loaded().filter(|rule| rule.module() == module).flat_map(Rule::metrics).collect();
            let table = |(name, label, value)| crate::table!(lua, name = name, label = label, value = value);
            metrics.into_iter().map(table).collect::<LuaResult<Vec<_>>>()
        });
    }
}
