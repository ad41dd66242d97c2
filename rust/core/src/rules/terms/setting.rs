//! The room's own terms.

use super::{MAX_BYTES, MODULE, revise, tidy};
use crate::base::key::RoomKey;
use crate::base::text::quote;
use crate::config::options::Value;
use crate::config::setting::{Declaration, Editors, Field, Input, Setting, Source};

static DECLARATION: Declaration = Declaration {
    name: "terms",
    module: MODULE,
    key: "livechat_muc_terms",
    field: "{urn:x-muc-guard:0}terms",
    disco: None,
    title: "Terms",
    argument: "text",
    help: r#"Set and announce the terms; "" clears them"#,
    editors: Editors::Owners,
};

pub struct RoomTerms;

fn text(stored: Option<&Value>) -> Option<String> {
    match stored? {
        Value::Text(text) | Value::Garbled(text) => tidy(text),
        _ => None,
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
            label: "Terms",
            description: format!("Shown to everyone who joins. At most {MAX_BYTES} bytes."),
            value: text(stored).map(|text| Value::Text(text.lines().map(pad).collect::<Vec<_>>().join("\n"))),
        })
    }

    fn in_force(&self, _: RoomKey, stored: Option<&Value>) -> Option<Value> {
        text(stored).map(Value::Text)
    }

    fn revise(&self, stored: Option<&Value>, typed: Option<&Value>, _: Source) -> Result<Option<Value>, String> {
        let typed = match typed {
            None => "",
            Some(Value::Text(text) | Value::Garbled(text)) => text,
            Some(_) => return Err("The terms must be a string".into()),
        };
        let current = text(stored);
        let revised = revise(current.as_deref().unwrap_or_default(), typed).map_err(|error| error.to_string())?;
        Ok(if revised == current { stored.cloned() } else { revised.map(Value::Text) })
    }

    fn summary(&self, _: RoomKey, stored: Option<&Value>) -> String {
        text(stored).map_or("none of its own".into(), |text| format!("{} bytes{}", text.len(), quote(&text)))
    }

    fn confirmation(&self, _: RoomKey, stored: Option<&Value>, has_changed: bool) -> String {
        let state = match text(stored) {
            _ if !has_changed => "unchanged",
            Some(_) => "set",
            None => "cleared",
        };
        format!("The terms are {state}")
    }
}
