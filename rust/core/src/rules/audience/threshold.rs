//! The room's setting: above how many occupants it hides guests.

use super::MODULE;
use crate::base::key::RoomKey;
use crate::config::options::{Expected, Reader, Value, parse};
use crate::config::setting::{Declaration, Editors, Field, Input, RoomData, Setting, Source, unknown_value};
use crate::messages::Text;
use crate::msg;

const MAX: usize = 1_000_000;
const OFF: usize = 0;

static DECLARATION: Declaration = Declaration {
    name: "audience",
    module: MODULE,
    key: "muc_guard_audience_threshold",
    field: "{urn:x-muc-guard:0}audience_threshold",
    disco: None,
    title: msg!("audience-title"),
    argument: "occupants",
    help: msg!("audience-help"),
    editors: Editors::Owners,
};

#[derive(Clone, Copy, Default)]
pub struct Threshold {
    default: usize,
}

impl Threshold {
    pub fn read(options: &mut Reader) -> Self {
        Self { default: options.read("muc_audience_threshold", 0, occupants) }
    }

    /// For rooms that set none.
    pub fn is_on(self) -> bool {
        self.default != OFF
    }

    /// `None` where it is off.
    pub fn of(self, room: &dyn RoomData) -> Option<usize> {
        Some(self.chosen(room.get(DECLARATION.key).as_ref())).filter(|&threshold| threshold != OFF)
    }

    fn chosen(self, stored: Option<&Value>) -> usize {
        stored.and_then(|stored| occupants(stored).ok()).unwrap_or(self.default)
    }
}

fn occupants(value: &Value) -> Result<usize, Expected> {
    if parse::flag(value) == Ok(false) { Ok(OFF) } else { parse::count(OFF..=MAX)(value) }
}

fn number(threshold: usize) -> Value {
    Value::Number(threshold as f64)
}

impl Setting for Threshold {
    fn declaration(&self) -> &'static Declaration {
        &DECLARATION
    }

    /// Just after "Only show participants with roles".
    fn position(&self) -> f64 {
        62.5
    }

    fn field(&self, stored: Option<&Value>) -> Option<Field> {
        Some(Field {
            input: Input::Count,
            label: msg!("audience-label"),
            description: msg!("audience-description"),
            value: Some(number(self.chosen(stored))),
        })
    }

    fn in_force(&self, _: RoomKey, stored: Option<&Value>) -> Option<Value> {
        Some(number(self.chosen(stored)))
    }

    fn revise(&self, stored: Option<&Value>, typed: Option<&Value>, source: Source) -> Result<Option<Value>, Text> {
        if source == Source::Command && typed.is_none_or(|typed| typed.as_text() == Some("default")) {
            return Ok(None);
        }
        let threshold = typed.map_or(Ok(OFF), occupants).map_err(Expected::in_lower_case)?;
        // The default, sent back unchanged, does not pin the room to it.
        let is_echo = source == Source::Form && threshold == self.chosen(stored);
        Ok(if is_echo { stored.cloned() } else { Some(number(threshold)) })
    }

    fn summary(&self, _: RoomKey, stored: Option<&Value>) -> Text {
        match self.chosen(stored) {
            OFF => msg!("audience-summary-off"),
            threshold => msg!("audience-summary", occupants = threshold),
        }
    }

    fn complaint(&self, stored: Option<&Value>) -> Option<String> {
        let unknown = stored.filter(|stored| occupants(stored).is_err())?;
        Some(unknown_value(DECLARATION.key, unknown, self.default))
    }
}
