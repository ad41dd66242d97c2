//! `native.broadcast`: what Prosody's `util.stanza` does for each recipient of a stanza, done on Lua's stack.
//!
//! Each function gives exactly Prosody's result, or `nil` for a table that is not a plain stanza, which is then left
//! to Prosody. They keep nothing between calls, so a filter may change a stanza as it likes.

use std::ffi::{CStr, c_int};
use std::io::Write;
use std::slice;

use mlua::ffi::*;
use mlua::prelude::*;
use muc_guard_core::rules::audience::BroadcastOptions;

use crate::options;

/// Ends the recursion in a table that contains itself.
const MAX_DEPTH: usize = 100;
/// The stack slots that one element takes at most.
const SLOTS: c_int = 8;
/// Most stanzas fit.
const USUAL_BYTES: usize = 1000;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    let broadcast = lua.create_table()?;
    // Returns the complaints, and whether it is on.
    let configure = |_: &Lua, get_option: LuaFunction| {
        let (options, complaints) = options::read(&get_option, BroadcastOptions::read);
        Ok((complaints, options.is_fast))
    };
    broadcast.set("configure", lua.create_function(configure)?)?;
    let functions: [(_, lua_CFunction); 4] =
        [("serialise", serialise), ("top_tag", top_tag), ("clone", clone), ("is_plain_tag", is_plain_tag)];
    for (name, function) in functions {
        // SAFETY: each checks the type of all that it reads, and cannot panic.
        broadcast.set(name, unsafe { lua.create_c_function(function) }?)?;
    }
    exports.set("broadcast", broadcast)
}

/// `tostring(stanza)`
extern "C-unwind" fn serialise(state: *mut lua_State) -> c_int {
    Stack(state).return_text(|stack, xml| stack.write_element(1, None, 0, xml))
}

/// `stanza:top_tag()`
extern "C-unwind" fn top_tag(state: *mut lua_State) -> c_int {
    Stack(state).return_text(|stack, xml| stack.write_opening(1, None, xml).map(|_| xml.push(b'>')))
}

/// `st.clone(stanza)`. The second argument is the metatable of stanzas.
extern "C-unwind" fn clone(state: *mut lua_State) -> c_int {
    let stack = Stack(state);
    (stack.is_table(1) && stack.is_table(2) && stack.push_copy(1, 2, 0).is_some()).into()
}

/// Whether a name and attributes are such plain ASCII that Prosody's checks of them would pass.
extern "C-unwind" fn is_plain_tag(state: *mut lua_State) -> c_int {
    let stack = Stack(state);
    let is_name =
        |name: &[u8]| !name.is_empty() && name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'-');
    let is_text = |text: &[u8]| text.iter().all(|byte| matches!(byte, b' '..=b'~'));
    let is_pair = |key, value| (is_name(stack.text(key)?) && is_text(stack.text(value)?)).then_some(());
    let is_plain =
        stack.text(1).is_some_and(is_name) && stack.is_bare_table(2) && stack.each_pair(2, is_pair).is_some();
    // SAFETY: Lua gives each call some free slots.
    unsafe { lua_pushboolean(state, is_plain.into()) };
    1
}

/// The stack of a call from Lua. Indices are absolute, and all accesses are raw.
#[derive(Clone, Copy)]
struct Stack(*mut lua_State);

impl Stack {
    fn return_text(self, write: impl FnOnce(Self, &mut Vec<u8>) -> Option<()>) -> c_int {
        let mut xml = Vec::with_capacity(USUAL_BYTES);
        if !self.is_table(1) || write(self, &mut xml).is_none() {
            return 0;
        }
        // SAFETY: writing has made room on the stack. Lua copies the bytes.
        unsafe { lua_pushlstring(self.0, xml.as_ptr().cast(), xml.len()) };
        1
    }

    /// `element` is a table.
    fn write_element(self, element: c_int, outer: Option<&[u8]>, depth: usize, xml: &mut Vec<u8>) -> Option<()> {
        let (name, namespace) = self.write_opening(element, outer, xml).filter(|_| depth < MAX_DEPTH)?;
        let (top, length) = (self.top(), self.length(element));
        if length == 0 {
            xml.extend(b"/>");
            return Some(());
        }
        xml.push(b'>');
        for position in 1..=length {
            // SAFETY: `element` is a table, and the stack has room.
            match unsafe { lua_rawgeti(self.0, element, position.into()) } {
                LUA_TTABLE => self.write_element(top + 1, namespace, depth + 1, xml)?,
                _ => escape(self.text(top + 1)?, xml),
            }
            self.truncate(top);
        }
        append(&[b"</", name, b">"], xml);
        Some(())
    }

    /// Writes the name and the attributes. Returns the name and the namespace, which the element keeps alive.
    fn write_opening<'a>(self, element: c_int, outer: Option<&[u8]>, xml: &mut Vec<u8>) -> Option<Names<'a>> {
        self.reserve()?;
        let (name, attributes) = (self.text(self.push_field(element, c"name"))?, self.push_table(element, c"attr")?);
        append(&[b"<", name], xml);
        let (mut namespace, mut prefixes) = (None, 0);
        self.each_pair(attributes, |key, value| {
            let (mut key, value) = (self.text(key)?, self.text(value)?);
            if key == b"xmlns" {
                namespace = Some(value);
                if namespace == outer {
                    return Some(());
                }
            }
            xml.push(b' ');
            if let Some(end) = key.iter().position(|&byte| byte == 1) {
                prefixes += 1;
                write!(xml, "xmlns:ns{prefixes}='").ok()?;
                escape(&key[..end], xml);
                write!(xml, "' ns{prefixes}:").ok()?;
                key = &key[end + 1..];
            }
            append(&[key, b"='"], xml);
            escape(value, xml);
            xml.push(b'\'');
            Some(())
        })?;
        Some((name, namespace))
    }

    /// Pushes a deep copy of `element`. Each table is made at its final size, which spares Lua most of the work.
    fn push_copy(self, element: c_int, metatable: c_int, depth: usize) -> Option<()> {
        self.reserve().filter(|()| depth < MAX_DEPTH)?;
        let (state, length) = (self.0, self.length(element));
        // Most who copy a stanza then add a child.
        let spare = c_int::from(depth == 0);
        // SAFETY: the stack has room, each index is a table, and each push is consumed or popped.
        unsafe {
            lua_createtable(state, length + spare, 4);
            let copy = self.top();
            let own_tags = self.push_table(element, c"tags")?;
            lua_createtable(state, self.length(own_tags) + spare, 0);
            let (tags, mut count) = (self.top(), 0);
            for position in 1..=lua_Integer::from(length) {
                if lua_rawgeti(state, element, position) == LUA_TTABLE {
                    count += 1;
                    // Where `tags` disagrees with the children, Prosody's versions differ in what they do.
                    lua_rawgeti(state, own_tags, count);
                    (lua_rawequal(state, -1, -2) != 0).then(|| lua_pop(state, 1))?;
                    self.push_copy(tags + 1, metatable, depth + 1)?;
                    lua_pushvalue(state, -1);
                    lua_rawseti(state, tags, count);
                } else {
                    self.text(tags + 1)?;
                }
                lua_rawseti(state, copy, position);
                self.truncate(tags);
            }
            (count == lua_Integer::from(self.length(own_tags))).then(|| lua_setfield(state, copy, c"tags".as_ptr()))?;

            self.text(self.push_field(element, c"name"))?;
            lua_setfield(state, copy, c"name".as_ptr());
            self.push_flat_copy(self.push_table(element, c"attr")?)?;
            lua_setfield(state, copy, c"attr".as_ptr());
            if lua_type(state, self.push_field(element, c"namespaces")) != LUA_TNIL {
                self.push_flat_copy(self.push_table(element, c"namespaces")?)?;
                lua_setfield(state, copy, c"namespaces".as_ptr());
            }
            lua_pushvalue(state, metatable);
            lua_setmetatable(state, copy);
            self.truncate(copy);
        }
        Some(())
    }

    fn push_flat_copy(self, table: c_int) -> Option<()> {
        let mut size = 0;
        self.each_pair(table, |_, _| {
            size += 1;
            Some(())
        })?;
        // SAFETY: the stack has room, and the new table takes the two values that are pushed for it.
        unsafe {
            lua_createtable(self.0, 0, size);
            let copy = self.top();
            self.each_pair(table, |key, value| {
                lua_pushvalue(self.0, key);
                lua_pushvalue(self.0, value);
                lua_rawset(self.0, copy);
                Some(())
            })
        }
    }

    /// Shows `visit` the indices of each key and value, in the order of `pairs`.
    fn each_pair(self, table: c_int, mut visit: impl FnMut(c_int, c_int) -> Option<()>) -> Option<()> {
        let key = self.top() + 1;
        // SAFETY: `table` is a table, the stack has room, and `visit` leaves both as they are.
        unsafe {
            lua_pushnil(self.0);
            while lua_next(self.0, table) != 0 {
                visit(key, key + 1)?;
                self.truncate(key);
            }
        }
        Some(())
    }

    /// Returns the index of `table[key]`, if that is a table without a metatable.
    fn push_table(self, table: c_int, key: &CStr) -> Option<c_int> {
        let index = self.push_field(table, key);
        self.is_bare_table(index).then_some(index)
    }

    /// Returns the index of `table[key]`.
    fn push_field(self, table: c_int, key: &CStr) -> c_int {
        // SAFETY: `table` is a table, and the stack has room.
        unsafe {
            lua_pushstring(self.0, key.as_ptr());
            lua_rawget(self.0, table);
        }
        self.top()
    }

    /// The bytes last while a table holds the string. Writing runs no Lua code that could take it out.
    fn text<'a>(self, index: c_int) -> Option<&'a [u8]> {
        let mut length = 0;
        // SAFETY: for a string, Lua gives a pointer to `length` bytes that never move.
        unsafe {
            (lua_type(self.0, index) == LUA_TSTRING)
                .then(|| slice::from_raw_parts(lua_tolstring(self.0, index, &mut length).cast(), length))
        }
    }

    fn is_table(self, index: c_int) -> bool {
        // SAFETY: Lua tells the type of any index within the stack's room.
        unsafe { lua_type(self.0, index) == LUA_TTABLE }
    }

    /// If it has a metatable, that is left on the stack, and the caller gives up.
    fn is_bare_table(self, index: c_int) -> bool {
        // SAFETY: the index is a table, and the stack has room.
        self.is_table(index) && unsafe { lua_getmetatable(self.0, index) } == 0
    }

    fn length(self, table: c_int) -> c_int {
        // SAFETY: the index is valid.
        unsafe { lua_rawlen(self.0, table) as c_int }
    }

    fn top(self) -> c_int {
        // SAFETY: the state is the running one.
        unsafe { lua_gettop(self.0) }
    }

    fn truncate(self, top: c_int) {
        // SAFETY: `top` is at or below the present one.
        unsafe { lua_settop(self.0, top) }
    }

    fn reserve(self) -> Option<()> {
        // SAFETY: the state is the running one.
        (unsafe { lua_checkstack(self.0, SLOTS) } != 0).then_some(())
    }
}

/// An element's name, and its namespace if it states one.
type Names<'a> = (&'a [u8], Option<&'a [u8]>);

fn append(parts: &[&[u8]], xml: &mut Vec<u8>) {
    parts.iter().for_each(|part| xml.extend_from_slice(part));
}

fn escape(mut text: &[u8], xml: &mut Vec<u8>) {
    while let Some(at) = text.iter().position(|byte| matches!(byte, b'\'' | b'"' | b'<' | b'>' | b'&')) {
        let entity: &[u8] = match text[at] {
            b'\'' => b"&apos;",
            b'"' => b"&quot;",
            b'<' => b"&lt;",
            b'>' => b"&gt;",
            _ => b"&amp;",
        };
        append(&[&text[..at], entity], xml);
        text = &text[at + 1..];
    }
    xml.extend_from_slice(text);
}
