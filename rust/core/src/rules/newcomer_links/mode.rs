//! The room's setting.

use super::MODULE;
use crate::config::choice::Choice;
use crate::config::setting::{Declaration, Editors};
use crate::messages::Text;
use crate::msg;

const FIELD: &str = "{urn:x-muc-guard:0}newcomer_links";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Allow,
    Familiar,
    Hold,
}

impl Choice for Mode {
    const ALL: &[(Self, &str, Text)] = &[
        (Self::Allow, "allow", msg!("links-allow")),
        (Self::Familiar, "familiar", msg!("links-familiar")),
        (Self::Hold, "hold", msg!("links-hold")),
    ];
    const DECLARATION: &Declaration = &Declaration {
        name: "newcomer_links",
        module: MODULE,
        key: "muc_guard_newcomer_links",
        field: FIELD,
        disco: Some((FIELD, Self::LABEL)),
        title: msg!("links-title"),
        argument: "mode",
        help: msg!("links-help"),
        editors: Editors::Moderators,
    };
    const OPTION: &str = "muc_newcomer_links_default";
    const LABEL: Text = msg!("links-label");
    const DESCRIPTION: Text = msg!("links-description");
    /// Just after the spam filter's.
    const POSITION: f64 = 76.3;
}
