//! `native.review_options()` and `native.find_mistakes()`: the configuration as a whole.

use mlua::prelude::*;
use muc_guard_core::checkpoint::Checkpoint;
use muc_guard_core::options::{Place, Reader, Section, Vocabulary};
use muc_guard_core::read_all_options;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("review_options", lua.create_function(review_options)?)?;
    exports.set("find_mistakes", lua.create_function(find_mistakes)?)
}

/// Returns a list of `{ name, value, is_default }` with every option, and the complaints.
fn review_options(lua: &Lua, get_option: LuaFunction) -> LuaResult<(Vec<LuaTable>, Vec<String>)> {
    let (options, complaints) = super::read(&get_option, |reader| {
        read_all_options(reader);
        let describe = |(name, default): &(&str, _)| {
            let chosen = reader.chosen(name);
            let option = lua.create_table()?;
            option.set("name", *name)?;
            option.set("value", chosen.unwrap_or(default).to_string())?;
            option.set("is_default", chosen.is_none())?;
            Ok(option)
        };
        reader.defaults().iter().map(describe).collect::<LuaResult<_>>()
    });
    Ok((options?, complaints))
}

/// Takes a list of `{ host, is_component, is_muc, options }`.
fn find_mistakes(_: &Lua, sections: Vec<LuaTable>) -> LuaResult<Vec<String>> {
    let mut reader = Reader::of(&[]);
    read_all_options(&mut reader);
    let options: Vec<_> = reader.defaults().iter().map(|&(name, _)| name).collect();
    let modules = [Checkpoint::default().modules(), vec!["muc_guard"]].concat();
    let sections: Vec<_> = sections.iter().map(section).collect::<LuaResult<_>>()?;
    Ok(Vocabulary { options: &options, modules: &modules }.mistakes(&sections))
}

fn section(section: &LuaTable) -> LuaResult<Section> {
    let host = section.get::<LuaString>("host")?.to_string_lossy();
    let place = match host.as_str() {
        "*" => Place::Global,
        _ if section.get("is_muc")? => Place::Muc(host),
        _ if section.get("is_component")? => Place::OtherComponent(host),
        _ => Place::VirtualHost(host),
    };
    let options: LuaTable = section.get("options")?;
    let keys = options.pairs::<LuaValue, LuaValue>().flatten();
    let names = keys.filter_map(|(key, _)| key.as_string().map(LuaString::to_string_lossy)).collect();
    Ok(Section { place, names })
}
