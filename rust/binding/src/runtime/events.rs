//! Events, from `{ kind = "left", occupant = …, … }`.

use mlua::prelude::*;
use muc_guard_core::checkpoint::event::{By, Event, Removal, Sanction};
use muc_guard_core::checkpoint::reading::Content;

use crate::node;
use crate::room::{LuaOccupant, affiliation};

pub struct LuaEvent(pub Event);

impl FromLua for LuaEvent {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let table = LuaTable::from_lua(value, lua)?;
        let occupant = || table.get("occupant").map(|LuaOccupant(occupant)| occupant);
        let by = || table.get::<Option<LuaTable>>("by")?.as_ref().map(read_by).transpose();
        let text = |name| table.get::<String>(name);
        Ok(Self(match &*text("kind")? {
            "opened" => Event::Opened,
            "due" => Event::Due,
            "stopping" => Event::Stopping,
            "destroying" => Event::Destroying,
            "destroyed" => Event::Destroyed,
            "shown" => Event::Shown { occupant: occupant()?, is_by_moderator: table.get("actor")? },
            "joined" => Event::Joined { occupant: occupant()?, session: text("session")? },
            "removed" => {
                let removal = Removal::named(&text("removal")?).ok_or_else(|| LuaError::runtime("no such removal"))?;
                Event::Removed { occupant: occupant()?, removal, by: by()? }
            }
            "left" => Event::Left { occupant: occupant()?, is_renamed: table.get("is_renamed")? },
            "affiliation_set" => Event::AffiliationSet {
                address: text("address")?,
                affiliation: affiliation(&table.get("affiliation")?),
                previous: affiliation(&table.get("previous")?),
                by: by()?,
            },
            "retracted" => Event::Retracted {
                id: text("id")?,
                nick: table.get("nick")?,
                occupant_id: table.get("occupant_id")?,
                content: table.get::<Option<LuaTable>>("message")?.map(|message| content(lua, &message)).transpose()?,
                by: by()?,
            },
            "configured" => {
                let changes = table.get::<Vec<LuaTable>>("changes")?.into_iter();
                let changes = changes.map(|change| Ok((change.get("field")?, change.get("value")?)));
                Event::Configured { changes: changes.collect::<LuaResult<_>>()?, by: by()? }
            }
            "sanctioned" => {
                let sanction = Sanction::named(&text("sanction")?).unwrap_or(Sanction::Timeout);
                Event::Sanctioned { account: text("account")?, sanction }
            }
            "trusted" => Event::StandingChanged { account: text("account")? },
            "accepted" => Event::Accepted { account: text("account")? },
            "forgotten" => Event::Forgotten { account: text("account")? },
            kind => return Err(LuaError::runtime(format!("no such event: {kind}"))),
        }))
    }
}

fn content(lua: &Lua, message: &LuaTable) -> LuaResult<Box<Content>> {
    node::with(lua, message, |message| Content::of(message).into())
}

fn read_by(by: &LuaTable) -> LuaResult<By> {
    Ok(By { session: by.get("session")?, reason: by.get("reason")?, is_command: by.get("is_command")? })
}
