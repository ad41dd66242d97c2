//! `native.gate(host)`: the limits and slow mode of a component.

use mlua::prelude::*;
use mlua::{BorrowedBytes as Bytes, UserData, UserDataMethods};
use muc_guard_core::gate::{Attempt, Event, Gate, Options, Refusal, Standing};
use muc_guard_core::limits::Limits;
use muc_guard_core::slow_mode::{Policy, Seconds};
use muc_guard_core::stanza::content::Content;
use muc_guard_core::stanza::room_and_account;

use crate::clock::now;
use crate::options;
use crate::registry::{Registry, Shared};
use crate::stanza::{self, Node};

static GATES: Registry<Gate> = Registry::new();

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("gate", lua.create_function(|_, host| Ok(Handle(GATES.of_host(host))))?)
}

struct Handle(Shared<Gate>);

impl UserData for Handle {
    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        add_configuration(methods);
        add_checks(methods);
        add_slow_mode(methods);
        add_upkeep(methods);
    }
}

fn add_configuration(methods: &mut impl UserDataMethods<Handle>) {
    methods.add_method("configure", |_, Handle(gate), get_option| {
        let (options, complaints) = options::read(&get_option, Options::read);
        gate.lock().options = options;
        Ok(complaints)
    });
    methods.add_method("enable_limits", |_, Handle(gate), get_option| {
        let (limits, complaints) = options::read(&get_option, Limits::read);
        gate.lock().set_limits(Some(limits));
        Ok(complaints)
    });
    methods.add_method("disable_limits", |_, Handle(gate), ()| {
        gate.lock().set_limits(None);
        Ok(())
    });
    methods.add_method("enable_slow_mode", |_, Handle(gate), get_option| {
        let (policy, complaints) = options::read(&get_option, Policy::read);
        Ok((complaints, gate.lock().set_slow_mode(policy)))
    });
    methods.add_method("disable_slow_mode", |_, Handle(gate), ()| Ok(gate.lock().set_slow_mode(Policy::default())));
}

/// Nothing for an admission. Otherwise the error's type, its text unless the stanza is to be dropped quietly,
/// and whether the flood is sustained.
type Verdict = (Option<&'static str>, Option<String>, bool);

fn add_checks(methods: &mut impl UserDataMethods<Handle>) {
    methods.add_method("check_presence", |lua, handle, (presence, affiliation, is_join, new_nick)| {
        let new_nick: Option<Bytes> = new_nick;
        let event = Event::Presence { is_join, new_nick: new_nick.as_deref() };
        handle.check(lua, &presence, standing(affiliation, false), |_| event)
    });
    methods.add_method("check_room_message", |lua, handle, (message, affiliation, is_moderator, own)| {
        let slow_mode = own_duration(&own);
        let event = |message: &mut Node| Event::RoomMessage { content: Content::of(message), slow_mode };
        handle.check(lua, &message, standing(affiliation, is_moderator), event)
    });
    methods.add_method("check_private_message", |lua, handle, (message, affiliation)| {
        let event = |message: &mut Node| Event::PrivateMessage { content: Content::of(message) };
        handle.check(lua, &message, standing(affiliation, false), event)
    });
    methods.add_method("check_early", |lua, Handle(gate), stanza| {
        let mut gate = gate.lock();
        stanza::with(lua, &stanza, |stanza| gate.check_early(stanza, now())).map(verdict)
    });
    methods.add_method("refund", |_, Handle(gate), ()| {
        gate.lock().refund();
        Ok(())
    });
    methods.add_method("reconsider", |_, Handle(gate), (room, account): (Bytes, Bytes)| {
        gate.lock().reconsider(&room, &account);
        Ok(())
    });
}

fn add_slow_mode(methods: &mut impl UserDataMethods<Handle>) {
    methods.add_function("parse_duration", |_, value| {
        Ok(match options::value(&value).map(|value| Seconds::parse(&value)).transpose() {
            Ok(duration) => (duration.map(|duration| duration.0), None),
            Err(expected) => (None, Some(format!("Expected {}", expected.0))),
        })
    });
    methods.add_method("slow_mode_in_force", |_, Handle(gate), (room, own): (Bytes, LuaValue)| {
        let own = own_duration(&own);
        Ok(gate.lock().slow_mode_in_force(&room, own).0)
    });
    methods.add_method("slow_mode_form", |lua, Handle(gate), own| {
        let policy = gate.lock().slow_mode_policy().clone();
        let form = lua.create_table()?;
        form.set("is_configurable", policy.is_configurable)?;
        form.set("position", policy.form_position)?;
        form.set("value", policy.chosen(own_duration(&own)).0)?;
        form.set("floor", policy.floor.0)?;
        form.set("max", Seconds::MAX.0)?;
        Ok(form)
    });
    methods.add_method("observe_room", |_, Handle(gate), (room, own, occupants): (Bytes, LuaValue, usize)| {
        let own = own_duration(&own);
        Ok(gate.lock().observe_room(&room, own, occupants, now()))
    });
}

fn add_upkeep(methods: &mut impl UserDataMethods<Handle>) {
    methods.add_method("forget_room", |_, Handle(gate), room: Bytes| {
        gate.lock().forget_room(&room);
        Ok(())
    });
    methods.add_method("prune", |_, Handle(gate), ()| Ok(gate.lock().prune(now())));
    methods.add_method("is_flooded", |_, Handle(gate), ()| Ok(gate.lock().is_flooded(now())));
    methods.add_method("summary", |_, Handle(gate), ()| Ok(gate.lock().tally.summary(now())));
    methods.add_method("entries", |_, Handle(gate), ()| Ok(gate.lock().entries()));
    methods.add_method("refusals", |lua, Handle(gate), ()| {
        let totals = gate.lock().tally.totals();
        lua.create_table_from(totals)
    });
}

impl Handle {
    fn check<'a>(
        &self,
        lua: &Lua,
        stanza: &LuaTable,
        standing: Standing,
        event: impl FnOnce(&mut Node) -> Event<'a>,
    ) -> LuaResult<Verdict> {
        let mut gate = self.0.lock();
        let check = |stanza: &mut Node| {
            let event = event(stanza);
            let (room, account) = room_and_account(stanza);
            gate.check(&Attempt { room, account, standing, event }, now())
        };
        stanza::with(lua, stanza, check).map(verdict)
    }
}

fn standing(affiliation: Option<Bytes>, is_moderator: bool) -> Standing {
    Standing::new(affiliation.as_deref().unwrap_or_default(), is_moderator)
}

fn verdict(outcome: Result<(), Refusal>) -> Verdict {
    let Err(refusal) = outcome else { return Verdict::default() };
    (Some(refusal.error_type()), (!refusal.is_quiet).then(|| refusal.to_string()), refusal.is_sustained)
}

/// Other modules write a room's data directly, so it may hold anything.
fn own_duration(stored: &LuaValue) -> Option<Seconds> {
    options::value(stored).map(|value| Seconds::lenient(&value))
}
