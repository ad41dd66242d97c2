//! A component's queues. Storage is their source of truth, so they belong to
//! the loaded module and are read again when it reloads.

use std::collections::BTreeSet;

use mlua::prelude::*;
use muc_guard_core::checkpoint::Checkpoint;
use muc_guard_core::key::AccountKey;
use muc_guard_core::moderation::notice::{Notices, Remark};
use muc_guard_core::moderation::{
    Admission, Ending, Entry, Held, Outcome, Queues, RoomState, Seat, Settings, byline, page, parse_page_request,
    payload,
};
use muc_guard_core::options::Value;

use super::post::address;
use super::requests::Step;
use crate::checkpoint::CHECKPOINTS;
use crate::refusal::refusable;
use crate::registry::Shared;
use crate::room::Room;
use crate::xml::Stanza;
use crate::{clock, options, xml};

pub struct Handle {
    queues: Queues,
    checkpoint: Shared<Checkpoint>,
}

/// A message on its way in. Lua stores its `writes`, then inserts it.
struct Admitted(Admission);

/// Messages on their way out. Lua erases their `ids`, then announces it.
struct Ended(Ending);

impl Handle {
    pub fn new(host: String) -> Self {
        Self { queues: Queues::default(), checkpoint: CHECKPOINTS.of_host(host) }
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
        table.set("stanza", Stanza(&held.message))?;
        Ok(table)
    }

    fn add_upkeep<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method_mut("configure", |_, this, get_option: LuaFunction| {
            let complaints;
            (this.queues.settings, complaints) = options::read(&get_option, Settings::read);
            Ok(complaints)
        });
        methods.add_method_mut("restore", |_, this, (key, json): (LuaString, LuaValue)| {
            let json = json.as_string().map(LuaString::as_bytes);
            let restored = this.queues.restore(&key.to_string_lossy(), json.as_deref(), clock::wall());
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
        methods.add_method("overdue", |lua, this, ()| lua.create_sequence_from(this.queues.overdue(clock::wall())));
    }

    fn add_changes<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method_mut("admit", |_, this, (message, origin): (LuaTable, LuaTable)| {
            refusable(|| {
                let held = Held {
                    room: origin.get("room")?,
                    room_token: origin.get("room_token")?,
                    session: origin.get("session")?,
                    nick: origin.get("nick")?,
                    plain: false,
                    held_at: clock::wall().as_millis() as u64,
                    message: xml::read(&message)?,
                };
                Ok(Admitted(this.queues.admit(held)?))
            })
        });
        methods.add_method_mut("insert", |_, this, (room, admitted): (Room, LuaAnyUserData)| {
            let Admitted(admission) = admitted.take()?;
            address(this.queues.insert(admission), Some(&room), &this.checkpoint)
        });
        methods.add_method_mut("settle", |_, this, (room, id, outcome): (String, String, String)| {
            let outcomes = [Outcome::Accepted, Outcome::Rejected, Outcome::Cancelled];
            let outcome = outcomes.into_iter().find(|known| known.name() == outcome);
            let outcome = outcome.ok_or_else(|| LuaError::runtime("unknown outcome"))?;
            refusable(|| {
                let ending = this.queues.settle(&room, id.parse()?, outcome)?;
                if outcome == Outcome::Cancelled {
                    let author = AccountKey::of(ending.entries()[0].held.account().as_bytes());
                    this.checkpoint.lock().rules.triage.note_cancellation(author, clock::now());
                }
                Ok(Ended(ending))
            })
        });
        methods.add_method_mut("remove_author", |_, this, (room, account): (String, String)| {
            Ok(this.queues.remove_author(&room, &account).map(Ended))
        });
        methods.add_method_mut("observe", |_, this, (room, token): (Room, LuaValue)| {
            let (token, checkpoint) = (options::value(&token), this.checkpoint.lock());
            let state = RoomState::Open {
                token: token.as_ref().and_then(Value::as_text),
                mode: checkpoint.rules.triage.setting.mode_of(&room.data),
                attended: checkpoint.rules.triage.rolls.is_attended(room.key()),
            };
            Ok(this.queues.observe(&room.jid, state, clock::wall()).map(Ended))
        });
        methods.add_method_mut("observe_gone", |_, this, (room, is_destroyed): (String, bool)| {
            let state = if is_destroyed { RoomState::Destroyed } else { RoomState::Missing };
            Ok(this.queues.observe(&room, state, clock::wall()).map(Ended))
        });
        methods.add_method("announce", |_, this, (room, ended, remark): (Option<Room>, LuaAnyUserData, LuaTable)| {
            let Ended(ending) = ended.take()?;
            let (by, reason, request_id) = (remark.get("by")?, remark.get("reason")?, remark.get("request_id")?);
            let letters = Notices::of(&this.queues).ending(ending, &Remark { by, reason, request_id });
            address(letters, room.as_ref(), &this.checkpoint)
        });
    }

    fn add_views<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("get", |lua, this, (room, id): (String, String)| {
            refusable(|| Ok(Self::describe(lua, this.queues.get(&room, id.parse()?)?)?))
        });
        methods.add_method("byline", |_, this, (room, id, registrant): (Room, String, Option<String>)| {
            refusable(|| {
                let held = &this.queues.get(&room.jid, id.parse()?)?.held;
                let seats = room.occupants()?.into_iter().map(|occupant| Seat {
                    has_session: occupant.account == held.account() && occupant.sessions().any(|it| it == held.session),
                    nick: occupant.nick.split_once('/').unwrap_or_default().1.to_owned(),
                    account: occupant.account,
                });
                Ok(format!("{}/{}", room.jid, byline(held, &seats.collect::<Vec<_>>(), registrant.as_deref())?))
            })
        });
        methods.add_method("is_own", |_, this, (room, id, sender): (String, String, String)| {
            refusable(|| Ok(this.queues.get_own(&room, id.parse()?, &sender).map(|_| true)?))
        });
        methods.add_method("list", |lua, this, room: String| {
            this.queues.waiting(&room).map(|entry| Self::describe(lua, entry)).collect::<LuaResult<Vec<_>>>()
        });
        methods.add_method("authors", |lua, this, room: String| {
            let accounts: BTreeSet<_> = this.queues.waiting(&room).map(|entry| entry.held.account()).collect();
            lua.create_sequence_from(accounts)
        });
        methods.add_method("summary", |lua, this, (room, requested): (String, bool)| {
            Stanza(&Notices::of(&this.queues).summary(&room, requested)).into_lua(lua)
        });
        methods.add_method("notice", |lua, this, (room, id): (String, String)| {
            refusable(|| {
                let notice = Notices::of(&this.queues).held(this.queues.get(&room, id.parse()?)?, true);
                Ok(Stanza(&notice).into_lua(lua)?)
            })
        });
        methods.add_method("page", |lua, this, (room, request): (String, LuaTable)| {
            refusable(|| {
                let request = parse_page_request(&xml::read(&request)?)?;
                Ok(Stanza(&page(&this.queues, &room, &request)).into_lua(lua)?)
            })
        });
        type Review = (String, LuaUserDataRef<Step>, String, Option<String>);
        methods.add_method("review", |lua, this, (room, step, session_id, failure): Review| {
            Stanza(&step.0.answer(&this.queues, &room, &session_id, failure.as_deref())).into_lua(lua)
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
