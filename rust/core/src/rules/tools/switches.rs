//! *Switches* are the room settings that moderators may change. A room can keep them to its owners.

use super::MODULE;
use crate::config::choice::Choice;
use crate::config::setting::{Declaration, Editors, Input, Setting};
use crate::messages::Text;
use crate::msg;

/// A setting, what a moderator calls it, a short value, and what the setting calls that.
const SHORT_FORMS: [(&str, &str, &str, &str); 2] =
    [("slow_mode", "slow", "off", "0"), ("premoderation", "queue", "on", "unaffiliated")];

pub fn short_name(setting: &str) -> &str {
    SHORT_FORMS.iter().find(|form| form.0 == setting).map_or(setting, |form| form.1)
}

pub fn long_value<'a>(setting: &str, typed: &'a str) -> &'a str {
    SHORT_FORMS.iter().find(|form| form.0 == setting && form.2.eq_ignore_ascii_case(typed)).map_or(typed, |form| form.3)
}

/// What the help shows in place of a switch's value.
pub fn usage(setting: &dyn Setting) -> String {
    let &Declaration { name, argument, .. } = setting.declaration();
    let short = SHORT_FORMS.iter().find(|form| form.0 == name);
    let shorten = |value| short.filter(|form| form.3 == value).map_or(value, |form| form.2);
    match setting.field(None).map(|field| field.input) {
        Some(Input::Choice(choices)) => choices.iter().map(|&(value, _)| shorten(value)).collect::<Vec<_>>().join("|"),
        _ => argument.to_uppercase() + &short.map(|form| format!("|{}", form.2)).unwrap_or_default(),
    }
}

impl Choice for Editors {
    const ALL: &[(Self, &str, Text)] = &[
        (Self::Moderators, "moderators", msg!("switch-editors-moderators")),
        (Self::Owners, "owners", msg!("switch-editors-owners")),
    ];
    const DECLARATION: &Declaration = &Declaration {
        name: "switch_editors",
        module: MODULE,
        key: "muc_guard_switch_editors",
        field: "{urn:x-muc-guard:0}switch_editors",
        disco: None,
        title: msg!("switch-editors-title"),
        argument: "who",
        help: msg!("switch-editors-help"),
        editors: Self::Owners,
    };
    const OPTION: &str = "muc_moderator_tools_switch_editors";
    const LABEL: Text = msg!("switch-editors-label");
    const DESCRIPTION: Text = msg!("switch-editors-description");
    /// Just after the queue's.
    const POSITION: f64 = 76.25;

    /// What a room has stored is read like what a person types.
    fn named(word: &str) -> Option<Self> {
        Self::ALL.iter().find(|(_, name, _)| name.eq_ignore_ascii_case(word.trim())).map(|(editors, ..)| *editors)
    }
}
