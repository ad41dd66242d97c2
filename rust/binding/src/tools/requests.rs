//! Commands, their arguments, and ranks.

use std::collections::BTreeMap;
use std::time::Duration;

use mlua::prelude::*;
use muc_guard_core::base::time::in_words;
use muc_guard_core::checkpoint::reading::Reading;
use muc_guard_core::checkpoint::verdict::Refusal;
use muc_guard_core::rules::tools::{
    Arguments, Command, Directory, Input, Parameter, Person, Rank, Trace, parse_command, tidy_reason,
};
use muc_guard_core::xmpp::muc::Affiliation;

use crate::node;
use crate::refusal::Refused;
use crate::room::{Room, role};

pub fn export(lua: &Lua, tools: &LuaTable) -> LuaResult<()> {
    let parts = |command: Command| (command.action, command.arguments.to_owned());
    let parse_message = move |lua: &Lua, stanza: LuaTable| {
        let reading = node::with(lua, &stanza, Reading::of)?;
        parse_command(&reading.content.body).map(parts).ok_or_else(|| LuaError::runtime("not a command"))
    };
    tools.set("parse_message", lua.create_function(parse_message)?)?;
    let parse_line = move |_: &Lua, line: LuaString| Ok(parts(Command::of(&line.to_string_lossy())));
    tools.set("parse_line", lua.create_function(parse_line)?)?;

    let reaches = |_: &Lua, (Ranked(actor), Ranked(target))| Ok(permission(actor.reaches(target)));
    tools.set("reaches", lua.create_function(reaches)?)?;
    tools.set("can_be_silenced", lua.create_function(|_, Ranked(target)| Ok(permission(target.can_be_silenced())))?)?;

    tools.set("in_words", lua.create_function(|_, seconds| Ok(in_words(Duration::from_secs(seconds))))?)?;
    tools.set("tidy_reason", lua.create_function(|_, text: LuaString| Ok(tidy_reason(&text.to_string_lossy())))?)
}

/// `true`, or `nil` and a refusal.
pub fn permission(outcome: Result<(), Refusal>) -> Result<bool, Refused> {
    outcome.map(|()| true).map_err(Refused)
}

/// From `{ affiliation, role }`.
pub struct Ranked(pub Rank);

impl FromLua for Ranked {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let table = LuaTable::from_lua(value, lua)?;
        let affiliation: Option<String> = table.raw_get("affiliation")?;
        let affiliation = affiliation.and_then(|name| Affiliation::parse(name.as_bytes())).unwrap_or(Affiliation::None);
        Ok(Self(Rank { affiliation, role: role(table.raw_get("role")?) }))
    }
}

/// Reads the arguments of `question.input`. It calls Lua, so no lock may be held.
pub fn read(
    lua: &Lua,
    room: &Room,
    remembered: Vec<Person>,
    question: &LuaTable,
) -> LuaResult<Result<LuaTable, Refused>> {
    let names: Vec<String> = question.get("parameters")?;
    let parameters: Option<Vec<_>> = names.iter().map(|name| Parameter::named(name)).collect();
    let parameters = parameters.ok_or_else(|| LuaError::runtime("no such parameter"))?;
    let input = match question.get::<LuaEither<LuaTable, LuaString>>("input")? {
        LuaEither::Left(fields) => Input::Fields(texts(&fields)),
        LuaEither::Right(line) => Input::Line(line.to_string_lossy()),
    };

    let secret: String = question.get("secret")?;
    let (prepare, occupant_id): (LuaFunction, LuaFunction) = (question.get("prepare")?, question.get("occupant_id")?);
    let among: Option<LuaFunction> = question.get("among")?;
    let among = among.map(|among| move |account: &str| among.call::<bool>(account).unwrap_or(false));
    let directory = Directory {
        people: &[at_hand(room, question.get("held")?)?, remembered].concat(),
        secret: &secret,
        takes_addresses: question.get::<Ranked>("actor")?.0.is_admin(),
        prepare: &|text| prepare.call(text).ok(),
        occupant_id: &|account| occupant_id.call(account).ok(),
        among: among.as_ref().map(|among| among as _),
    };
    match Arguments::read(&parameters, &input, &directory) {
        Ok(arguments) => describe(lua, arguments, &secret).map(Ok),
        Err(refusal) => Ok(Err(Refused(refusal))),
    }
}

/// The occupants, and the authors of held messages.
fn at_hand(room: &Room, held: Vec<LuaTable>) -> LuaResult<Vec<Person>> {
    let present = room.occupants()?.into_iter().map(|occupant| {
        let nick = occupant.nick.split_once('/').map(|(_, nick)| nick.to_owned());
        Ok(Person { account: occupant.account, nick, trace: Trace::Present })
    });
    let waiting = held.iter().map(|held| {
        Ok(Person { account: held.get("jid")?, nick: held.get("nick")?, trace: Trace::Waiting(held.get("id")?) })
    });
    present.chain(waiting).collect()
}

fn texts(fields: &LuaTable) -> BTreeMap<String, String> {
    fields.pairs::<String, LuaString>().flatten().map(|(name, text)| (name, text.to_string_lossy())).collect()
}

fn describe(lua: &Lua, Arguments { person, duration, reason, value }: Arguments, secret: &str) -> LuaResult<LuaTable> {
    let arguments = lua.create_table_from([("reason", reason), ("value", value)])?;
    arguments.set("duration", duration.map(|duration| duration.as_secs()))?;
    if let Some(person) = person {
        let fields = [("label", Some(person.label(secret))), ("account", Some(person.account)), ("nick", person.nick)];
        arguments.set("person", lua.create_table_from(fields)?)?;
    }
    Ok(arguments)
}
