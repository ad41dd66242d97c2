//! The component's options.

use std::time::Duration;

use crate::config::options::{Reader, parse};

/// An amount of held messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    pub messages: usize,
    pub bytes: usize,
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub grace: Duration,
    pub expiry: Duration,
    pub long_expiry: Duration,
    /// The most for one account, over all rooms.
    pub account: Usage,
    pub room: Usage,
    pub component: Usage,
}

impl Settings {
    pub fn read(reader: &mut Reader) -> Self {
        const KIB: i32 = 1024;
        const YEAR: Duration = Duration::from_secs(365 * 24 * 60 * 60);
        let mut bound = |name, default| reader.read(name, default, parse::count(1..=usize::MAX));
        Self {
            account: Usage {
                messages: bound("muc_msg_moderate_account_messages", 10),
                bytes: bound("muc_msg_moderate_account_bytes", 64 * KIB),
            },
            room: Usage {
                messages: bound("muc_msg_moderate_room_messages", 500),
                bytes: bound("muc_msg_moderate_room_bytes", 2 * KIB * KIB),
            },
            component: Usage {
                messages: bound("muc_msg_moderate_component_messages", 10_000),
                bytes: bound("muc_msg_moderate_component_bytes", 32 * KIB * KIB),
            },
            grace: reader.read("muc_msg_moderate_grace", "5 minutes", parse::period(Duration::ZERO..=YEAR)),
            expiry: reader.read("muc_msg_moderate_expiry", "1 hour", parse::period(Duration::from_secs(1)..=YEAR)),
            long_expiry: reader.read(
                "muc_msg_moderate_long_expiry",
                "1 day",
                parse::period(Duration::from_secs(1)..=YEAR),
            ),
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::read(&mut Reader::of(&[]))
    }
}
