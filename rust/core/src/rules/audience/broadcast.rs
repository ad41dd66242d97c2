//! The options of `muc_guard_broadcast`.

use crate::config::options::{Reader, parse};

pub struct BroadcastOptions {
    pub is_fast: bool,
}

impl BroadcastOptions {
    pub fn read(options: &mut Reader) -> Self {
        Self { is_fast: options.read("muc_guard_fast_broadcast", true, parse::flag) }
    }
}
