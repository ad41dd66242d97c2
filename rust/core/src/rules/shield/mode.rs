//! The room's setting.

use super::MODULE;
use crate::config::choice::Choice;
use crate::config::setting::{Declaration, Editors};
use crate::messages::Text;
use crate::msg;

const FIELD: &str = "{urn:x-muc-guard:0}shield";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Off,
    Auto,
    On,
}

impl Choice for Mode {
    const ALL: &[(Self, &str, Text)] = &[
        (Self::Off, "off", msg!("shield-mode-off")),
        (Self::Auto, "auto", msg!("shield-mode-auto")),
        (Self::On, "on", msg!("shield-mode-on")),
    ];
    const DECLARATION: &Declaration = &Declaration {
        name: "shield",
        module: MODULE,
        key: "muc_guard_shield",
        field: FIELD,
        disco: Some((FIELD, Self::LABEL)),
        title: msg!("shield-mode-title"),
        argument: "mode",
        help: msg!("shield-mode-help"),
        editors: Editors::Moderators,
    };
    const OPTION: &str = "muc_shield_default";
    const LABEL: Text = msg!("shield-mode-label");
    const DESCRIPTION: Text = msg!("shield-mode-description");
    /// Just after the queue's.
    const POSITION: f64 = 76.4;
}
