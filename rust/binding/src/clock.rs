//! The clocks.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use muc_guard_core::base::time::Instant;
use once_cell::sync::Lazy;

/// On the monotonic clock, which a change of the system's time does not move.
pub fn now() -> Instant {
    static START: Lazy<std::time::Instant> = Lazy::new(std::time::Instant::now);
    Instant::START + START.elapsed()
}

/// The time since 1970, for what outlives the process.
pub fn wall() -> Duration {
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default()
}
