//! `native.tools.of_host(host)`: a component's timeouts, trust, departures and logs.

use std::time::Duration;

use mlua::prelude::*;
use muc_guard_core::base::key::SenderKey;
use muc_guard_core::guard::Guard;
use muc_guard_core::rules::tools::{Deed, JournalReader, Need, Person, Tools, Trace};

use super::requests::{self, Ranked, permission};
use crate::clock::{now, wall};
use crate::refusal::Refused;
use crate::registry::Shared;
use crate::room::Room;
use crate::xml::Stanza;

pub struct Handle(pub Shared<Guard>);

impl Handle {
    fn with<R>(&self, work: impl FnOnce(&mut Tools) -> R) -> R {
        work(&mut self.0.lock().rules.tools)
    }

    /// For a change in someone's standing, after which their earlier refusals must not be repeated.
    fn change<R>(&self, who: SenderKey, work: impl FnOnce(&mut Tools) -> R) -> R {
        self.0.lock().reconsider(who);
        self.with(work)
    }
}

fn key(room: &Room, account: &str) -> SenderKey {
    SenderKey::of(room.jid.as_bytes(), account.as_bytes())
}

fn person(table: &LuaTable) -> LuaResult<Person> {
    Ok(Person { account: table.get("account")?, nick: table.get("nick")?, trace: Trace::Noted })
}

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("may", |_, this, (room, Ranked(actor), need): (Room, Ranked, Option<String>)| {
            let need = match need.as_deref() {
                None | Some("moderator") => Need::Moderator,
                Some("admin") => Need::Admin,
                Some("editor") => Need::Editor(this.with(|tools| tools.editors.of(&room.data))),
                Some(_) => return Err(LuaError::runtime("no such rank")),
            };
            Ok(permission(actor.meets(need)))
        });
        methods.add_method("read", |lua, this, (room, question): (Room, LuaTable)| {
            let remembered = this.with(|tools| tools.remembered(room.key(), now(), wall()));
            requests::read(lua, &room, remembered, &question)
        });
        methods.add_method("note_departure", |_, this, (room, account, nick): (String, String, String)| {
            this.with(|tools| tools.departures.note(&room, &account, &nick, now()));
            Ok(())
        });
        // Returns how many are timed out, and how many are trusted.
        methods.add_method("counts", |_, this, room: Room| {
            let (room, date) = (room.key(), wall());
            Ok(this.with(|tools| (tools.timeouts.people(room, date).count(), tools.trust.people(room, date).count())))
        });
        add_timeouts(methods);
        add_trust(methods);
        add_journal(methods);
    }
}

fn add_timeouts(methods: &mut impl LuaUserDataMethods<Handle>) {
    // Returns the seconds that it lasts.
    methods.add_method("time_out", |_, this, (room, request): (Room, LuaTable)| {
        let (person, reason) = (person(&request.get("person")?)?, request.get("reason")?);
        let duration = request.get::<Option<u64>>("duration")?.map(Duration::from_secs);
        let started = this.with(|tools| tools.timeouts.start(room.key(), person, duration, reason, wall()));
        Ok(started.map(|duration| duration.as_secs()).map_err(Refused))
    });
    methods.add_method("end_timeout", |_, this, (room, account): (Room, String)| {
        let who = key(&room, &account);
        this.change(who, |tools| tools.timeouts.end(who));
        Ok(())
    });
    // Returns what its target is told, if there is one.
    methods.add_method("timeout", |_, this, (room, account): (Room, String)| {
        Ok(this.with(|tools| tools.timeouts.explanation(key(&room, &account), wall())))
    });
    // Returns the nickname to join under, if it is not the one asked for.
    methods.add_method(
        "substitute",
        |_, this, (room, account, asked, is_free): (Room, String, String, LuaFunction)| {
            let nicks = this.with(|tools| tools.timeouts.substitutes(key(&room, &account), &asked, wall()));
            Ok(nicks.and_then(|mut nicks| nicks.find(|nick| is_free.call(nick.as_str()).unwrap_or(false))))
        },
    );
}

fn add_trust(methods: &mut impl LuaUserDataMethods<Handle>) {
    methods.add_method("trust", |_, this, (room, trusted): (Room, LuaTable)| {
        let person = person(&trusted)?;
        Ok(permission(this.change(key(&room, &person.account), |tools| tools.trust.give(room.key(), person, wall()))))
    });
    // Returns whether they were trusted.
    methods.add_method("untrust", |_, this, (room, account): (Room, String)| {
        Ok(this.with(|tools| tools.trust.take(key(&room, &account))))
    });
    methods.add_method("is_trusted", |_, this, (room, account): (Room, String)| {
        Ok(this.with(|tools| tools.trust.holds(key(&room, &account), wall())))
    });
}

fn add_journal(methods: &mut impl LuaUserDataMethods<Handle>) {
    methods.add_method("record", |_, this, (room, action, request): (Room, String, LuaTable)| {
        let actor: LuaTable = request.get("actor")?;
        let target = request.get::<Option<LuaTable>>("person")?.as_ref().map(person).transpose()?;
        let deed = Deed {
            action,
            by: actor.get("account")?,
            by_nick: actor.get("nick")?,
            nick: target.as_ref().and_then(|target| target.nick.clone()),
            target: target.map(|target| target.account),
            seconds: request.get("duration")?,
            value: request.get("value")?,
            reason: request.get("reason")?,
            ..Deed::default()
        };
        this.with(|tools| tools.journal.record(room.key(), deed, wall()));
        Ok(())
    });
    // Returns the latest entries as texts, and as elements.
    methods.add_method("log", |lua, this, (room, count, secret, sees_addresses): (Room, _, String, bool)| {
        let reader = JournalReader { secret: &secret, sees_addresses };
        let (texts, elements): (Vec<_>, Vec<_>) = this.with(|tools| {
            let deeds = tools.journal.latest(room.key(), count, wall());
            deeds.iter().map(|deed| (deed.describe(reader), deed.to_xml(reader))).unzip()
        });
        Ok((texts, lua.create_sequence_from(elements.iter().map(Stanza))?))
    });
}
