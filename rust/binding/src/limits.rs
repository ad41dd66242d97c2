//! `native.limits(host)`: the line, and what the rate must be told beside stanzas.

use std::time::Duration;

use mlua::BorrowedBytes as Bytes;
use mlua::prelude::*;
use muc_guard_core::base::key::RoomKey;
use muc_guard_core::checkpoint::verdict::Ticket;
use muc_guard_core::guard::Guard;
use muc_guard_core::rules::limits::{self, FollowUp};

use crate::clock::now;
use crate::node;
use crate::refusal::Refused;
use crate::registry::Shared;
use crate::runtime::GUARDS;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("limits", lua.create_function(|_, host| Ok(Handle(GUARDS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("set_under_guard", |_, Handle(guard), is_under_guard| {
            guard.lock().rules.set_under_guard(is_under_guard);
            Ok(())
        });
        methods.add_method("refill", |_, Handle(guard), room: Bytes| {
            let (mut guard, room) = (guard.lock(), RoomKey::of(&room));
            guard.rules.rate.refill(room);
            guard.reconsider_room(room);
            Ok(())
        });
        methods.add_method("end_broadcast", |_, Handle(guard), ()| {
            guard.lock().rules.rate.busy_time().end_broadcast(now());
            Ok(())
        });
        // `backlog` is what the room has left to write, of which so many are `leaves`.
        type Gathered = (Bytes, usize, usize, usize);
        methods.add_method("note_gathered", |_, Handle(guard), (room, backlog, leaves, presences): Gathered| {
            let (rules, room) = (&mut guard.lock().rules, RoomKey::of(&room));
            rules.rate.backlog().set(room, backlog, leaves);
            if presences > 0 && rules.is_loaded(limits::MODULE) {
                rules.rate.expect_presences(room, presences, now());
            }
            Ok(())
        });
        type Written = (Bytes, usize, usize, usize, f64);
        methods.add_method("note_written", |_, Handle(guard), (room, backlog, leaves, stanzas, seconds): Written| {
            let rate = &mut guard.lock().rules.rate;
            rate.backlog().set(RoomKey::of(&room), backlog, leaves);
            rate.backlog().measure(stanzas, Duration::try_from_secs_f64(seconds).unwrap_or_default());
            Ok(())
        });
        methods.add_method("due", |_, Handle(guard), ()| {
            Ok(guard.lock().rules.rate.due(now()).into_iter().map(|ticket| ticket.0).collect::<Vec<_>>())
        });
        methods.add_method("merge", |_, Handle(guard), (first, second)| {
            Ok(guard.lock().rules.rate.line().merge(Ticket(first), Ticket(second)).0)
        });
        methods.add_method("cancel", |_, Handle(guard), ticket| {
            guard.lock().rules.rate.line().cancel(Ticket(ticket));
            Ok(())
        });
        // Returns the follow-up's name, and a refusal if it is one.
        methods.add_method("follow", |lua, Handle(guard), (ticket, stanza, is_inside)| {
            let reading = node::with_table(lua, &stanza, node::Table::reading)?;
            Ok(match guard.lock().rules.rate.line().follow(Ticket(ticket), &reading, is_inside) {
                FollowUp::Proceeds => ("proceeds", None),
                FollowUp::Leaves => ("leaves", None),
                FollowUp::Follows => ("follows", None),
                FollowUp::Refused(refusal) => ("refused", Some(Refused(refusal))),
            })
        });
    }
}
