//! `native.limits(host)`: the line, and what the rate must be told beside stanzas.

use mlua::BorrowedBytes as Bytes;
use mlua::prelude::*;
use muc_guard_core::base::key::RoomKey;
use muc_guard_core::checkpoint::verdict::Ticket;
use muc_guard_core::guard::Guard;
use muc_guard_core::rules::limits::FollowUp;

use crate::checkpoint::CHECKPOINTS;
use crate::clock::{now, wall};
use crate::node;
use crate::refusal::Refused;
use crate::registry::Shared;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("limits", lua.create_function(|_, host| Ok(Handle(CHECKPOINTS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("set_under_guard", |_, Handle(checkpoint), is_under_guard| {
            checkpoint.lock().rules.set_under_guard(is_under_guard);
            Ok(())
        });
        methods.add_method("refill", |_, Handle(checkpoint), room: Bytes| {
            let (mut checkpoint, room) = (checkpoint.lock(), RoomKey::of(&room));
            checkpoint.rules.rate.refill(room);
            checkpoint.reconsider_room(room);
            Ok(())
        });
        methods.add_method("note_occupant", |_, this, (room, account, is_present): (Bytes, Bytes, bool)| {
            this.0.lock().rules.rate.note_occupant(RoomKey::of(&room), &account, is_present, wall());
            Ok(())
        });
        methods.add_method("end_broadcast", |_, Handle(checkpoint), ()| {
            checkpoint.lock().rules.rate.busy_time().end_broadcast(now());
            Ok(())
        });
        methods.add_method("due", |_, Handle(checkpoint), ()| {
            Ok(checkpoint.lock().rules.rate.due(now()).into_iter().map(|ticket| ticket.0).collect::<Vec<_>>())
        });
        methods.add_method("merge", |_, Handle(checkpoint), (first, second)| {
            Ok(checkpoint.lock().rules.rate.line().merge(Ticket(first), Ticket(second)).0)
        });
        methods.add_method("cancel", |_, Handle(checkpoint), ticket| {
            checkpoint.lock().rules.rate.line().cancel(Ticket(ticket));
            Ok(())
        });
        // Rejoins the follow-up's name, and a refusal if it is one.
        methods.add_method("follow", |lua, Handle(checkpoint), (ticket, stanza, is_inside)| {
            let reading = node::with_table(lua, &stanza, node::Table::reading)?;
            Ok(match checkpoint.lock().rules.rate.line().follow(Ticket(ticket), &reading, is_inside) {
                FollowUp::Proceeds => ("proceeds", None),
                FollowUp::Leaves => ("leaves", None),
                FollowUp::Follows => ("follows", None),
                FollowUp::Refused(refusal) => ("refused", Some(Refused(refusal))),
            })
        });
    }
}
