//! The room's own rate.

use super::MODULE;
use super::rate_config::{KEY, RateConfig, Scope, any_rate};
use crate::base::key::RoomKey;
use crate::config::options::{Expected, Value, parse};
use crate::config::setting::{Declaration, Editors, Field, Input, Setting, Source, unknown_value};
use crate::messages::Text;
use crate::msg;

/// One event in about a quarter of an hour.
const MIN_RATE: f64 = 0.001;

static DECLARATION: Declaration = Declaration {
    name: "event_rate",
    module: MODULE,
    key: KEY,
    field: "{urn:x-muc-guard:0}event_rate",
    disco: None,
    title: msg!("rate-title"),
    argument: "rate",
    help: msg!("rate-help"),
    editors: Editors::Owners,
};

impl Setting for RateConfig {
    fn declaration(&self) -> &'static Declaration {
        &DECLARATION
    }

    /// Just below slow mode.
    fn position(&self) -> f64 {
        77.5
    }

    fn field(&self, stored: Option<&Value>) -> Option<Field> {
        let [max, default] = [self.max_rate, self.rate].map(Text::verbatim);
        Some(Field {
            input: Input::Line,
            label: msg!("rate-label"),
            description: match self.scope {
                Scope::Room => msg!("rate-description-room", max = max, default = default),
                Scope::Account => msg!("rate-description-account", max = max, default = default),
            },
            value: stored.map(|_| Value::Text(self.rate_in_force(stored).to_string())),
        })
    }

    fn in_force(&self, _room: RoomKey, stored: Option<&Value>) -> Option<Value> {
        Some(self.rate_in_force(stored).into())
    }

    fn revise(&self, _stored: Option<&Value>, typed: Option<&Value>, _: Source) -> Result<Option<Value>, Text> {
        let typed = typed.filter(|typed| !matches!(typed.as_text().map(str::trim), Some("" | "default")));
        let rate = typed.map(parse::number(MIN_RATE.min(self.max_rate)..=self.max_rate)).transpose();
        rate.map(|rate| rate.map(Value::from)).map_err(Expected::sentence)
    }

    fn summary(&self, _room: RoomKey, stored: Option<&Value>) -> Text {
        let rate = Text::verbatim(self.rate_in_force(stored));
        match (self.scope, stored) {
            (Scope::Room, Some(_)) => msg!("rate-summary-room-own", rate = rate),
            (Scope::Room, None) => msg!("rate-summary-room-default", rate = rate),
            (Scope::Account, Some(_)) => msg!("rate-summary-account-own", rate = rate),
            (Scope::Account, None) => msg!("rate-summary-account-default", rate = rate),
        }
    }

    fn complaint(&self, stored: Option<&Value>) -> Option<String> {
        let unknown = stored.filter(|stored| any_rate(stored).is_err())?;
        Some(unknown_value(KEY, unknown, self.rate))
    }
}
