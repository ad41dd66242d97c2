//! `native.broadcast`: what Prosody's `util.stanza` does for each recipient of a stanza, done on Lua's stack.
//!
//! Each function gives exactly Prosody's result, or `nil` for a table that is not a plain stanza, which is then left
//! to Prosody. They keep nothing between calls, so a filter may change a stanza as it likes.

use std::ffi::{CStr, c_int};
use std::io::Write;

use mlua::ffi::{LUA_MINSTACK, LUA_TNIL, LUA_TSTRING, LUA_TTABLE, lua_CFunction, lua_Integer, lua_State};
use mlua::ffi::{lua_pop, lua_rawequal, lua_rawlen, lua_rawset, lua_rawseti, lua_setmetatable, lua_settop, lua_type};
use mlua::prelude::*;
use muc_guard_core::rules::audience::{BroadcastOptions, max_backlog, round_interval};

use crate::options;
use crate::stack::Stack;

/// Ends the recursion in a table that contains itself.
const MAX_DEPTH: usize = 100;
/// The stack slots that one element takes at most, which is while its `namespaces` are copied.
const SLOTS: c_int = 10;
/// Most stanzas fit.
const USUAL_BYTES: usize = 1000;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    let broadcast = lua.create_table()?;
    // Returns the complaints, whether it is on, and the size from which a room gathers.
    let configure = |_: &Lua, get_option: LuaFunction| {
        let (options, complaints) = options::read(&get_option, BroadcastOptions::read);
        Ok((complaints, options.is_fast, options.gathers_from))
    };
    broadcast.set("configure", lua.create_function(configure)?)?;
    broadcast
        .set("round_interval", lua.create_function(|_, recipients| Ok(round_interval(recipients).as_secs_f64()))?)?;
    broadcast.set("max_backlog", lua.create_function(|_, recipients| Ok(max_backlog(recipients)))?)?;
    let functions: [(_, lua_CFunction); 4] =
        [("serialise", serialise), ("top_tag", top_tag), ("clone", clone), ("is_plain_tag", is_plain_tag)];
    for (name, function) in functions {
        // SAFETY: each checks the type of all that it reads, and a release build of it cannot panic.
        broadcast.set(name, unsafe { lua.create_c_function(function) }?)?;
    }
    exports.set("broadcast", broadcast)
}

/// `tostring(stanza)`
extern "C-unwind" fn serialise(state: *mut lua_State) -> c_int {
    Stack::of_call(state).return_text(|stack, xml| stack.write_element(1, None, 0, xml))
}

/// `stanza:top_tag()`
extern "C-unwind" fn top_tag(state: *mut lua_State) -> c_int {
    Stack::of_call(state).return_text(|stack, xml| stack.write_opening(1, None, xml).map(|_| xml.push(b'>')))
}

/// `st.clone(stanza)`. The second argument is the metatable of stanzas.
extern "C-unwind" fn clone(state: *mut lua_State) -> c_int {
    let stack = Stack::of_call(state);
    (stack.is_table(1) && stack.is_table(2) && stack.push_copy(1, 2, 0).is_some()).into()
}

/// Whether a name and attributes are such plain ASCII that Prosody's checks of them would pass.
extern "C-unwind" fn is_plain_tag(state: *mut lua_State) -> c_int {
    let stack = Stack::of_call(state);
    let is_name =
        |name: &[u8]| !name.is_empty() && name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'-');
    let is_text = |text: &[u8]| text.iter().all(|byte| matches!(byte, b' '..=b'~'));
    let is_pair = |key, value| (is_name(stack.text(key)?) && is_text(stack.text(value)?)).then_some(());
    let is_plain =
        stack.text(1).is_some_and(is_name) && stack.is_bare_table(2) && stack.each_pair(2, is_pair).is_some();
    // SAFETY: the call's free slots are enough.
    unsafe { stack.push_boolean(is_plain) };
    1
}

/// Indices are absolute.
impl Stack {
    fn of_call(state: *mut lua_State) -> Self {
        // SAFETY: Lua gives each call so many free slots.
        unsafe { Self::new(state, LUA_MINSTACK) }
    }

    fn return_text(self, write: impl FnOnce(Self, &mut Vec<u8>) -> Option<()>) -> c_int {
        let mut xml = Vec::with_capacity(USUAL_BYTES);
        if !self.is_table(1) || write(self, &mut xml).is_none() {
            return 0;
        }
        // SAFETY: writing leaves only two of the call's free slots taken.
        unsafe { self.push_bytes(&xml) };
        1
    }

    /// `element` is a table.
    fn write_element(self, element: c_int, outer: Option<&[u8]>, depth: usize, xml: &mut Vec<u8>) -> Option<()> {
        let stack = self.reserve(SLOTS).filter(|_| depth < MAX_DEPTH)?;
        let (name, namespace) = stack.write_opening(element, outer, xml)?;
        let (top, length) = (stack.top(), stack.length(element));
        if length == 0 {
            xml.extend(b"/>");
            return Some(());
        }
        xml.push(b'>');
        for position in 1..=length {
            // SAFETY: `element` is a table, and the stack has room.
            match unsafe { stack.push_item(element, position.into()) } {
                LUA_TTABLE => stack.write_element(top + 1, namespace, depth + 1, xml)?,
                _ => escape(stack.text(top + 1)?, xml),
            }
            stack.truncate(top);
        }
        append(&[b"</", name, b">"], xml);
        Some(())
    }

    /// Writes the name and the attributes. Returns the name and the namespace, which the element keeps alive.
    fn write_opening<'a>(self, element: c_int, outer: Option<&[u8]>, xml: &mut Vec<u8>) -> Option<Names<'a>> {
        let (name, attributes) = (self.text(self.field(element, c"name"))?, self.push_table(element, c"attr")?);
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
        let stack = self.reserve(SLOTS).filter(|_| depth < MAX_DEPTH)?;
        let (state, length) = (stack.state, stack.length(element));
        // Most who copy a stanza then add a child.
        let spare = c_int::from(depth == 0);
        // SAFETY: the stack has room, each index is a table, and each push is consumed or popped.
        unsafe {
            stack.push_new_table(length + spare, 4);
            let copy = stack.top();
            let own_tags = stack.push_table(element, c"tags")?;
            stack.push_new_table(stack.length(own_tags) + spare, 0);
            let (tags, mut count) = (stack.top(), 0);
            for position in 1..=lua_Integer::from(length) {
                if stack.push_item(element, position) == LUA_TTABLE {
                    count += 1;
                    // Where `tags` disagrees with the children, Prosody's versions differ in what they do.
                    stack.push_item(own_tags, count);
                    (lua_rawequal(state, -1, -2) != 0).then(|| lua_pop(state, 1))?;
                    stack.push_copy(tags + 1, metatable, depth + 1)?;
                    stack.push_value(-1);
                    lua_rawseti(state, tags, count);
                } else {
                    stack.text(tags + 1)?;
                }
                lua_rawseti(state, copy, position);
                stack.truncate(tags);
            }
            (count == lua_Integer::from(stack.length(own_tags))).then(|| stack.set_field(copy, c"tags"))?;

            (stack.push_field(element, c"name") == LUA_TSTRING).then(|| stack.set_field(copy, c"name"))?;
            stack.push_flat_copy(stack.push_table(element, c"attr")?)?;
            stack.set_field(copy, c"attr");
            if stack.push_field(element, c"namespaces") != LUA_TNIL {
                stack.push_flat_copy(stack.push_table(element, c"namespaces")?)?;
                stack.set_field(copy, c"namespaces");
            }
            stack.push_value(metatable);
            lua_setmetatable(state, copy);
            stack.truncate(copy);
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
            self.push_new_table(0, size);
            let copy = self.top();
            self.each_pair(table, |key, value| {
                self.push_value(key);
                self.push_value(value);
                lua_rawset(self.state, copy);
                Some(())
            })
        }
    }

    /// Shows `visit` the indices of each key and value, in the order of `pairs`.
    fn each_pair(self, table: c_int, mut visit: impl FnMut(c_int, c_int) -> Option<()>) -> Option<()> {
        let key = self.top() + 1;
        // SAFETY: `table` is a table, the stack has room, and `visit` leaves both as they are.
        unsafe {
            self.push_nil();
            while self.push_next(table) {
                visit(key, key + 1)?;
                self.truncate(key);
            }
        }
        Some(())
    }

    /// Returns the index of `table[key]`, if that is a table without a metatable.
    fn push_table(self, table: c_int, key: &CStr) -> Option<c_int> {
        let index = self.field(table, key);
        self.is_bare_table(index).then_some(index)
    }

    /// Pushes `table[key]`, and returns its index.
    fn field(self, table: c_int, key: &CStr) -> c_int {
        // SAFETY: `table` is a table, and the stack has room.
        unsafe { self.push_field(table, key) };
        self.top()
    }

    /// The bytes last while a table holds the string. Writing runs no Lua code that could take it out.
    fn text<'a>(self, index: c_int) -> Option<&'a [u8]> {
        // SAFETY: the value is a string.
        unsafe { (lua_type(self.state, index) == LUA_TSTRING).then(|| self.bytes(index)) }
    }

    fn is_table(self, index: c_int) -> bool {
        // SAFETY: Lua tells the type of any index within the stack's room.
        unsafe { lua_type(self.state, index) == LUA_TTABLE }
    }

    /// If it has a metatable, that is left on the stack, and the caller gives up.
    fn is_bare_table(self, index: c_int) -> bool {
        // SAFETY: the index is a table, and the stack has room.
        self.is_table(index) && !unsafe { self.push_metatable(index) }
    }

    fn length(self, table: c_int) -> c_int {
        // SAFETY: the index is valid.
        unsafe { lua_rawlen(self.state, table) as c_int }
    }

    fn truncate(self, top: c_int) {
        // SAFETY: `top` is at or below the present one.
        unsafe { lua_settop(self.state, top) }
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
