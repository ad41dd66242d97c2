//! `native.checkpoint(host)`: the verdict on a component's stanzas.

use mlua::BorrowedBytes as Bytes;
use mlua::prelude::*;
use muc_guard_core::checkpoint::room::Room;
use muc_guard_core::checkpoint::verdict::{Cause, Diversion, Verdict};
use muc_guard_core::guard::{self, Facts, Guard, Receipt};
use muc_guard_core::review;
use muc_guard_core::rules::voice::VOICED_KEY;
use muc_guard_core::xmpp::muc::{Affiliation, Role};
use muc_guard_core::xmpp::route::Route;
use muc_guard_core::xmpp::stanza;

use crate::clock::{now, wall};
use crate::commands::Externals;
use crate::refusal::Refused;
use crate::registry::Shared;
use crate::room::{LuaOccupant, LuaRoom};
use crate::runtime::{GUARDS, turn};
use crate::xml::{self, Stanza};
use crate::{node, options};

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("checkpoint", lua.create_function(|_, host| Ok(Handle(GUARDS.of_host(host))))?)?;
    exports.set("voiced_key", VOICED_KEY)
}

/// Lua only hands these back.
struct LuaCause(Cause);
struct LuaDiversion(Diversion);

impl LuaUserData for LuaCause {}
impl LuaUserData for LuaDiversion {}

struct Handle(Shared<Guard>);

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("check", check);
        // Returns a refusal, if there is one.
        methods.add_method("check_waited", |_, Handle(guard), (room, session, role): (LuaRoom, String, Bytes)| {
            let outcome = guard.lock().check_waited(&room, &session, Role::from_name(&role), now(), wall());
            room.checked(outcome.err().map(Refused))
        });
        // These two return steps.
        type Hold = (LuaRoom, LuaUserDataRef<LuaCause>, LuaTable, String);
        methods.add_method("hold", |_, Handle(guard), (room, cause, stanza, session): Hold| {
            let message = xml::read(&stanza)?;
            turn(guard, &room, |cx| review::hold(cx, cause.0, session, message))
        });
        type Divert = (LuaRoom, LuaUserDataRef<LuaDiversion>, Externals, LuaTable, String);
        methods.add_method(
            "divert",
            |lua, Handle(guard), (room, to, Externals(externals), stanza, session): Divert| {
                let (reading, id) =
                    (node::with_table(lua, &stanza, node::Table::reading)?, stanza.get::<LuaTable>("attr")?.get("id")?);
                turn(guard, &room, |cx| guard::divert(cx, to.0, externals, &reading, &session, id))
            },
        );
        methods.add_method("role_at_join", |_, Handle(guard), (room, LuaOccupant(joiner)): (LuaRoom, _)| {
            let role = guard.lock().rules.loaded().find_map(|rule| rule.role_at_join(&room, &joiner, wall()));
            room.checked(role.map(Role::name))
        });
        // Returns a full address in the room.
        methods.add_method("nick_at_join", |_, Handle(guard), (room, LuaOccupant(joiner)): (LuaRoom, _)| {
            let nick = guard.lock().rules.loaded_mut().find_map(|rule| rule.nick_at_join(&room, &joiner, wall()));
            room.checked(nick.map(|nick| room.address_of(&nick)))
        });
        methods.add_method("refund", |_, Handle(guard), receipt| {
            guard.lock().refund(Receipt(receipt));
            Ok(())
        });
        // Returns the complaints, and whether rooms must be told of a change.
        methods.add_method("configure", |_, Handle(guard), (module, get_option): (String, LuaFunction)| {
            let values = options::gather(&get_option, |reader| _ = Guard::default().configure(&module, reader));
            let (has_changed, complaints) = values.read(|reader| guard.lock().configure(&module, reader));
            Ok((complaints, has_changed))
        });
        methods.add_method("unload", |_, Handle(guard), module: String| {
            guard.lock().unload(&module);
            Ok(())
        });
        // Returns whether the duration in force has changed.
        methods.add_method("observe_slow_mode", |_, Handle(guard), room: LuaRoom| {
            let mut guard = guard.lock();
            let size = room.size_up_to(guard.rules.slow_mode.occupants_that_matter())?;
            let has_changed = guard.rules.slow_mode.observe(room.key(), &room.data, size, now());
            if has_changed {
                guard.reconsider_room(room.key());
            }
            Ok(has_changed)
        });
        methods.add_method("prune", |_, Handle(guard), ()| Ok(guard.lock().prune(now())));
        methods.add_method("summary", |_, Handle(guard), ()| Ok(guard.lock().tally.summary(now())));
    }
}

/// The verdict's name, or `nil` for a pass; the receipt for its charge; what Lua needs to carry it out; and whether
/// Lua must time the stanza.
type Answer = (Option<&'static str>, Option<u32>, LuaValue, bool);

fn check(lua: &Lua, Handle(guard): &Handle, question: LuaTable) -> LuaResult<Answer> {
    let (verdict, receipt, is_timed) = {
        let mut guard = guard.lock();
        let verdict = node::with_table(lua, &question, |question| ask(&mut guard, question))?;
        (verdict, guard.receipt().map(|receipt| receipt.0), guard.rules.rate.busy_time().is_timing())
    };
    let verdict = verdict.ok_or_else(|| LuaError::runtime("a question needs a stanza, a room and an account"))?;
    let (name, detail) = match verdict {
        Verdict::Pass | Verdict::Exempt => (None, LuaNil),
        Verdict::Hold(cause) => (Some("hold"), LuaCause(cause).into_lua(lua)?),
        Verdict::Delay(ticket) => (Some("delay"), ticket.0.into_lua(lua)?),
        Verdict::PublishLater(ticket) => (Some("publish_later"), ticket.0.into_lua(lua)?),
        Verdict::Rewrite(payload) => {
            node::with(lua, &question.raw_get("stanza")?, stanza::empty)?;
            (Some("rewrite"), lua.create_sequence_from(payload.iter().map(Stanza))?.into_lua(lua)?)
        }
        Verdict::Divert(to) => (Some("divert"), LuaDiversion(to).into_lua(lua)?),
        Verdict::Refuse(refusal) => (Some("refuse"), Refused(refusal).into_lua(lua)?),
        Verdict::Drop => (Some("drop"), LuaNil),
    };
    Ok((name, receipt, detail, is_timed))
}

fn ask(guard: &mut Guard, question: &node::Table) -> Option<Verdict> {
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
    let check = if question.flag(c"is_due") { Guard::check_due } else { Guard::check };
    Some(check(guard, &reading, &facts, now()))
}
