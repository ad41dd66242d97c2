//! `native.queue(host)`: what storage has of the queue, and what other modules may ask of it.

use std::time::Duration;

use mlua::BorrowedBytes as Bytes;
use mlua::prelude::*;
use muc_guard_core::checkpoint::room::Room;
use muc_guard_core::guard::Guard;
use muc_guard_core::review;
use muc_guard_core::rules::queue::{Entry, Queue, payload};

use crate::clock::wall;
use crate::registry::Shared;
use crate::room::LuaRoom;
use crate::runtime::{GUARDS, turn};
use crate::xml::{self, Stanza};

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("queue", lua.create_function(|_, host| Ok(Handle(GUARDS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl Handle {
    fn with<R>(&self, work: impl FnOnce(&mut Queue) -> R) -> LuaResult<R> {
        Ok(work(&mut self.0.lock().rules.queue))
    }
}

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        add_storage(methods);
        add_turns(methods);
        add_queries(methods);
    }
}

fn add_storage(methods: &mut impl LuaUserDataMethods<Handle>) {
    methods.add_method("clear", |_, this, ()| this.with(Queue::clear));
    // Returns what is wrong with the record, if anything is.
    methods.add_method("restore", |_, this, (key, json): (String, Option<Bytes>)| {
        this.with(|queue| queue.queues.restore(&key, json.as_deref(), wall()).err().map(|error| error.to_string()))
    });
    methods.add_method("mark_read", |_, this, ()| this.with(|queue| queue.is_read = true));
}

/// These return steps.
fn add_turns(methods: &mut impl LuaUserDataMethods<Handle>) {
    methods.add_method("open", |_, Handle(guard), room: LuaRoom| {
        turn(guard, &room, |cx| review::open(cx).unwrap_or_else(|error| cx.refuse(error)))
    });
    methods.add_method("keep_open", |_, Handle(guard), room: LuaRoom| {
        turn(guard, &room, |cx| cx.with_queue(|queue, cx| queue.keep_open(cx, true)))
    });
    methods.add_method("supersede", |_, Handle(guard), (room, nick, link): (LuaRoom, String, LuaTable)| {
        let link = xml::read(&link)?;
        turn(guard, &room, |cx| link.iter().for_each(|link| review::supersede(cx, &nick, link)))
    });
    methods.add_method("send_digest", |_, Handle(guard), room: LuaRoom| {
        turn(guard, &room, |cx| cx.with_queue(|queue, cx| queue.send_digest(cx, Duration::MAX)))
    });
    methods.add_method("stop", |_, Handle(guard), room: LuaRoom| turn(guard, &room, |cx| cx.with_queue(Queue::stop)));
}

fn add_queries(methods: &mut impl LuaUserDataMethods<Handle>) {
    methods.add_method("rooms_owed_a_digest", |lua, this, ()| {
        this.with(|queue| lua.create_sequence_from(queue.queues.rooms_with_news(Duration::MAX)))?
    });
    methods.add_method("list", |lua, this, room: String| {
        this.with(|queue| queue.queues.listed(&room).map(|entry| describe(lua, entry)).collect::<LuaResult<Vec<_>>>())?
    });
    methods.add_method("is_held", |_, this, (room, id): (String, String)| {
        this.with(|queue| id.parse().is_ok_and(|id| queue.queues.get(&room, id).is_ok()))
    });
    methods.add_method("has_own", |_, this, (room, target, sender): (String, String, String)| {
        this.with(|queue| queue.queues.find_own(&room, &target, &sender).is_some())
    });
    methods.add_method("is_attended", |_, Handle(guard), room: LuaRoom| {
        let rules = &guard.lock().rules;
        Ok(rules.queue.is_attended(room.key(), &rules.linked))
    });
    methods.add_method("add_copy", |_, this, (room, id): (String, String)| {
        this.with(|queue| id.parse().into_iter().for_each(|id| queue.queues.add_copy(&room, id)))
    });
}

fn describe(lua: &Lua, Entry { id, held }: &Entry) -> LuaResult<LuaTable> {
    crate::table!(
        lua,
        id = id.to_string(),
        jid = held.account(),
        session = &*held.session,
        nick = &*held.nick,
        body = payload::body(&held.message).unwrap_or_default(),
        time = held.time().as_secs(),
        may_be_published = held.may_be_published,
        copies = held.copies,
        stanza = Stanza(&held.message)
    )
}
