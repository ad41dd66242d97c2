//! `native.moderation`.

mod batch;
mod post;
mod queues;
mod requests;
mod roll;
mod views;

use mlua::prelude::*;
use muc_guard_core::rules::queue::{ON_CALL_KEY, REVIEW_NODE, Refusal};

use crate::refusal::Refused;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    let moderation = lua.create_table()?;
    moderation.set("new_queues", lua.create_function(|_, host| Ok(queues::Handle::new(host)))?)?;
    moderation.set("roll", lua.create_function(|_, host| Ok(roll::Handle::new(host)))?)?;
    moderation.set("review_node", REVIEW_NODE)?;
    moderation.set("on_call_key", ON_CALL_KEY)?;
    requests::export(lua, &moderation)?;

    // The refusals whose cause only Lua can see.
    let refusals = [
        ("storage", Refusal::Storage),
        ("not_moderator", Refusal::NotModerator),
        ("filtered", Refusal::Filtered),
        ("busy", Refusal::Busy),
    ];
    let refusals = refusals.map(|(name, refusal)| (name, Refused(refusal.into())));
    moderation.set("refusals", lua.create_table_from(refusals)?)?;
    exports.set("moderation", moderation)
}
