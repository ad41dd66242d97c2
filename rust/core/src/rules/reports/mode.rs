//! The room's setting.

use super::MODULE;
use crate::config::choice::Choice;
use crate::config::setting::{Declaration, Editors};
use crate::messages::Text;
use crate::msg;

const FIELD: &str = "{urn:x-muc-guard:0}reports";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Off,
    On,
}

impl Choice for Mode {
    const ALL: &[(Self, &str, Text)] = &[(Self::Off, "off", msg!("choice-off")), (Self::On, "on", msg!("choice-on"))];
    const DECLARATION: &Declaration = &Declaration {
        name: "reports",
        module: MODULE,
        key: "muc_guard_reports",
        field: FIELD,
        disco: Some((FIELD, Self::LABEL)),
        title: msg!("reports-setting-title"),
        argument: "mode",
        help: msg!("reports-help"),
        editors: Editors::Owners,
    };
    const OPTION: &str = "muc_reports_default";
    const LABEL: Text = msg!("reports-label");
    const DESCRIPTION: Text = msg!("reports-description");
    /// Just before the moderators' room.
    const POSITION: f64 = 76.22;
}
