//! Lua's stack, for the code that works on it directly.
//!
//! Lua does not check a push. So every push goes through [`Stack`], and a debug build asserts that it is within the
//! slots that were reserved. In a release build, a `Stack` is only the pointer.

use std::ffi::{CStr, c_int};
use std::slice;

use mlua::ffi::*;

/// The stack of the running Lua thread. All accesses are raw.
///
/// # Safety
/// Each unsafe method needs a free slot, a value at each `index`, and a table at each absolute index `table`.
#[derive(Clone, Copy)]
pub struct Stack {
    /// For the calls that push nothing.
    pub state: *mut lua_State,
    /// The highest index that may be used.
    #[cfg(debug_assertions)]
    limit: c_int,
}

impl Stack {
    /// # Safety
    /// `state` runs for as long as the value is used, and has so many free slots.
    #[cfg_attr(not(debug_assertions), expect(unused_variables))]
    pub unsafe fn new(state: *mut lua_State, slots: c_int) -> Self {
        Self {
            state,
            #[cfg(debug_assertions)]
            // SAFETY: as the caller promises.
            limit: unsafe { lua_gettop(state) } + slots,
        }
    }

    /// The same stack, with so many slots above its present top.
    pub fn reserve(self, slots: c_int) -> Option<Self> {
        // SAFETY: the state is the running one, and Lua has made room.
        unsafe { (lua_checkstack(self.state, slots) != 0).then(|| Self::new(self.state, slots)) }
    }

    pub fn top(self) -> c_int {
        // SAFETY: the state is the running one.
        unsafe { lua_gettop(self.state) }
    }

    /// # Safety
    /// The value at `index` is a string that outlives `'a`.
    pub unsafe fn bytes<'a>(self, index: c_int) -> &'a [u8] {
        let mut length = 0;
        // SAFETY: for a string, Lua gives a pointer to `length` bytes that never move.
        unsafe { slice::from_raw_parts(lua_tolstring(self.state, index, &mut length).cast(), length) }
    }

    pub unsafe fn push_nil(self) {
        // SAFETY: as the caller promises.
        unsafe { lua_pushnil(self.for_push()) }
    }

    pub unsafe fn push_boolean(self, value: bool) {
        // SAFETY: as the caller promises.
        unsafe { lua_pushboolean(self.for_push(), value.into()) }
    }

    pub unsafe fn push_bytes(self, bytes: &[u8]) {
        // SAFETY: as the caller promises. Lua copies the bytes.
        unsafe { lua_pushlstring(self.for_push(), bytes.as_ptr().cast(), bytes.len()) };
    }

    /// Faster than [`push_bytes`](Self::push_bytes) for a constant, which Lua caches by its address.
    pub unsafe fn push_key(self, key: &CStr) {
        // SAFETY: as the caller promises.
        unsafe { lua_pushstring(self.for_push(), key.as_ptr()) };
    }

    pub unsafe fn push_value(self, index: c_int) {
        // SAFETY: as the caller promises.
        unsafe { lua_pushvalue(self.for_push(), index) }
    }

    pub unsafe fn push_new_table(self, items: c_int, fields: c_int) {
        // SAFETY: as the caller promises.
        unsafe { lua_createtable(self.for_push(), items, fields) }
    }

    /// Pushes `table[position]`, and returns its type.
    pub unsafe fn push_item(self, table: c_int, position: lua_Integer) -> c_int {
        // SAFETY: as the caller promises.
        unsafe { lua_rawgeti(self.for_push(), table, position) }
    }

    /// Pushes `table[key]`, and returns its type.
    pub unsafe fn push_field(self, table: c_int, key: &CStr) -> c_int {
        // SAFETY: as the caller promises.
        unsafe {
            self.push_key(key);
            lua_rawget(self.state, table)
        }
    }

    /// Pushes the table's metatable, if it has one.
    pub unsafe fn push_metatable(self, table: c_int) -> bool {
        // SAFETY: as the caller promises.
        unsafe { lua_getmetatable(self.for_push(), table) != 0 }
    }

    /// Replaces the key on top with the next key and its value, or pops it if it is the last.
    pub unsafe fn push_next(self, table: c_int) -> bool {
        // SAFETY: as the caller promises.
        unsafe { lua_next(self.for_push(), table) != 0 }
    }

    /// Pops a value into a table without a metatable. Lua pushes the key meanwhile.
    pub unsafe fn set_field(self, table: c_int, key: &CStr) {
        // SAFETY: as the caller promises.
        unsafe { lua_setfield(self.for_push(), table, key.as_ptr()) }
    }

    /// The state, for a call that takes one more slot.
    fn for_push(self) -> *mut lua_State {
        #[cfg(debug_assertions)]
        assert!(self.top() < self.limit, "a push beyond the reserved slots of Lua's stack");
        self.state
    }
}
