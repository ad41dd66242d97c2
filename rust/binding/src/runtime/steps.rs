//! Steps, as a list of tables. An effect is `{ kind = "send", … }`. A step that goes on has a `continuation`, and
//! either lists the effects that it waits for, or `is_later`, or has a `delay` in seconds, or names another `room`.

use mlua::prelude::*;
use muc_guard_core::checkpoint::effect::{ActionCall, Delivery, Effect, Publication};
use muc_guard_core::work::{Continuation, Step};

use crate::refusal::Refused;
use crate::words::draft;
use crate::xml::Stanza;
use crate::{options, table};

pub struct Steps(pub Vec<Step>);

pub struct LuaContinuation(pub Continuation);

impl LuaUserData for LuaContinuation {}

impl IntoLua for Steps {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        self.0.into_iter().map(|step| write_step(lua, step)).collect::<LuaResult<Vec<_>>>()?.into_lua(lua)
    }
}

fn write_step(lua: &Lua, step: Step) -> LuaResult<LuaTable> {
    match step {
        Step::Do(effect) => write_effect(lua, effect),
        Step::Ask(effects, then) => {
            let effects = effects.into_iter().map(|effect| write_effect(lua, effect)).collect::<LuaResult<Vec<_>>>()?;
            table!(lua, effects = effects, continuation = LuaContinuation(then))
        }
        Step::Later(then) => table!(lua, is_later = true, continuation = LuaContinuation(then)),
        Step::In(room, then) => table!(lua, room = room, continuation = LuaContinuation(then)),
        Step::After(delay, then) => table!(lua, delay = delay.as_secs_f64(), continuation = LuaContinuation(then)),
    }
}

fn write_effect(lua: &Lua, effect: Effect) -> LuaResult<LuaTable> {
    match effect {
        Effect::Send(Delivery { to, stanza, last_language }) => {
            table!(
                lua,
                kind = "send",
                to = Vec::from_iter(to),
                stanza = draft(lua, stanza)?,
                last_language = last_language
            )
        }
        Effect::Broadcast(stanza) => table!(lua, kind = "broadcast", stanza = draft(lua, stanza)?),
        Effect::Reply(Ok(payload)) => {
            table!(lua, kind = "reply", payload = payload.map(|it| draft(lua, it)).transpose()?)
        }
        Effect::Reply(Err(refusal)) => table!(lua, kind = "reply", refusal = Refused(refusal)),
        Effect::Echo => table!(lua, kind = "echo"),
        Effect::RefuseWaiting(accounts, refusal) => {
            table!(lua, kind = "refuse_waiting", accounts = accounts, refusal = Refused(refusal))
        }

        Effect::SetAffiliation { address, affiliation, by, reason } => {
            table!(
                lua,
                kind = "set_affiliation",
                address = address,
                affiliation = affiliation.name(),
                by = by,
                reason = reason
            )
        }
        Effect::SetRole { nick, role, by, reason } => {
            table!(lua, kind = "set_role", nick = nick, role = role.name(), by = by, reason = reason)
        }
        Effect::Configure(setting, value) => {
            table!(lua, kind = "configure", module = setting.module, name = setting.name, value = value)
        }
        Effect::SetData(key, value) => table!(lua, kind = "set_data", key = key, value = options::to_lua(lua, value)?),

        Effect::SaveRoom => table!(lua, kind = "save_room"),
        Effect::SaveNotes(topic) => table!(lua, kind = "save_notes", topic = topic),
        Effect::SaveNotesOf(address, topic) => table!(lua, kind = "save_notes", topic = topic, address = address),
        Effect::Write { key, json } => table!(lua, kind = "write", key = key, json = json),
        Effect::Erase(key) => table!(lua, kind = "erase", key = key),
        Effect::EraseEventually(key) => table!(lua, kind = "erase_eventually", key = key),

        Effect::Screen(Publication { session, nick, message }) => {
            table!(lua, kind = "screen", session = session, nick = nick, stanza = Stanza(&message))
        }
        Effect::Publish => table!(lua, kind = "publish"),

        Effect::CheckArchive => table!(lua, kind = "check_archive"),
        Effect::ReadArchive { since, limit, count, is_first } => table!(
            lua,
            kind = "read_archive",
            since = since.as_secs(),
            limit = limit,
            count = count,
            is_first = is_first
        ),
        Effect::FindMessages { id, count } => table!(lua, kind = "find_messages", id = id, count = count),
        Effect::Retract { id, by, reason } => table!(lua, kind = "retract", id = id, by = by, reason = reason),

        Effect::RunAction(ActionCall { name, by, person, duration, reason, value }) => {
            let person =
                person.map(|(account, nick, label)| table!(lua, account = account, nick = nick, label = label));
            let duration = duration.map(|duration| duration.as_secs());
            let request =
                table!(lua, person = person.transpose()?, duration = duration, reason = reason, value = value)?;
            table!(lua, kind = "run_action", name = name, by = by, request = request)
        }
        Effect::Finish(counts) => {
            let counts = counts.into_iter().map(|(name, value)| Ok((name, options::to_lua(lua, Some(value))?)));
            table!(lua, kind = "finish", counts = lua.create_table_from(counts.collect::<LuaResult<Vec<_>>>()?)?)
        }
        Effect::Fire { event, account, kind } => {
            table!(lua, kind = "fire", event = event, account = account, detail = kind)
        }
        Effect::Log { level, line } => table!(lua, kind = "log", level = level, line = line),
    }
}
