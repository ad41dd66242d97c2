//! `native.checkpoint(host)`: the verdict on a component's stanzas.

use mlua::prelude::*;
use mlua::{BorrowedBytes as Bytes, UserData, UserDataMethods};
use muc_guard_core::checkpoint::{Checkpoint, Facts, Receipt};
use muc_guard_core::key::RoomKey;
use muc_guard_core::reading::{Reading, Route};
use muc_guard_core::standing::Affiliation;
use muc_guard_core::stanza;
use muc_guard_core::verdict::Verdict;

use crate::clock::now;
use crate::refusal::Refused;
use crate::registry::{Registry, Shared};
use crate::room::{Data, Room, role};
use crate::xml::Stanza;
use crate::{node, options};

pub static CHECKPOINTS: Registry<Checkpoint> = Registry::new();

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("checkpoint", lua.create_function(|_, host| Ok(Handle(CHECKPOINTS.of_host(host))))?)?;
    exports.set("gives_voice", lua.create_function(|_, name| Ok(role(name).gives_voice()))?)
}

struct Handle(Shared<Checkpoint>);

impl UserData for Handle {
    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("check", check);
        methods.add_method("refund", |_, Handle(checkpoint), receipt| {
            checkpoint.lock().refund(Receipt(receipt));
            Ok(())
        });
        // Returns the complaints, and whether rooms must be told of a change.
        methods.add_method("configure", |_, Handle(checkpoint), (module, get_option): (String, LuaFunction)| {
            let values = options::gather(&get_option, |reader| _ = Checkpoint::default().configure(&module, reader));
            let (has_changed, complaints) = values.read(|reader| checkpoint.lock().configure(&module, reader));
            Ok((complaints, has_changed))
        });
        methods.add_method("unload", |_, Handle(checkpoint), module: String| {
            checkpoint.lock().unload(&module);
            Ok(())
        });
        // Returns whether the duration in force has changed.
        methods.add_method("observe_slow_mode", |_, Handle(checkpoint), room: Room| {
            let (size, mut checkpoint) = (room.size()?, checkpoint.lock());
            let has_changed = checkpoint.rules.slow_mode.observe(room.key(), &room.data, size, now());
            if has_changed {
                checkpoint.reconsider_room(room.key());
            }
            Ok(has_changed)
        });
        methods.add_method("forget_room", |_, Handle(checkpoint), room: Bytes| {
            checkpoint.lock().forget_room(RoomKey::of(&room));
            Ok(())
        });
        methods.add_method("prune", |_, Handle(checkpoint), ()| Ok(checkpoint.lock().prune(now())));
        methods.add_method("summary", |_, Handle(checkpoint), ()| Ok(checkpoint.lock().tally.summary(now())));
    }
}

/// The stanza; the room's address and data; the sender's account, affiliation, role and voice; a nickname and its
/// holder; and whether the stanza is an error that takes its sender out. Plain values cross faster than a table.
type Question =
    (LuaTable, Bytes, LuaTable, Bytes, Option<Bytes>, Option<LuaString>, bool, Option<Bytes>, Option<Bytes>, bool);

/// Returns the verdict's name, or `nil` for a pass, and what Lua needs to carry it out.
fn check(lua: &Lua, Handle(checkpoint): &Handle, question: Question) -> LuaResult<(Option<&'static str>, LuaValue)> {
    let (stanza, room, data, account, affiliation, role_name, was_given_voice, nick, holder, is_kickable) = question;
    let mut reading = node::with(lua, &stanza, Reading::of)?;
    if is_kickable {
        reading.route = Route::Leave;
    }
    let facts = Facts {
        room: &room,
        data: &Data(data),
        account: &account,
        affiliation: affiliation.and_then(|name| Affiliation::parse(&name)).unwrap_or(Affiliation::None),
        role: role(role_name),
        was_given_voice,
        nick: nick.as_deref(),
        holder: holder.as_deref(),
    };
    let (verdict, receipt) = {
        let mut checkpoint = checkpoint.lock();
        (checkpoint.check(&reading, &facts, now()), checkpoint.receipt().map(|receipt| receipt.0))
    };
    Ok(match verdict {
        Verdict::Pass | Verdict::Exempt => (None, receipt.into_lua(lua)?),
        Verdict::Hold => (Some("hold"), receipt.into_lua(lua)?),
        Verdict::Rewrite(payload) => {
            node::with(lua, &stanza, stanza::empty)?;
            (Some("rewrite"), lua.create_sequence_from(payload.iter().map(Stanza))?.into_lua(lua)?)
        }
        Verdict::Divert(module) => (Some("divert"), module.into_lua(lua)?),
        Verdict::Refuse(refusal) => (Some("refuse"), Refused(refusal).into_lua(lua)?),
        Verdict::Drop => (Some("drop"), LuaNil),
    })
}
