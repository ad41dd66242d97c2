//! The room's setting: what is held.

use super::MODULE;
use crate::config::choice::Choice;
use crate::config::setting::{Declaration, Editors};
use crate::messages::Text;
use crate::msg;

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
    const ALL: &[(Self, &str, Text)] = &[
        (Self::Off, "off", msg!("premoderation-off")),
        (Self::Submissions, "submissions", msg!("premoderation-submissions")),
        (Self::Unaffiliated, "unaffiliated", msg!("premoderation-unaffiliated")),
    ];
    const DECLARATION: &Declaration = &Declaration {
        name: "premoderation",
        module: MODULE,
        key: "muc_guard_premoderation",
        field: FIELD,
        disco: Some((FIELD, Self::LABEL)),
        title: msg!("premoderation-title"),
        argument: "mode",
        help: msg!("premoderation-help"),
        editors: Editors::Moderators,
    };
    const OPTION: &str = "muc_msg_moderate_default";
    const LABEL: Text = msg!("premoderation-label");
    const DESCRIPTION: Text = msg!("premoderation-description");
    /// Just after "Moderated".
    const POSITION: f64 = 76.5;
}
