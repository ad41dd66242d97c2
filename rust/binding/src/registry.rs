//! State that belongs to the process, and so outlives module reloads and room eviction.

use std::collections::HashMap;
use std::sync::Arc;

use once_cell::sync::Lazy;
use parking_lot::{Mutex, MutexGuard};

pub struct Shared<T>(Arc<Mutex<T>>);

impl<T> Shared<T> {
    /// Prosody has one thread, so the lock is taken only if Lua code that we have called calls us. That ends in a Lua
    /// error, where waiting would stall the server.
    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.0.try_lock().expect("muc-guard was called from a function that it had called itself")
    }
}

/// One `T` for each MUC component.
pub struct Registry<T>(Lazy<Mutex<HashMap<String, Arc<Mutex<T>>>>>);

impl<T: Default> Registry<T> {
    pub const fn new() -> Self {
        Self(Lazy::new(Mutex::default))
    }

    pub fn of_host(&self, host: String) -> Shared<T> {
        Shared(Arc::clone(self.0.lock().entry(host).or_default()))
    }
}
