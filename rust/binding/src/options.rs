//! Lua values as the core's option values.

mod advice;
mod in_force;
mod review;

use mlua::prelude::*;
use muc_guard_core::config::options::{Preset, Reader, Value};

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    advice::export(lua, exports)?;
    in_force::export(lua, exports)?;
    review::export(lua, exports)
}

/// Runs `read` on the options that Lua's `get_option(name)` yields.
/// Returns its result, and the complaints that Lua should log.
pub fn read<T>(get_option: &LuaFunction, read: impl FnOnce(&mut Reader) -> T) -> (T, Vec<String>) {
    run(Reader::new(|name| fetch(get_option, name)), read)
}

/// Options that were fetched from Lua ahead of a reading under a lock.
pub struct Gathered(Vec<(&'static str, Value)>);

/// Fetches the options that `rehearse` reads, and the preset. It must read the same ones whatever their values.
pub fn gather(get_option: &LuaFunction, rehearse: impl FnOnce(&mut Reader)) -> Gathered {
    let mut reader = Reader::of(&[]);
    rehearse(&mut reader);
    let names = reader.defaults().iter().map(|&(name, _)| name).chain([Preset::OPTION]);
    Gathered(names.filter_map(|name| Some((name, fetch(get_option, name)?))).collect())
}

impl Gathered {
    pub fn read<T>(&self, read: impl FnOnce(&mut Reader) -> T) -> (T, Vec<String>) {
        run(Reader::of(&self.0), read)
    }
}

fn run<T>(mut reader: Reader, read: impl FnOnce(&mut Reader) -> T) -> (T, Vec<String>) {
    let result = read(&mut reader);
    in_force::note(&reader);
    (result, reader.complaints().to_vec())
}

fn fetch(get_option: &LuaFunction, name: &str) -> Option<Value> {
    get_option.call(name).map_or(Some(Value::Other("something unreadable".into())), |option| value(&option))
}

pub fn to_lua(lua: &Lua, value: Option<Value>) -> LuaResult<LuaValue> {
    match value {
        Some(Value::Boolean(flag)) => flag.into_lua(lua),
        Some(Value::Number(number)) if number.fract() == 0.0 => (number as i64).into_lua(lua),
        Some(Value::Number(number)) => number.into_lua(lua),
        Some(Value::Text(text)) => text.into_lua(lua),
        Some(Value::Table(entries)) => {
            let entries =
                entries.into_iter().map(|(key, item)| Ok((to_lua(lua, Some(key))?, to_lua(lua, Some(item))?)));
            lua.create_table_from(entries.collect::<LuaResult<Vec<_>>>()?)?.into_lua(lua)
        }
        _ => Ok(LuaNil),
    }
}

/// `None` for `nil`.
pub fn value(value: &LuaValue) -> Option<Value> {
    (!value.is_nil()).then(|| match value {
        LuaValue::Table(table) => {
            let entries = table.pairs::<LuaValue, LuaValue>().flatten();
            Value::Table(entries.map(|(key, item)| (scalar(&key), scalar(&item))).collect())
        }
        other => scalar(other),
    })
}

fn scalar(value: &LuaValue) -> Value {
    match value {
        LuaValue::Boolean(flag) => Value::Boolean(*flag),
        LuaValue::Integer(number) => Value::Number(*number as f64),
        LuaValue::Number(number) => Value::Number(*number),
        LuaValue::String(text) => Value::from(&text.as_bytes()[..]),
        other => Value::Other(format!("a {}", other.type_name())),
    }
}
