//! What Lua and moderators see of a component's queues. Those that take a `session` note what it has been told.

use std::collections::BTreeSet;
use std::time::Duration;

use mlua::prelude::*;
use muc_guard_core::rules::queue::notice::Notices;
use muc_guard_core::rules::queue::{Entry, last_on_page, page, parse_page_request, payload};

use super::post::addressed;
use super::queues::Handle;
use super::requests::Step;
use crate::refusal::refusable;
use crate::room::Room;
use crate::xml::Stanza;
use crate::{clock, xml};

pub fn add_methods<M: LuaUserDataMethods<Handle>>(methods: &mut M) {
    methods.add_method("get", |lua, this, (room, id): (String, String)| {
        refusable(|| Ok(describe(lua, this.queues.get(&room, id.parse()?)?)?))
    });
    methods.add_method("is_own", |_, this, (room, id, sender): (String, String, String)| {
        refusable(|| Ok(this.queues.get_own(&room, id.parse()?, &sender).map(|_| true)?))
    });
    methods.add_method("find_own", |_, this, (room, target, sender): (String, String, String)| {
        Ok(this.queues.find_own(&room, &target, &sender).map(|entry| entry.id.to_string()))
    });
    methods.add_method("list", |lua, this, room: String| {
        this.queues.waiting(&room).map(|entry| describe(lua, entry)).collect::<LuaResult<Vec<_>>>()
    });
    methods.add_method("authors", |lua, this, room: String| {
        let accounts: BTreeSet<_> = this.queues.waiting(&room).map(|entry| entry.held.account()).collect();
        lua.create_sequence_from(accounts)
    });
    methods.add_method_mut("summary", |lua, this, (room, session, requested): (String, String, bool)| {
        this.queues.tell(&room, &session, None);
        Stanza(&Notices::of(&this.queues).summary(&room, requested)).into_lua(lua)
    });
    methods.add_method("rooms_due_a_digest", |lua, this, at_once: bool| {
        lua.create_sequence_from(this.queues.rooms_due_a_digest(digest_time(at_once)))
    });
    // The room is `nil` if it cannot be found.
    methods.add_method_mut("digest", |_, this, (jid, room, at_once): (String, Option<Room>, bool)| {
        let audience = room.map(|room| this.audience(&room, &[])).transpose()?.unwrap_or_default();
        Ok(addressed(this.queues.digest(&jid, &audience, digest_time(at_once))))
    });
    methods.add_method("notice", |lua, this, (room, id): (String, String)| {
        refusable(|| {
            let notice = Notices::of(&this.queues).held(this.queues.get(&room, id.parse()?)?, true);
            Ok(Stanza(&notice).into_lua(lua)?)
        })
    });
    methods.add_method_mut("page", |lua, this, (room, session, request): (String, String, LuaTable)| {
        refusable(|| {
            let page = page(&this.queues, &room, &parse_page_request(&xml::read(&request)?)?);
            this.queues.tell(&room, &session, Some(last_on_page(&page).unwrap_or_default()));
            Ok(Stanza(&page).into_lua(lua)?)
        })
    });
    methods.add_method("check_text", |_, this, (room, step): (String, LuaUserDataRef<Step>)| {
        refusable(|| Ok(step.0.check_text(&this.queues, &room).map(|()| true)?))
    });
    type Review = (String, String, LuaUserDataRef<Step>, String, Option<String>, Option<String>);
    methods.add_method_mut("review", |lua, this, (room, session, step, review_id, summary, failure): Review| {
        this.queues.tell(&room, &session, None);
        let note = failure.as_deref().map(Err).or(summary.as_deref().map(Ok));
        Stanza(&step.0.answer(&this.queues, &room, &review_id, note)).into_lua(lua)
    });
}

fn digest_time(at_once: bool) -> Duration {
    if at_once { Duration::MAX } else { clock::wall() }
}

fn describe(lua: &Lua, Entry { id, held }: &Entry) -> LuaResult<LuaTable> {
    let table = lua.create_table_from([
        ("id", id.to_string().as_str()),
        ("jid", held.account()),
        ("session", &held.session),
        ("nick", &held.nick),
        ("body", &payload::body(&held.message).unwrap_or_default()),
    ])?;
    table.set("time", held.time().as_secs())?;
    table.set("may_be_published", held.may_be_published)?;
    table.set("copies", held.copies)?;
    table.set("stanza", Stanza(&held.message))?;
    Ok(table)
}
