//! State that belongs to the process, and so outlives module reloads and room eviction.

use std::collections::HashMap;
use std::sync::Arc;

use once_cell::sync::Lazy;
use parking_lot::Mutex;

/// Never call into Lua while holding the lock: Lua may call back, and deadlock.
pub type Shared<T> = Arc<Mutex<T>>;

/// One `T` for each MUC component.
pub struct Registry<T>(Lazy<Mutex<HashMap<String, Shared<T>>>>);

impl<T: Default> Registry<T> {
    pub const fn new() -> Self {
        Self(Lazy::new(Mutex::default))
    }

    pub fn of_host(&self, host: String) -> Shared<T> {
        Arc::clone(self.0.lock().entry(host).or_default())
    }
}
