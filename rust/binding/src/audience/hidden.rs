//! `native.audience(host)`: who is hidden in a component's rooms. A nickname here is a full address in the room.

use mlua::prelude::*;
use muc_guard_core::base::key::{RoomKey, SenderKey};
use muc_guard_core::checkpoint::room::Room;
use muc_guard_core::checkpoint::rule::Rule;
use muc_guard_core::guard::Guard;
use muc_guard_core::rules::audience::{self, Audience, ShortList, stored::Record};
use muc_guard_core::xmpp::address::bare;
use muc_guard_core::xmpp::muc::Role;

use crate::clock::wall;
use crate::registry::Shared;
use crate::room::{LuaOccupant, LuaRoom};
use crate::runtime::GUARDS;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("audience", lua.create_function(|_, host| Ok(Handle(GUARDS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl Handle {
    fn with<R>(&self, act: impl FnOnce(&mut Audience) -> R) -> LuaResult<R> {
        Ok(act(&mut self.0.lock().rules.audience))
    }
}

/// An occupant, whose address names the room too.
struct Holder {
    account: SenderKey,
    nick: String,
}

impl FromLua for Holder {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let occupant = LuaTable::from_lua(value, lua)?;
        let (nick, account): (String, LuaString) = (occupant.raw_get("nick")?, occupant.raw_get("bare_jid")?);
        Ok(Self { account: SenderKey::of(bare(&nick).as_bytes(), &account.as_bytes()), nick })
    }
}

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        add_rules(methods);
        add_hidden(methods);
        add_short_list(methods);
        add_storage(methods);
    }
}

fn add_rules(methods: &mut impl LuaUserDataMethods<Handle>) {
    methods.add_method("may_hide", |_, Handle(guard), room: LuaRoom| {
        let guard = guard.lock();
        room.checked(guard.rules.audience.may_hide(guard.view(&room)))
    });
    type Join = (LuaRoom, LuaOccupant, usize, bool);
    methods.add_method("joins_hidden", |_, Handle(guard), (room, joiner, shown, is_shown): Join| {
        let guard = guard.lock();
        room.checked(guard.joins_hidden(&room, guard.view(&room), &joiner.0, shown, is_shown, wall()))
    });
    methods.add_method("is_guest", |_, _, (room, LuaOccupant(occupant)): (LuaRoom, _)| {
        room.checked(audience::is_guest(room.affiliation(&occupant.account), occupant.role))
    });
    methods.add_method("step", |_, Handle(guard), (room, shown): (LuaRoom, usize)| {
        let mut guard = guard.lock();
        let view = room.checked(guard.view(&room))?;
        let occupants = shown + guard.rules.audience.count(view.key);
        if let Some(list) = guard.rules.audience.short_lists.get_mut(&view.key) {
            list.prune(occupants, |session| room.occupant_at(session).is_some());
        }
        Ok(guard.rules.audience.step(view, shown))
    });
    methods.add_method("step_size", |_, _, room: LuaRoom| Ok(audience::step_size(room.size_up_to(usize::MAX)?)));
}

fn add_hidden(methods: &mut impl LuaUserDataMethods<Handle>) {
    methods.add_method("can_hide", |_, Handle(guard), (room, LuaOccupant(occupant)): (LuaRoom, _)| {
        room.checked(guard.lock().can_hide(&room, &occupant, &room.address_of(&occupant.nick), wall()))
    });
    methods.add_method("hide", |_, this, Holder { account, nick }| this.with(|all| all.hide(account, &nick)));
    methods.add_method("vacate", |_, this, Holder { account, nick }| this.with(|all| all.vacate(account, &nick)));
    methods
        .add_method("reveal", |_, this, Holder { account, .. }| this.with(|all| Vec::from_iter(all.reveal(account))));
    // `nil` unless the account is hidden.
    methods.add_method("nicks_of", |_, this, (room, account): (LuaString, LuaString)| {
        this.with(|all| all.nicks_of(SenderKey::of(&room.as_bytes(), &account.as_bytes())).cloned().map(Vec::from_iter))
    });
    // The nicknames that someone in the room does not know of.
    methods.add_method("missing_in", |_, this, room: LuaRoom| {
        this.with(|all| {
            let left_out = all.short_lists.get(&room.key()).into_iter().flat_map(ShortList::left_out);
            Vec::from_iter(all.nicks_in(room.key()).chain(left_out).map(str::to_owned))
        })
    });
    methods.add_method("has_any", |_, this, room: LuaRoom| {
        this.with(|all| all.count(room.key()) > 0 || all.short_lists.contains_key(&room.key()))
    });
    methods.add_method("count", |_, this, room: LuaString| this.with(|all| all.count(RoomKey::of(&room.as_bytes()))));
}

fn add_short_list(methods: &mut impl LuaUserDataMethods<Handle>) {
    methods.add_method("note_heard", |_, Handle(guard), (room, LuaOccupant(occupant), shown): (LuaRoom, _, usize)| {
        let (mut guard, rank) = (guard.lock(), (room.affiliation(&occupant.account), occupant.role));
        let view = room.checked(guard.view(&room))?;
        guard.rules.audience.note_heard(view, &room.address_of(&occupant.nick), rank, shown);
        Ok(())
    });
    // Those of the table's keys that this session is to be sent.
    methods.add_method("list_for", |_, this, (room, session, is_join, shown): (LuaRoom, String, bool, LuaTable)| {
        let role = room.checked(room.occupant_at(&session))?.map_or(Role::None, |occupant| occupant.role);
        let mut nicks = Vec::new();
        shown.for_each(|nick: LuaString, _: bool| {
            nicks.push(nick);
            Ok(())
        })?;
        this.with(|all| {
            if let Some(list) = all.short_lists.get_mut(&room.key()) {
                let lacks = list.begin(&session, role, is_join);
                nicks.retain(|nick| !nick.to_str().is_ok_and(|nick| lacks(&nick)));
            }
            nicks
        })
    });
    // A set of sessions.
    methods.add_method("unaware_of", |lua, this, Holder { account, nick }| {
        let sessions = this.with(|all| {
            let unaware = all.short_lists.get(&account.room).into_iter().flat_map(|list| list.unaware_of(&nick));
            Vec::from_iter(unaware.map(|session| (session.to_owned(), true)))
        })?;
        lua.create_table_from(sessions)
    });
}

fn add_storage(methods: &mut impl LuaUserDataMethods<Handle>) {
    methods.add_method("write", |_, this, room: LuaRoom| {
        this.with(|all| {
            let hidden = all.nicks_in(room.key()).map(str::to_owned).collect();
            let mut short_list = all.short_lists.get(&room.key()).cloned();
            // Storage gets no address of anyone who has left.
            short_list.iter_mut().for_each(|list| list.prune(0, |session| room.occupant_at(session).is_some()));
            Record { hidden, short_list }.write()
        })
    });
    methods.add_method("forget", |_, this, room: LuaRoom| this.with(|all| all.forget(room.key())));
    // Hides those of the record who are in the room, and nobody else. Returns `true`, or `nil` and why it cannot.
    methods.add_method("read", |_, this, (room, record): (LuaRoom, LuaValue)| {
        let Record { hidden, short_list } =
            match Record::parse(&record.as_string().map(|text| text.as_bytes().to_vec()).unwrap_or_default()) {
                Ok(record) => record,
                Err(why) => return Ok(Err(why.to_string())),
            };
        let occupants: LuaTable = room.table.raw_get("_occupants")?;
        let present = hidden.into_iter().filter_map(|nick| occupants.raw_get(nick).transpose());
        let present: Vec<Holder> = present.collect::<LuaResult<_>>()?;
        this.with(|all| {
            all.forget(room.key());
            present.iter().for_each(|Holder { account, nick }| all.hide(*account, nick));
            all.short_lists.extend(short_list.map(|list| (room.key(), list)));
            Ok(true)
        })
    });
}
