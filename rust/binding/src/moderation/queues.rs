//! A component's queues. Storage is their source of truth, so they belong to
//! the loaded module and are read again when it reloads.

use std::collections::BTreeSet;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use mlua::prelude::*;
use muc_guard_core::moderation::notice::{Notices, Remark};
use muc_guard_core::moderation::{
    Admission, Ending, Entry, Held, Mode, Outcome, Queues, RoomState, Settings, page, parse_page_request, payload,
};

use super::input::Step;
use super::refusable;
use super::stanza::{self, Writer};
use crate::options;

pub struct Handle {
    queues: Queues,
    writer: Writer,
}

/// A message on its way in. Lua stores its `writes`, then inserts it.
struct Admitted(Admission);

/// Messages on their way out. Lua erases their `ids`, then announces it.
struct Ended(Ending);

impl Handle {
    pub fn new(stanza_metatable: LuaTable) -> Self {
        Self { queues: Queues::default(), writer: Writer { metatable: stanza_metatable } }
    }

    fn describe(&self, lua: &Lua, Entry { id, held }: &Entry) -> LuaResult<LuaTable> {
        let table = lua.create_table_from([
            ("id", id.to_string().as_str()),
            ("jid", held.account()),
            ("session", &held.session),
            ("nick", &held.nick),
            ("body", &payload::body(&held.message).unwrap_or_default()),
        ])?;
        table.set("time", held.time().as_secs())?;
        table.set("stanza", self.writer.stanza(lua, &held.message)?)?;
        Ok(table)
    }

    fn add_upkeep<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method_mut("configure", |_, this, get_option: LuaFunction| {
            let complaints;
            (this.queues.settings, complaints) = options::read(&get_option, Settings::read);
            Ok(complaints)
        });
        methods.add_method("default_mode", |_, this, ()| Ok(this.queues.settings.default_mode.name()));
        methods.add_method("is_reserved", |_, this, nick: LuaString| {
            Ok(this.queues.settings.nickname.resembles(&nick.to_string_lossy()))
        });
        methods.add_method_mut("restore", |_, this, (key, json): (LuaString, LuaValue)| {
            let json = json.as_string().map(LuaString::as_bytes);
            let restored = this.queues.restore(&key.to_string_lossy(), json.as_deref(), now());
            Ok(restored.map(|()| true).map_err(|error| error.to_string()))
        });
        // Lua's collector does not know how much this frees, and would be in no hurry.
        methods.add_method_mut("clear", |_, this, ()| {
            this.queues = Queues::default();
            Ok(())
        });
        methods.add_method("usage", |_, this, room: Option<String>| {
            let usage = room.map_or(this.queues.usage(), |room| this.queues.room_usage(&room));
            Ok((usage.messages, usage.bytes))
        });
        methods.add_method("overdue", |lua, this, ()| lua.create_sequence_from(this.queues.overdue(now())));
    }

    fn add_changes<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method_mut("admit", |_, this, (message, origin): (LuaTable, LuaTable)| {
            refusable(|| {
                let held = Held {
                    room: origin.get("room")?,
                    room_token: origin.get("room_token")?,
                    session: origin.get("session")?,
                    nick: origin.get("nick")?,
                    plain: origin.get("plain")?,
                    held_at: now().as_millis() as u64,
                    message: stanza::read(&message)?,
                };
                Ok(Admitted(this.queues.admit(held)?))
            })
        });
        methods.add_method_mut("insert", |lua, this, admitted: LuaAnyUserData| {
            let Admitted(admission) = admitted.take()?;
            this.writer.letters(lua, this.queues.insert(admission))
        });
        methods.add_method_mut("settle", |_, this, (room, id, outcome): (String, String, String)| {
            let outcomes = [Outcome::Accepted, Outcome::Rejected, Outcome::Cancelled];
            let outcome = outcomes.into_iter().find(|known| known.name() == outcome);
            let outcome = outcome.ok_or_else(|| LuaError::runtime("unknown outcome"))?;
            refusable(|| Ok(Ended(this.queues.settle(&room, id.parse()?, outcome)?)))
        });
        methods.add_method_mut("remove_author", |_, this, (room, account): (String, String)| {
            Ok(this.queues.remove_author(&room, &account).map(Ended))
        });
        // The state is "destroyed", "missing", or a mode with its token and attendance.
        methods.add_method_mut("observe", |_, this, (room, state, token, attended): (String, String, LuaValue, _)| {
            let token = token.as_string().map(LuaString::to_string_lossy);
            let state = match state.as_str() {
                "destroyed" => RoomState::Destroyed,
                "missing" => RoomState::Missing,
                mode => RoomState::Open { token: token.as_deref(), mode: Mode::from_stored(mode.as_bytes()), attended },
            };
            Ok(this.queues.observe(&room, state, now()).map(Ended))
        });
        methods.add_method("announce", |lua, this, (ended, remark): (LuaAnyUserData, LuaTable)| {
            let Ended(ending) = ended.take()?;
            let (by, reason, request_id) = (remark.get("by")?, remark.get("reason")?, remark.get("request_id")?);
            this.writer.letters(lua, Notices::of(&this.queues).ending(ending, &Remark { by, reason, request_id }))
        });
    }

    fn add_views<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("get", |lua, this, (room, id): (String, String)| {
            refusable(|| Ok(this.describe(lua, this.queues.get(&room, id.parse()?)?)?))
        });
        methods.add_method("is_own", |_, this, (room, id, sender): (String, String, String)| {
            refusable(|| Ok(this.queues.get_own(&room, id.parse()?, &sender).map(|_| true)?))
        });
        methods.add_method("list", |lua, this, room: String| {
            this.queues.waiting(&room).map(|entry| this.describe(lua, entry)).collect::<LuaResult<Vec<_>>>()
        });
        methods.add_method("authors", |lua, this, room: String| {
            let accounts: BTreeSet<_> = this.queues.waiting(&room).map(|entry| entry.held.account()).collect();
            lua.create_sequence_from(accounts)
        });
        methods.add_method("summary", |lua, this, (room, requested): (String, bool)| {
            this.writer.stanza(lua, &Notices::of(&this.queues).summary(&room, requested))
        });
        methods.add_method("notice", |lua, this, (room, id): (String, String)| {
            refusable(|| {
                let notice = Notices::of(&this.queues).held(this.queues.get(&room, id.parse()?)?, true);
                Ok(this.writer.stanza(lua, &notice)?)
            })
        });
        methods.add_method("page", |lua, this, (room, request): (String, LuaTable)| {
            refusable(|| {
                let request = parse_page_request(&stanza::read(&request)?)?;
                Ok(this.writer.stanza(lua, &page(&this.queues, &room, &request))?)
            })
        });
        type Review = (String, LuaUserDataRef<Step>, String, Option<String>);
        methods.add_method("review", |lua, this, (room, step, session_id, failure): Review| {
            this.writer.stanza(lua, &step.0.answer(&this.queues, &room, &session_id, failure.as_deref()))
        });
    }
}

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        Self::add_upkeep(methods);
        Self::add_changes(methods);
        Self::add_views(methods);
    }
}

impl LuaUserData for Admitted {
    fn add_fields<F: LuaUserDataFields<Self>>(fields: &mut F) {
        fields.add_field_method_get("writes", |lua, Self(admission)| {
            let writes = admission.writes.iter();
            let writes = writes.map(|write| lua.create_table_from([("key", &*write.key), ("json", &*write.json)]));
            writes.collect::<LuaResult<Vec<_>>>()
        });
    }
}

impl LuaUserData for Ended {
    fn add_fields<F: LuaUserDataFields<Self>>(fields: &mut F) {
        fields.add_field_method_get("outcome", |_, Self(ending)| Ok(ending.outcome().name()));
        fields.add_field_method_get("ids", |lua, Self(ending)| {
            lua.create_sequence_from(ending.entries().iter().map(|entry| entry.id.to_string()))
        });
    }

    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method_mut("overrule", |_, Self(ending), ()| {
            ending.overrule();
            Ok(())
        });
    }
}

fn now() -> Duration {
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default()
}
