//! `native.audience(host)`: who is hidden in a component's rooms.

use mlua::prelude::*;
use muc_guard_core::base::key::{RoomKey, SenderKey};
use muc_guard_core::checkpoint::rule::Rule;
use muc_guard_core::guard::Guard;
use muc_guard_core::rules::audience::{self, Audience, Hall, stored};
use muc_guard_core::xmpp::muc::Affiliation;

use crate::checkpoint::CHECKPOINTS;
use crate::clock::now;
use crate::registry::Shared;
use crate::room::{Occupant, Room};

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("audience", lua.create_function(|_, host| Ok(Handle(CHECKPOINTS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl Handle {
    fn with<R>(&self, act: impl FnOnce(&mut Audience) -> R) -> R {
        act(&mut self.0.lock().rules.audience)
    }
}

/// A room, with what only its methods tell.
struct LuaHall {
    room: Room,
    needs_its_list: bool,
}

impl FromLua for LuaHall {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let table = LuaTable::from_lua(value.clone(), lua)?;
        let needs_its_list =
            table.call_method("get_members_only", ())? || table.call_method::<LuaString>("get_whois", ())? == "anyone";
        Ok(Self { room: Room::from_lua(value, lua)?, needs_its_list })
    }
}

impl LuaHall {
    fn ask<R>(&self, Handle(checkpoint): &Handle, question: impl FnOnce(&mut Audience, Hall) -> R) -> R {
        let (key, data, rules) = (self.room.key(), &self.room.data, &mut checkpoint.lock().rules);
        let is_raided = rules.shield.is_raided(key, data, now());
        question(&mut rules.audience, Hall { key, data, needs_its_list: self.needs_its_list, is_raided })
    }
}

/// An occupant's address names the room too.
fn account_of(Occupant { nick, account, .. }: &Occupant) -> SenderKey {
    let room = nick.split_once('/').map_or(&**nick, |(room, _)| room);
    SenderKey::of(room.as_bytes(), account.as_bytes())
}

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        add_rules(methods);
        add_seats(methods);
        add_storage(methods);
    }
}

fn add_rules(methods: &mut impl LuaUserDataMethods<Handle>) {
    methods.add_method("may_hide", |_, this, hall: LuaHall| Ok(hall.ask(this, |all, hall| all.may_hide(hall))));
    methods.add_method("is_crowded", |_, this, (hall, shown): (LuaHall, usize)| {
        Ok(hall.ask(this, |all, hall| all.is_crowded(hall, shown)))
    });
    methods.add_method("is_guest", |_, _, (occupant, affiliation): (Occupant, Option<LuaString>)| {
        let affiliation = affiliation.and_then(|name| Affiliation::parse(&name.as_bytes()));
        Ok(audience::is_guest(affiliation.unwrap_or(Affiliation::None), occupant.role))
    });
    methods.add_method("step", |_, this, (hall, shown): (LuaHall, usize)| {
        Ok(hall.ask(this, |all, hall| all.step(hall, shown)))
    });
    methods.add_method("step_size", |_, _, room: Room| Ok(audience::step_size(room.size()?)));
}

fn add_seats(methods: &mut impl LuaUserDataMethods<Handle>) {
    methods.add_method("can_hide", |_, this, occupant: Occupant| {
        Ok(this.with(|all| all.can_hide(account_of(&occupant), &occupant.nick)))
    });
    methods.add_method("hide", |_, this, occupant: Occupant| {
        this.with(|all| all.hide(account_of(&occupant), &occupant.nick));
        Ok(())
    });
    methods.add_method("vacate", |_, this, occupant: Occupant| {
        this.with(|all| all.vacate(account_of(&occupant), &occupant.nick));
        Ok(())
    });
    methods.add_method("reveal", |_, this, occupant: Occupant| {
        Ok(Vec::from_iter(this.with(|all| all.reveal(account_of(&occupant)))))
    });
    // `nil` unless the account is hidden.
    methods.add_method("nicks_of", |_, this, (room, account): (LuaString, LuaString)| {
        let account = SenderKey::of(&room.as_bytes(), &account.as_bytes());
        Ok(this.with(|all| all.nicks_of(account).cloned()).map(Vec::from_iter))
    });
    methods.add_method("nicks_in", |_, this, room: Room| {
        Ok(this.with(|all| all.nicks_in(room.key()).map(str::to_owned).collect::<Vec<_>>()))
    });
    methods
        .add_method("count", |_, this, room: LuaString| Ok(this.with(|all| all.count(RoomKey::of(&room.as_bytes())))));
}

fn add_storage(methods: &mut impl LuaUserDataMethods<Handle>) {
    methods.add_method("write", |_, this, room: Room| Ok(this.with(|all| stored::write(all.nicks_in(room.key())))));
    methods.add_method("forget", |_, this, room: Room| {
        this.with(|all| all.forget(room.key()));
        Ok(())
    });
    // Hides those of the record who are in the room, and nobody else. Returns `true`, or `nil` and why it cannot.
    methods.add_method("read", |_, this, (room, record): (Room, LuaValue)| {
        let nicks = match stored::parse(&record.as_string().map(|text| text.as_bytes().to_vec()).unwrap_or_default()) {
            Ok(nicks) => nicks,
            Err(why) => return Ok(Err(why.to_string())),
        };
        let present: Vec<_> =
            nicks.iter().filter_map(|nick| room.occupant(nick).transpose()).collect::<LuaResult<_>>()?;
        this.with(|all| {
            all.forget(room.key());
            present.iter().for_each(|occupant| all.hide(account_of(occupant), &occupant.nick));
        });
        Ok(Ok(true))
    });
}
