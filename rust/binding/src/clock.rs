//! The monotonic clock, which a change of the system's time does not move.

use muc_guard_core::time::Instant;
use once_cell::sync::Lazy;

pub fn now() -> Instant {
    static START: Lazy<std::time::Instant> = Lazy::new(std::time::Instant::now);
    Instant::START + START.elapsed()
}
