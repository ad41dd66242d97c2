//! Lua values as the core's option values.

use mlua::prelude::*;
use muc_guard_core::options::{Reader, Value};

/// Runs `read` on the options that Lua's `get_option(name)` yields.
/// Returns its result, and the complaints that Lua should log.
pub fn read<T>(get_option: &LuaFunction, read: impl FnOnce(&mut Reader) -> T) -> (T, Vec<String>) {
    let mut reader = Reader::new(|name| match get_option.call(name) {
        Ok(option) => value(&option),
        Err(_) => Some(Value::Other("something unreadable".into())),
    });
    (read(&mut reader), reader.complaints().to_vec())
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
        LuaValue::String(text) => match text.to_str() {
            Ok(text) => Value::Text(text.to_owned()),
            Err(_) => Value::Other("text that is not UTF-8".into()),
        },
        other => Value::Other(format!("a {}", other.type_name())),
    }
}
