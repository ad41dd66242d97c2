//! The room's own rate.

use super::MODULE;
use super::rate_config::{RateConfig, Scope, any_rate};
use crate::base::key::RoomKey;
use crate::config::options::{Value, parse};
use crate::config::setting::{Declaration, Editors, Field, Input, Setting, Source};

pub const KEY: &str = "muc_guard_event_rate";

/// One event in about a quarter of an hour.
const MIN_RATE: f64 = 0.001;

static DECLARATION: Declaration = Declaration {
    name: "event_rate",
    module: MODULE,
    key: KEY,
    field: "{urn:x-muc-guard:0}event_rate",
    disco: None,
    title: "Rate",
    argument: "rate",
    help: r#"Set the room's rate to events a second, or "default""#,
    editors: Editors::Owners,
};

impl RateConfig {
    fn whose(&self) -> &'static str {
        match self.scope {
            Scope::Room => "all guests together",
            Scope::Account => "each guest",
        }
    }
}

impl Setting for RateConfig {
    fn declaration(&self) -> &'static Declaration {
        &DECLARATION
    }

    /// Just below slow mode.
    fn position(&self) -> f64 {
        77.5
    }

    fn field(&self, stored: Option<&Value>) -> Option<Field> {
        Some(Field {
            input: Input::Line,
            label: "Messages a second",
            description: format!(
                "For {}, up to {}. Leave it empty for this server's {}.",
                self.whose(),
                self.max_rate,
                self.rate
            ),
            value: stored.map(|_| Value::Text(self.rate_in_force(stored).to_string())),
        })
    }

    fn in_force(&self, _room: RoomKey, stored: Option<&Value>) -> Option<Value> {
        Some(self.rate_in_force(stored).into())
    }

    fn revise(&self, _stored: Option<&Value>, typed: Option<&Value>, _: Source) -> Result<Option<Value>, String> {
        let typed = typed.filter(|typed| !matches!(typed.as_text().map(str::trim), Some("" | "default")));
        let rate = typed.map(parse::number(MIN_RATE.min(self.max_rate)..=self.max_rate)).transpose();
        rate.map(|rate| rate.map(Value::from)).map_err(|expected| format!("Expected {}", expected.0))
    }

    fn summary(&self, _room: RoomKey, stored: Option<&Value>) -> String {
        let source = if stored.is_some() { "has its own value" } else { "follows the default" };
        format!("{} a second for {}; the room {source}", self.rate_in_force(stored), self.whose())
    }

    fn complaint(&self, stored: Option<&Value>) -> Option<String> {
        let unknown = stored.filter(|stored| any_rate(stored).is_err())?;
        Some(format!("has the unknown {KEY} {unknown}. Keeping it, and using {}.", self.rate))
    }
}
