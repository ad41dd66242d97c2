//! The room's list, what becomes of a match, and whether moderators' nicknames are protected.

use std::collections::BTreeSet;

use super::{MODULE, list};
use crate::base::key::RoomKey;
use crate::config::choice::Choice;
use crate::config::options::Value;
use crate::config::setting::{Declaration, Editors, Field, Input, Setting, Source, unknown_value};
use crate::messages::Text;
use crate::msg;

/// Each line of a form costs 15 bytes, so a longer list has several entries on one.
const MAX_LINES: usize = 500;

pub static BLOCKED_WORDS: Declaration = Declaration {
    name: "blocked_words",
    module: MODULE,
    key: "muc_guard_blocked_words",
    field: "{urn:x-muc-guard:0}blocked_words",
    disco: None,
    title: msg!("words-title"),
    argument: "list",
    help: msg!("words-help"),
    editors: Editors::Owners,
};

/// It is stored as text, with an entry on each line.
pub struct BlockedWords;

impl BlockedWords {
    pub fn entries(stored: Option<&Value>) -> Vec<&str> {
        match stored {
            Some(Value::Text(text) | Value::Garbled(text)) => text.lines().collect(),
            _ => Vec::new(),
        }
    }
}

impl Setting for BlockedWords {
    fn declaration(&self) -> &'static Declaration {
        &BLOCKED_WORDS
    }

    /// Just after the rule for links.
    fn position(&self) -> f64 {
        76.25
    }

    fn field(&self, stored: Option<&Value>) -> Option<Field> {
        let entries = Self::entries(stored);
        let lines = Vec::from_iter(entries.chunks(entries.len().div_ceil(MAX_LINES).max(1)).map(|line| line.join(",")));
        Some(Field {
            input: Input::Lines,
            label: msg!("words-title"),
            description: msg!("words-description"),
            value: (!lines.is_empty()).then(|| Value::Text(lines.join("\n"))),
        })
    }

    fn in_force(&self, _: RoomKey, stored: Option<&Value>) -> Option<Value> {
        stored.filter(|stored| stored.as_text().is_some()).cloned()
    }

    fn revise(&self, stored: Option<&Value>, typed: Option<&Value>, _: Source) -> Result<Option<Value>, Text> {
        let (typed, mut known) = (typed.map(Value::plain).unwrap_or_default(), BTreeSet::new());
        let entries = Vec::from_iter(list::split(&typed).filter(|entry| known.insert(entry.to_lowercase())));
        if entries == Self::entries(stored) {
            return Ok(stored.cloned());
        }
        list::check(&entries)?;
        Ok((!entries.is_empty()).then(|| Value::Text(entries.join("\n"))))
    }

    fn summary(&self, _: RoomKey, stored: Option<&Value>) -> Text {
        msg!("words-summary", count = Self::entries(stored).len())
    }

    fn complaint(&self, stored: Option<&Value>) -> Option<String> {
        let is_sound = |text: &str| list::check(&Vec::from_iter(text.lines())).is_ok();
        let unknown = stored.filter(|stored| !stored.as_text().is_some_and(is_sound))?;
        Some(unknown_value(BLOCKED_WORDS.key, unknown, "the entries that can be read"))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OnMatch {
    #[default]
    Refuse,
    Hold,
}

impl Choice for OnMatch {
    const ALL: &[(Self, &str, Text)] =
        &[(Self::Hold, "hold", msg!("words-action-hold")), (Self::Refuse, "refuse", msg!("words-action-refuse"))];
    const DECLARATION: &Declaration = &Declaration {
        name: "word_filter",
        module: MODULE,
        key: "muc_guard_word_filter",
        field: "{urn:x-muc-guard:0}word_filter",
        disco: None,
        title: msg!("words-action-title"),
        argument: "action",
        help: msg!("words-action-help"),
        editors: Editors::Owners,
    };
    const OPTION: &str = "muc_word_filter_default";
    const LABEL: Text = msg!("words-action-label");
    const DESCRIPTION: Text = msg!("words-action-description");
    const POSITION: f64 = 76.24;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Protection {
    #[default]
    Off,
    On,
}

impl Choice for Protection {
    const ALL: &[(Self, &str, Text)] = &[(Self::Off, "off", msg!("choice-off")), (Self::On, "on", msg!("choice-on"))];
    const DECLARATION: &Declaration = &Declaration {
        name: "protect_nicknames",
        module: MODULE,
        key: "muc_guard_protect_nicknames",
        field: "{urn:x-muc-guard:0}protect_nicknames",
        disco: None,
        title: msg!("protection-title"),
        argument: "mode",
        help: msg!("protection-help"),
        editors: Editors::Owners,
    };
    const OPTION: &str = "muc_protect_nicknames_default";
    const LABEL: Text = msg!("protection-label");
    const DESCRIPTION: Text = msg!("protection-description");
    const POSITION: f64 = 76.23;
}
