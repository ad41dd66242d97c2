//! `native.shield(host)`: what the shield must be told beside stanzas, and what it has to tell.

use mlua::prelude::*;
use muc_guard_core::base::key::{RoomKey, SenderKey};
use muc_guard_core::checkpoint::rule::Rule;
use muc_guard_core::guard::Guard;
use muc_guard_core::rules::shield::{Intake, Mode, News, Sanction};

use crate::checkpoint::CHECKPOINTS;
use crate::clock::{now, wall};
use crate::refusal::Refused;
use crate::registry::Shared;
use crate::room::Room;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("shield", lua.create_function(|_, host| Ok(Handle(CHECKPOINTS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        Self::add_views(methods);
        Self::add_notes(methods);
        Self::add_intake(methods);
    }
}

impl Handle {
    fn add_views<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("is_up", |_, Handle(checkpoint), room: Room| {
            let shield = &checkpoint.lock().rules.shield;
            Ok(shield.is_up(room.key(), shield.mode(&room.data)))
        });
        methods.add_method("alarms", |_, Handle(checkpoint), ()| Ok(checkpoint.lock().rules.shield.alarms()));
        methods.add_method("suspects", |_, Handle(checkpoint), room: Room| {
            Ok(checkpoint.lock().rules.shield.suspects(room.key(), now()).map(str::to_owned).collect::<Vec<_>>())
        });
        methods.add_method("rooms_with_news", |_, Handle(checkpoint), ()| {
            Ok(checkpoint.lock().rules.shield.rooms_with_news(now()).map(str::to_owned).collect::<Vec<_>>())
        });
        // Returns nothing, or the text of the news, whether the shield is up, and why it rose.
        methods.add_method("observe", |_, Handle(checkpoint), room: Room| {
            let mut checkpoint = checkpoint.lock();
            let Some(News { text, is_up, cause }) =
                checkpoint.rules.shield.observe(&room.jid, &room.data, now(), wall())
            else {
                return Ok((None, false, None));
            };
            checkpoint.reconsider_room(room.key());
            Ok((Some(text), is_up, Some(cause)))
        });
    }

    fn add_notes<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("note_occupants", |_, Handle(checkpoint), room: Room| {
            let is_off = checkpoint.lock().rules.shield.mode(&room.data) == Mode::Off;
            let occupants = if is_off { Vec::new() } else { room.occupants()? };
            checkpoint.lock().rules.shield.set_occupants(room.key(), occupants.iter().map(|occupant| occupant.name()));
            Ok(())
        });
        methods.add_method("note_nick", |_, Handle(checkpoint), (room, nick, is_present): (Room, String, bool)| {
            let shield = &mut checkpoint.lock().rules.shield;
            if shield.mode(&room.data) != Mode::Off {
                shield.set_present(room.key(), &nick, is_present);
            }
            Ok(())
        });
        methods.add_method("note_sanction", |_, Handle(checkpoint), (room, account, is_ban): (Room, String, bool)| {
            let sanction = if is_ban { Sanction::Ban } else { Sanction::InPerson };
            checkpoint.lock().rules.shield.note_sanction(sanction, [&room.jid, &account], &room.data, now(), wall());
            Ok(())
        });
        methods.add_method("note_acceptance", |_, Handle(checkpoint), (room, account): (Room, String)| {
            let mut checkpoint = checkpoint.lock();
            checkpoint.rules.shield.note_acceptance(&room.jid, &account, &room.data, wall());
            checkpoint.reconsider(sender(&room, &account));
            Ok(())
        });
        methods.add_method("forget", |_, Handle(checkpoint), room: String| {
            checkpoint.lock().rules.shield.forget(RoomKey::of(room.as_bytes()));
            Ok(())
        });
    }

    fn add_intake<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("shuts_out", |_, Handle(checkpoint), (room, account): (Room, String)| {
            Ok(checkpoint.lock().rules.shield.shuts_out(sender(&room, &account), &room.data, wall()))
        });
        methods.add_method("original", |_, Handle(checkpoint), (room, account): (Room, String)| {
            Ok(checkpoint.lock().rules.shield.original(sender(&room, &account)).map(str::to_owned))
        });
        // Returns nothing for a message that is to be queued, or else a refusal and whether the message is a copy.
        type Held = (Room, String, bool, bool);
        methods.add_method("take_in", |_, Handle(checkpoint), (room, account, can_review, original_waits): Held| {
            let shield = &mut checkpoint.lock().rules.shield;
            Ok(match shield.take_in(sender(&room, &account), &room.data, can_review, original_waits, now()) {
                Intake::Queue => (None, false),
                Intake::Copy(refusal) => (Some(Refused(refusal)), true),
                Intake::Refuse(refusal) => (Some(Refused(refusal)), false),
            })
        });
        methods.add_method("note_held", |_, Handle(checkpoint), (room, account, id): (Room, String, String)| {
            checkpoint.lock().rules.shield.note_held(sender(&room, &account), id);
            Ok(())
        });
    }
}

fn sender(room: &Room, account: &str) -> SenderKey {
    SenderKey::in_room(room.key(), account.as_bytes())
}
