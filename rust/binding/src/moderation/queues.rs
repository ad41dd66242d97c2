//! A component's queues. Storage is their source of truth, so they belong to
//! the loaded module and are read again when it reloads.

use mlua::prelude::*;
use muc_guard_core::base::key::SenderKey;
use muc_guard_core::config::options::Value;
use muc_guard_core::guard::Guard;
use muc_guard_core::rules::queue::notice::{Audience, Notices, Remark};
use muc_guard_core::rules::queue::{
    Admission, Ending, Entry, Held, Outcome, Queues, RoomState, Seat, Settings, Write, publish_nick,
};

use super::post::{addressed, audience};
use super::{batch, views};
use crate::checkpoint::CHECKPOINTS;
use crate::refusal::refusable;
use crate::registry::Shared;
use crate::room::{Room, caps_node};
use crate::{clock, options, xml};

pub struct Handle {
    pub(super) queues: Queues,
    checkpoint: Shared<Guard>,
}

/// A message on its way in. Lua stores its `writes`, then inserts it.
struct Admitted(Admission);

/// Messages on their way out. Lua erases their `ids`, then announces it.
struct Ended(Ending);

impl Handle {
    pub fn new(host: String) -> Self {
        Self { queues: Queues::default(), checkpoint: CHECKPOINTS.of_host(host) }
    }

    pub(super) fn audience(&self, room: &Room, ended: &[Entry]) -> LuaResult<Audience> {
        audience(room, ended, &self.checkpoint, &self.queues.settings.notifier.chat_clients)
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
        // Returns an admission, or an ending that makes room for another try.
        methods.add_method_mut("admit", |lua, this, (message, origin): (LuaTable, LuaTable)| {
            refusable(|| {
                let node = origin.get::<Option<LuaTable>>("presence")?.as_ref().and_then(caps_node);
                let held = Held {
                    room: origin.get("room")?,
                    room_token: origin.get("room_token")?,
                    session: origin.get("session")?,
                    nick: origin.get("nick")?,
                    plain: false,
                    chat_client: this.queues.settings.notifier.chat_clients.includes(node.as_deref()),
                    may_be_published: false,
                    correction_id: None,
                    from_newcomer: origin.get("from_newcomer")?,
                    copies: 0,
                    held_at: clock::wall().as_millis() as u64,
                    message: xml::read(&message)?,
                };
                let room = held.room.clone();
                match this.queues.admit(held) {
                    Ok(admission) => Admitted(admission).into_lua(lua),
                    Err(refusal) => Ended(this.queues.displace(&room, &refusal).ok_or(refusal)?).into_lua(lua),
                }
                .map_err(Into::into)
            })
        });
        methods.add_method_mut("add_copy", |_, this, (room, id): (String, String)| {
            id.parse().into_iter().for_each(|id| this.queues.add_copy(&room, id));
            Ok(())
        });
        methods.add_method_mut("insert", |_, this, (room, admitted): (Room, LuaAnyUserData)| {
            let (Admitted(admission), audience) = (admitted.take()?, this.audience(&room, &[])?);
            Ok(addressed(this.queues.insert(admission, &audience)))
        });
        // Returns the address that the message goes out from, and what to store first.
        type Release = (Room, String, bool, LuaFunction);
        methods.add_method("release", |lua, this, (room, id, insists, registrant): Release| {
            refusable(|| {
                let entry = this.queues.get(&room.jid, id.parse()?)?;
                let mark = this.queues.mark(&room.jid, entry.id, insists)?;
                let held = &entry.held;
                let seats = room.occupants()?.into_iter().map(|occupant| Seat {
                    has_session: occupant.account == held.account() && occupant.sessions().any(|it| it == held.session),
                    nick: occupant.name().to_owned(),
                    account: occupant.account,
                });
                // A nickname that cannot be looked up counts as someone else's.
                let registrant = |nick: &str| registrant.call(nick).unwrap_or(Some(String::new()));
                let nick = publish_nick(entry, &seats.collect::<Vec<_>>(), insists, registrant)?;
                let release = lua.create_table_from([("from", format!("{}/{nick}", room.jid))])?;
                release.set("writes", records(lua, &[mark])?)?;
                Ok(release)
            })
        });
        methods.add_method_mut("settle", |_, this, (room, ids, outcome): (String, Vec<String>, String)| {
            let outcome = match outcome.as_str() {
                "accepted" => Outcome::Accepted,
                "rejected" => Outcome::Rejected,
                "cancelled" => Outcome::Cancelled,
                "replaced" => Outcome::Replaced,
                _ => return Err(LuaError::runtime("unknown outcome")),
            };
            let ids = ids.iter().flat_map(|id| id.parse()).collect();
            refusable(|| Ok(Ended(this.queues.settle(&room, ids, outcome)?)))
        });
        methods.add_method("allow_retraction", |_, this, (room, account): (String, String)| {
            let author = SenderKey::of(room.as_bytes(), account.as_bytes());
            refusable(|| {
                Ok(this.checkpoint.lock().rules.queue.allow_retraction(author, clock::now()).map(|()| true)?)
            })
        });
        methods.add_method_mut("remove_author", |_, this, (room, account): (String, String)| {
            Ok(this.queues.remove_author(&room, &account).map(Ended))
        });
        methods.add_method_mut("observe", |_, this, (room, token): (Room, LuaValue)| {
            let (token, checkpoint) = (options::value(&token), this.checkpoint.lock());
            let state = RoomState::Open {
                token: token.as_ref().and_then(Value::as_text),
                is_on: checkpoint.rules.queue.is_on(&room.data),
                attended: checkpoint.rules.queue.rolls.is_attended(room.key()),
            };
            Ok(this.queues.observe(&room.jid, state, clock::wall()).map(Ended))
        });
        methods.add_method_mut("observe_gone", |_, this, (room, is_destroyed): (String, bool)| {
            let state = if is_destroyed { RoomState::Destroyed } else { RoomState::Missing };
            Ok(this.queues.observe(&room, state, clock::wall()).map(Ended))
        });
        methods.add_method("announce", |_, this, (room, ended, said): (Option<Room>, LuaAnyUserData, LuaTable)| {
            let Ended(ending) = ended.take()?;
            this.checkpoint.lock().rules.queue.note(&ending, clock::now());
            let audience = room.map(|room| this.audience(&room, ending.entries())).transpose()?.unwrap_or_default();
            Ok(addressed(Notices::of(&this.queues).ending(ending, &remark(&said)?, &audience)))
        });
    }
}

pub(super) fn remark(said: &LuaTable) -> LuaResult<Remark> {
    Ok(Remark {
        by: said.get("by")?,
        reason: said.get("reason")?,
        request_id: said.get("request_id")?,
        is_step: said.get("is_step")?,
    })
}

fn records(lua: &Lua, writes: &[Write]) -> LuaResult<Vec<LuaTable>> {
    writes.iter().map(|write| lua.create_table_from([("key", &*write.key), ("json", &*write.json)])).collect()
}

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        Self::add_upkeep(methods);
        Self::add_changes(methods);
        views::add_methods(methods);
        batch::add_methods(methods);
    }
}

impl LuaUserData for Admitted {
    fn add_fields<F: LuaUserDataFields<Self>>(fields: &mut F) {
        fields.add_field("is_ending", false);
        fields.add_field_method_get("writes", |lua, Self(admission)| records(lua, &admission.writes));
        fields.add_field_method_get("id", |_, Self(admission)| Ok(admission.id().to_string()));
        fields.add_field_method_get("replaces", |_, Self(admission)| Ok(admission.replaces.map(|id| id.to_string())));
    }
}

impl LuaUserData for Ended {
    fn add_fields<F: LuaUserDataFields<Self>>(fields: &mut F) {
        fields.add_field("is_ending", true);
        fields.add_field_method_get("room", |_, Self(ending)| Ok(ending.entries()[0].held.room.clone()));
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
