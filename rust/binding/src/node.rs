//! Prosody's stanza tables as the core's [`Element`], and the tables that come with them.
//!
//! Every stanza is walked, so this file works on Lua's stack directly, without mlua's handle for each table and
//! string on the way.
//!
//! A stanza is `{ name = "…", attr = { … }, tags = { elements }, children… }`. Each access checks the type that it
//! finds, so a malformed table reads as empty.

use std::ffi::{CStr, c_int};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use mlua::ffi::{LUA_TBOOLEAN, LUA_TNIL, LUA_TNUMBER, LUA_TSTRING, LUA_TTABLE, lua_Integer, lua_pop, lua_rawget};
use mlua::ffi::{lua_rawlen, lua_rawset, lua_rawseti, lua_settop, lua_toboolean, lua_tonumber, lua_type};
use mlua::prelude::{Lua, LuaResult, LuaTable};
use muc_guard_core::checkpoint::reading::Reading;
use muc_guard_core::config::options::Value;
use muc_guard_core::config::setting::RoomData;
use muc_guard_core::xmpp::stanza::{Child, Element};

use crate::stack::Stack;

/// The stack slots that one element's methods use at most.
const SLOTS: c_int = 6;

/// Runs `read` on a stanza. A Lua error skips its destructors, so take any lock outside it.
pub fn with<R>(lua: &Lua, stanza: &LuaTable, read: impl FnOnce(&mut Node) -> R) -> LuaResult<R> {
    with_table(lua, stanza, |table| table.as_stanza(read))
}

/// The same, for any table.
pub fn with_table<R>(lua: &Lua, table: &LuaTable, read: impl FnOnce(&Table) -> R) -> LuaResult<R> {
    let mut outcome = None;
    // SAFETY: the table is on the stack for the whole closure, and no panic leaves it.
    unsafe {
        lua.exec_raw::<()>(table, |state| {
            let stack = Stack::new(state, 0);
            outcome = Some(catch_unwind(AssertUnwindSafe(|| read(&Table { stack, index: stack.top() }))));
            lua_settop(state, 0);
        })?;
    }
    Ok(outcome.expect("the closure ran").unwrap_or_else(|panic| resume_unwind(panic)))
}

/// A table at `index` of the stack. It stays there until [`with_table`] returns, and so do the fields read from it.
pub struct Table {
    stack: Stack,
    index: c_int,
}

impl Table {
    pub fn text(&self, key: &CStr) -> Option<&[u8]> {
        // SAFETY: the string stays on the stack.
        (self.push(key) == LUA_TSTRING).then(|| unsafe { self.stack.bytes(-1) })
    }

    pub fn flag(&self, key: &CStr) -> bool {
        self.push(key);
        // SAFETY: a value was just pushed.
        unsafe { lua_toboolean(self.stack.state, -1) != 0 }
    }

    pub fn table(&self, key: &CStr) -> Option<Self> {
        (self.push(key) == LUA_TTABLE).then(|| Self { index: self.stack.top(), ..*self })
    }

    pub fn reading(&self) -> Reading {
        self.as_stanza(Reading::of)
    }

    /// Private, as `read` must not use a `Table`: what that pushes would be cleared under it.
    fn as_stanza<R>(&self, read: impl FnOnce(&mut Node) -> R) -> R {
        let stack = reserve(self.stack, 1);
        // SAFETY: the copy on top of the stack is a table.
        unsafe {
            stack.push_value(self.index);
            Node::lend(stack, read)
        }
    }

    fn push(&self, key: &CStr) -> c_int {
        // SAFETY: `index` is a table, and the stack has room.
        unsafe { reserve(self.stack, 1).push_field(self.index, key) }
    }
}

impl RoomData for Table {
    fn get(&self, key: &str) -> Option<Value> {
        let (stack, state) = (reserve(self.stack, 1), self.stack.state);
        // SAFETY: `index` is a table, and the value is read as the type that it has, and then popped.
        unsafe {
            stack.push_bytes(key.as_bytes());
            let value = match lua_rawget(state, self.index) {
                LUA_TNIL => None,
                LUA_TBOOLEAN => Some(Value::Boolean(lua_toboolean(state, -1) != 0)),
                LUA_TNUMBER => Some(Value::Number(lua_tonumber(state, -1))),
                LUA_TSTRING => Some(Value::from(stack.bytes(-1))),
                _ => Some(Value::Other("neither text nor a number".into())),
            };
            lua_pop(state, 1);
            value
        }
    }
}

/// A table at `index` of the stack, with its `name` and `attr` in the two slots above. They stay there while this
/// value lives: each method leaves the stack as it found it.
///
/// The bytes that it lends belong to strings that the table holds. They last as long as the loan, since the table
/// changes only through `&mut self`, and raw accesses run no Lua code.
pub struct Node {
    stack: Stack,
    index: c_int,
    has_name: bool,
    has_attributes: bool,
}

impl Node {
    /// Lends the table on top of the stack to `visit`.
    ///
    /// # Safety
    /// There is a table on top of the stack.
    unsafe fn lend<R>(stack: Stack, visit: impl FnOnce(&mut Self) -> R) -> R {
        let (stack, index) = (reserve(stack, SLOTS), stack.top());
        // SAFETY: as the caller promises, and the stack has room.
        unsafe {
            let has_name = stack.push_field(index, c"name") == LUA_TSTRING;
            let has_attributes = stack.push_field(index, c"attr") == LUA_TTABLE;
            let result = visit(&mut Self { stack, index, has_name, has_attributes });
            lua_settop(stack.state, index);
            result
        }
    }

    /// # Safety
    /// The value at `index` is a string that outlives the loan.
    unsafe fn bytes(&self, index: c_int) -> &[u8] {
        // SAFETY: as the caller promises.
        unsafe { self.stack.bytes(index) }
    }

    /// Lists the element children in `tags` again.
    fn rebuild_tags(&mut self) {
        let (stack, state, index) = (self.stack, self.stack.state, self.index);
        // SAFETY: `index` and the new table are tables, and each push is consumed or popped.
        unsafe {
            stack.push_key(c"tags");
            stack.push_new_table(0, 0);
            let mut count = 0;
            for position in 1..=lua_rawlen(state, index) as lua_Integer {
                if stack.push_item(index, position) == LUA_TTABLE {
                    count += 1;
                    lua_rawseti(state, -2, count);
                } else {
                    lua_pop(state, 1);
                }
            }
            lua_rawset(state, index);
        }
    }
}

impl Element for Node {
    fn name(&self) -> &[u8] {
        // SAFETY: the slot holds a string.
        if self.has_name { unsafe { self.bytes(self.index + 1) } } else { b"" }
    }

    fn attribute(&self, key: &CStr) -> Option<&[u8]> {
        if !self.has_attributes {
            return None;
        }
        // SAFETY: the slot holds a table, which still holds the string after the pop.
        unsafe {
            let value = (self.stack.push_field(self.index + 2, key) == LUA_TSTRING).then(|| self.bytes(-1));
            lua_pop(self.stack.state, 1);
            value
        }
    }

    fn retain_attributes(&mut self, mut keep: impl FnMut(&[u8], &[u8]) -> bool) {
        if !self.has_attributes {
            return;
        }
        let (stack, state, attributes) = (self.stack, self.stack.state, self.index + 2);
        // SAFETY: the slot holds a table, and Lua allows clearing a field during a traversal.
        unsafe {
            stack.push_nil();
            while stack.push_next(attributes) {
                let is_text = lua_type(state, -2) == LUA_TSTRING && lua_type(state, -1) == LUA_TSTRING;
                let is_kept = !is_text || keep(self.bytes(-2), self.bytes(-1));
                lua_pop(state, 1);
                if !is_kept {
                    stack.push_value(-1);
                    stack.push_nil();
                    lua_rawset(state, attributes);
                }
            }
        }
    }

    fn retain_children(&mut self, mut keep: impl FnMut(Child<Self>) -> bool) {
        let (stack, state, index) = (self.stack, self.stack.state, self.index);
        // SAFETY: `index` is a table. Each child stays on top of the stack while `keep` has it, and is then consumed.
        unsafe {
            let length = lua_rawlen(state, index) as lua_Integer;
            let mut kept = 0;
            for position in 1..=length {
                let is_kept = match stack.push_item(index, position) {
                    LUA_TTABLE => Self::lend(stack, |child| keep(Child::Element(child))),
                    LUA_TSTRING => keep(Child::Text(self.bytes(-1))),
                    _ => true,
                };
                kept += lua_Integer::from(is_kept);
                if is_kept && kept < position {
                    lua_rawseti(state, index, kept);
                } else {
                    lua_pop(state, 1);
                }
            }
            if kept < length {
                for position in (kept + 1..=length).rev() {
                    stack.push_nil();
                    lua_rawseti(state, index, position);
                }
                self.rebuild_tags();
            }
        }
    }
}

fn reserve(stack: Stack, slots: c_int) -> Stack {
    stack.reserve(slots).expect("Lua's stack is full")
}
