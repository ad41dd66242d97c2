//! `native.option_names()` and `native.find_mistakes()`: the configuration as a whole.

use mlua::prelude::*;
use muc_guard_core::config::options::{Place, Reader, Section, Vocabulary};
use muc_guard_core::guard::Guard;
use muc_guard_core::read_all_options;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("option_names", lua.create_function(|_, ()| Ok(option_names()))?)?;
    exports.set("find_mistakes", lua.create_function(find_mistakes)?)
}

fn option_names() -> Vec<&'static str> {
    let mut reader = Reader::of(&[]);
    read_all_options(&mut reader);
    let mut names: Vec<_> = reader.defaults().iter().map(|&(name, _)| name).collect();
    names.sort_unstable();
    names
}

/// Takes a list of `{ host, is_component, is_muc, options }`.
fn find_mistakes(_: &Lua, sections: Vec<LuaTable>) -> LuaResult<Vec<String>> {
    let modules = [Guard::default().modules(), vec!["muc_guard"]].concat();
    let sections: Vec<_> = sections.iter().map(section).collect::<LuaResult<_>>()?;
    Ok(Vocabulary { options: &option_names(), modules: &modules }.mistakes(&sections))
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
