//! The room's setting.

use super::MODULE;
use crate::config::choice::Choice;
use crate::config::setting::{Declaration, Editors};

const FIELD: &str = "{urn:x-muc-guard:0}shield";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Off,
    Auto,
    On,
}

impl Choice for Mode {
    const ALL: &[(Self, &str, &str)] =
        &[(Self::Off, "off", "Off"), (Self::Auto, "auto", "Up during a raid"), (Self::On, "on", "Always up")];
    const DECLARATION: &Declaration = &Declaration {
        name: "shield",
        module: MODULE,
        key: "muc_guard_shield",
        field: FIELD,
        disco: Some((FIELD, Self::LABEL)),
        title: "Shield",
        argument: "mode",
        help: r#"Keep newcomers from speaking: "on", "off", or "auto" during a raid"#,
        editors: Editors::Moderators,
    };
    const OPTION: &str = "muc_shield_default";
    const LABEL: &str = "Shield against raids";
    const DESCRIPTION: &str =
        "While it is up, regulars talk as usual, and newcomers can read but need approval to speak";
    /// Just after the queue's.
    const POSITION: f64 = 76.4;
}
