//! `native.checkpoint(host)`: the verdict on a component's stanzas.

use mlua::prelude::*;
use mlua::{BorrowedBytes as Bytes, UserData, UserDataMethods};
use muc_guard_core::base::key::RoomKey;
use muc_guard_core::checkpoint::reading::Reading;
use muc_guard_core::checkpoint::standing::Standing;
use muc_guard_core::checkpoint::verdict::Verdict;
use muc_guard_core::guard::{Facts, Guard, Receipt};
use muc_guard_core::xmpp::muc::{Affiliation, Role};
use muc_guard_core::xmpp::route::Route;
use muc_guard_core::xmpp::stanza;

use crate::clock::{now, wall};
use crate::refusal::Refused;
use crate::registry::{Registry, Shared};
use crate::room::{Room, role};
use crate::xml::Stanza;
use crate::{node, options};

pub static CHECKPOINTS: Registry<Guard> = Registry::new();

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("checkpoint", lua.create_function(|_, host| Ok(Handle(CHECKPOINTS.of_host(host))))?)?;
    exports.set("gives_voice", lua.create_function(|_, name| Ok(role(name).gives_voice()))?)
}

struct Handle(Shared<Guard>);

impl UserData for Handle {
    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("check", check);
        // The question is about an occupant, and its stanza is their presence.
        methods.add_method("is_newcomer", |lua, Handle(checkpoint), question: LuaTable| {
            let standing = |reading: &Reading, facts: &Facts| checkpoint.lock().standing(reading, facts, now());
            Ok(node::with_table(lua, &question, |question| read(question, standing))? == Some(Standing::Newcomer))
        });
        methods.add_method("is_shut_out", |lua, Handle(checkpoint), question: LuaTable| {
            let ask = |reading: &Reading, facts: &Facts| checkpoint.lock().is_shut_out(reading, facts, now());
            Ok(node::with_table(lua, &question, |question| read(question, ask))? == Some(true))
        });
        methods.add_method("refund", |_, Handle(checkpoint), receipt| {
            checkpoint.lock().refund(Receipt(receipt));
            Ok(())
        });
        // Returns the complaints, and whether rooms must be told of a change.
        methods.add_method("configure", |_, Handle(checkpoint), (module, get_option): (String, LuaFunction)| {
            let values = options::gather(&get_option, |reader| _ = Guard::default().configure(&module, reader));
            let (has_changed, complaints) = values.read(|reader| checkpoint.lock().configure(&module, reader));
            Ok((complaints, has_changed))
        });
        methods.add_method("unload", |_, Handle(checkpoint), module: String| {
            checkpoint.lock().unload(&module);
            Ok(())
        });
        // Returns whether the duration in force has changed.
        methods.add_method("observe_slow_mode", |_, Handle(checkpoint), room: Room| {
            let mut checkpoint = checkpoint.lock();
            let size = room.size_up_to(checkpoint.rules.slow_mode.occupants_that_matter())?;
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

/// The verdict's name, or `nil` for a pass; what Lua needs to carry it out; and whether it must time the stanza.
type Answer = (Option<&'static str>, LuaValue, bool);

fn check(lua: &Lua, Handle(checkpoint): &Handle, question: LuaTable) -> LuaResult<Answer> {
    let (verdict, receipt, is_timed) = {
        let mut checkpoint = checkpoint.lock();
        let verdict = node::with_table(lua, &question, |question| ask(&mut checkpoint, question))?;
        (verdict, checkpoint.receipt().map(|receipt| receipt.0), checkpoint.rules.rate.busy_time().is_timing())
    };
    let verdict = verdict.ok_or_else(|| LuaError::runtime("a question needs a stanza, a room and an account"))?;
    let (name, detail) = match verdict {
        Verdict::Pass | Verdict::Exempt => (None, receipt.into_lua(lua)?),
        Verdict::Hold => (Some("hold"), receipt.into_lua(lua)?),
        Verdict::Delay(ticket) => (Some("delay"), ticket.0.into_lua(lua)?),
        Verdict::Rewrite(payload) => {
            node::with(lua, &question.raw_get("stanza")?, stanza::empty)?;
            (Some("rewrite"), lua.create_sequence_from(payload.iter().map(Stanza))?.into_lua(lua)?)
        }
        Verdict::Divert(module) => (Some("divert"), module.into_lua(lua)?),
        Verdict::Refuse(refusal) => (Some("refuse"), Refused(refusal).into_lua(lua)?),
        Verdict::Drop => (Some("drop"), LuaNil),
    };
    Ok((name, detail, is_timed))
}

fn ask(checkpoint: &mut Guard, question: &node::Table) -> Option<Verdict> {
    let check = if question.flag(c"is_due") { Guard::check_due } else { Guard::check };
    read(question, |reading, facts| check(checkpoint, reading, facts, now()))
}

fn read<T>(question: &node::Table, answer: impl FnOnce(&Reading, &Facts) -> T) -> Option<T> {
    let mut reading = question.table(c"stanza")?.reading();
    if question.flag(c"is_kickable") {
        reading.route = Route::Leave;
    }
    let room = question.table(c"room")?;
    let facts = Facts {
        room: room.text(c"jid")?,
        data: &room.table(c"_data")?,
        account: question.text(c"account")?,
        affiliation: question.text(c"affiliation").and_then(Affiliation::parse).unwrap_or(Affiliation::None),
        role: question.text(c"role").map_or(Role::None, Role::from_name),
        was_given_voice: question.flag(c"was_given_voice"),
        nick: question.text(c"nick"),
        holder: question.text(c"holder"),
        date: wall(),
    };
    Some(answer(&reading, &facts))
}
