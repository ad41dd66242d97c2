//! The room's own terms.

use super::{MAX_BYTES, MODULE, revise, tidy};
use crate::base::key::RoomKey;
use crate::checkpoint::room::Room;
use crate::config::options::Value;
use crate::config::setting::{Declaration, Editors, Field, Input, Setting, Source};
use crate::messages::Text;
use crate::msg;

static DECLARATION: Declaration = Declaration {
    name: "terms",
    module: MODULE,
    key: "livechat_muc_terms",
    field: "{urn:x-muc-guard:0}terms",
    disco: None,
    title: msg!("terms-title"),
    argument: "text",
    help: msg!("terms-help"),
    editors: Editors::Owners,
};

pub struct RoomTerms;

fn text(stored: Option<&Value>) -> Option<String> {
    match stored? {
        Value::Text(text) | Value::Garbled(text) => tidy(text),
        _ => None,
    }
}

impl RoomTerms {
    pub fn of(room: &dyn Room) -> Option<String> {
        Self.in_force(room.key(), room.data().get(Self.declaration().key).as_ref())?.as_text().map(str::to_owned)
    }
}

impl Setting for RoomTerms {
    fn declaration(&self) -> &'static Declaration {
        &DECLARATION
    }

    /// In the form's first section, below the description.
    fn position(&self) -> f64 {
        96.0
    }

    fn field(&self, stored: Option<&Value>) -> Option<Field> {
        // Prosody leaves empty lines out of a form, but keeps those with a space.
        let pad = |line: &str| format!("{line:1}");
        Some(Field {
            input: Input::Lines,
            label: msg!("terms-label"),
            description: msg!("terms-description", limit = MAX_BYTES),
            value: text(stored).map(|text| Value::Text(text.lines().map(pad).collect::<Vec<_>>().join("\n"))),
        })
    }

    fn in_force(&self, _: RoomKey, stored: Option<&Value>) -> Option<Value> {
        text(stored).map(Value::Text)
    }

    fn revise(&self, stored: Option<&Value>, typed: Option<&Value>, _: Source) -> Result<Option<Value>, Text> {
        let typed = match typed {
            None => "",
            Some(Value::Text(text) | Value::Garbled(text)) => text,
            Some(_) => return Err(msg!("terms-not-text")),
        };
        let current = text(stored);
        let revised = revise(current.as_deref().unwrap_or_default(), typed)?;
        Ok(if revised == current { stored.cloned() } else { revised.map(Value::Text) })
    }

    fn summary(&self, _: RoomKey, stored: Option<&Value>) -> Text {
        match text(stored) {
            Some(text) => msg!("terms-summary", bytes = text.len()).and([Text::quote(&text)]),
            None => msg!("terms-summary-none"),
        }
    }

    fn confirmation(&self, _: RoomKey, stored: Option<&Value>, has_changed: bool) -> Text {
        match text(stored) {
            _ if !has_changed => msg!("terms-unchanged"),
            Some(_) => msg!("terms-set"),
            None => msg!("terms-cleared"),
        }
    }
}
