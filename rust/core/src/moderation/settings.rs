//! The room's setting, and the component's options.

use std::time::Duration;

use crate::options::{Expected, Reader, Value, parse};
use crate::terms::ServiceNickname;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Off,
    /// Visitors of a moderated room may submit messages.
    Submissions,
    /// That, and plain messages from untrusted senders are held.
    Unaffiliated,
}

impl Mode {
    const ALL: [Self; 3] = [Self::Off, Self::Submissions, Self::Unaffiliated];

    pub fn name(self) -> &'static str {
        match self {
            Self::Off => "off",
            Self::Submissions => "submissions",
            Self::Unaffiliated => "unaffiliated",
        }
    }

    /// Reads a mode as a person writes it.
    pub fn parse(value: &Value) -> Result<Self, Expected> {
        let text = parse::text(value).unwrap_or_default();
        let named = Self::ALL.into_iter().find(|mode| text.eq_ignore_ascii_case(mode.name()));
        named
            .or((parse::flag(value) == Ok(false)).then_some(Self::Off))
            .ok_or_else(|| r#""off", "submissions" or "unaffiliated""#.into())
    }

    /// Reads a mode from a room's data. One that is damaged, or from a later
    /// release, counts as the strictest, so that nothing goes unreviewed.
    pub fn from_stored(name: &[u8]) -> Self {
        Self::ALL.into_iter().find(|mode| mode.name().as_bytes() == name).unwrap_or(Self::Unaffiliated)
    }
}

/// An amount of held messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    pub messages: usize,
    pub bytes: usize,
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub default_mode: Mode,
    /// Notices come from it: some clients hide what the room itself says.
    pub nickname: ServiceNickname,
    pub grace: Duration,
    pub expiry: Duration,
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
            default_mode: reader.read("muc_msg_moderate_default", "off", Mode::parse),
            nickname: reader.read("muc_msg_moderate_nickname", "Moderation", ServiceNickname::parse),
            grace: reader.read("muc_msg_moderate_grace", "5 minutes", parse::period(Duration::ZERO..=YEAR)),
            expiry: reader.read("muc_msg_moderate_expiry", "1 hour", parse::period(Duration::from_secs(1)..=YEAR)),
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::read(&mut Reader::of(&[]))
    }
}
