//! The room's setting: what is held.

use super::MODULE;
use crate::config::choice::Choice;
use crate::config::setting::{Declaration, Editors};

const FIELD: &str = "{urn:x-muc-guard:0}premoderation";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Off,
    /// Visitors of a moderated room may submit messages.
    Submissions,
    /// That, and plain messages from untrusted senders are held.
    Unaffiliated,
}

impl Choice for Mode {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Off, "off", "Off"),
        (Self::Submissions, "submissions", "Messages that visitors submit"),
        (Self::Unaffiliated, "unaffiliated", "All messages from non-members who were not given voice"),
    ];
    const DECLARATION: &Declaration = &Declaration {
        name: "premoderation",
        module: MODULE,
        key: "muc_guard_premoderation",
        field: FIELD,
        disco: Some((FIELD, Self::LABEL)),
        title: "Premoderation",
        argument: "mode",
        help: r#"Choose what is held for review: "off", "submissions" or "unaffiliated""#,
        editors: Editors::Moderators,
    };
    const OPTION: &str = "muc_msg_moderate_default";
    const LABEL: &str = "Hold messages for a moderator's approval";
    const DESCRIPTION: &str =
        "Only a moderated room has visitors who can submit, and they need a client that supports it";
    /// Just after "Moderated".
    const POSITION: f64 = 76.5;
}
