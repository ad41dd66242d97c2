//! The room's setting.

use super::MODULE;
use crate::config::choice::Choice;
use crate::config::setting::{Declaration, Editors};
use crate::messages::Text;
use crate::msg;

const FIELD: &str = "{urn:x-muc-guard:0}spam_filter";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Off,
    On,
}

impl Choice for Mode {
    const ALL: &[(Self, &str, Text)] = &[(Self::Off, "off", msg!("choice-off")), (Self::On, "on", msg!("choice-on"))];
    const DECLARATION: &Declaration = &Declaration {
        name: "spam_filter",
        module: MODULE,
        key: "muc_guard_spam_filter",
        field: FIELD,
        disco: Some((FIELD, Self::LABEL)),
        title: msg!("spam-filter-title"),
        argument: "mode",
        help: msg!("spam-filter-help"),
        editors: Editors::Moderators,
    };
    const OPTION: &str = "muc_spam_filter_default";
    const LABEL: Text = msg!("spam-filter-label");
    const DESCRIPTION: Text = msg!("spam-filter-description");
    /// Just after the shield's.
    const POSITION: f64 = 76.35;
}
