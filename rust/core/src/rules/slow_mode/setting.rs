//! The room's own duration.

use super::{MODULE, Seconds, SlowMode};
use crate::base::key::RoomKey;
use crate::base::text::{preview, quote};
use crate::config::options::Value;
use crate::config::setting::{Declaration, Editors, Field, Input, RoomData, Setting, Source};

static DECLARATION: Declaration = Declaration {
    name: "slow_mode",
    module: MODULE,
    key: "slow_mode_duration",
    field: "muc#roomconfig_slow_mode_duration",
    disco: Some(("muc#roominfo_slow_mode_duration", "Seconds between messages")),
    title: "Slow mode",
    argument: "duration",
    help: r#"Set slow mode to seconds, a period such as "2 minutes", 0 for off, or "default""#,
    editors: Editors::Moderators,
};

pub(super) fn own_duration(room: &dyn RoomData) -> Option<Seconds> {
    room.get(DECLARATION.key).as_ref().map(Seconds::lenient)
}

impl Setting for SlowMode {
    fn declaration(&self) -> &'static Declaration {
        &DECLARATION
    }

    fn position(&self) -> f64 {
        self.durations.policy.form_position
    }

    fn field(&self, stored: Option<&Value>) -> Option<Field> {
        let policy = &self.durations.policy;
        let lowest = match policy.floor {
            Seconds(0) => "0 turns it off.".to_owned(),
            Seconds(floor) => format!("This server enforces at least {floor}."),
        };
        policy.is_configurable.then(|| Field {
            input: Input::Count,
            label: "Slow mode (seconds)",
            description: format!(
                "The seconds that each user waits between two messages, up to {}, or a period such as 2m. {lowest}",
                Seconds::MAX.0
            ),
            value: Some(policy.chosen(stored.map(Seconds::lenient)).into()),
        })
    }

    fn in_force(&self, room: RoomKey, stored: Option<&Value>) -> Option<Value> {
        Some(self.durations.in_force(room, stored.map(Seconds::lenient)).into())
    }

    fn revise(&self, stored: Option<&Value>, typed: Option<&Value>, source: Source) -> Result<Option<Value>, String> {
        let duration = match source {
            Source::Command => {
                let typed = typed.filter(|typed| typed.as_text() != Some("default"));
                typed.map(Seconds::parse).transpose().map_err(|expected| format!("Expected {}", expected.0))?
            }
            // The default, sent back unchanged, does not pin the room to it.
            Source::Form => Some(typed.map(Seconds::lenient).unwrap_or_default())
                .filter(|&typed| stored.is_some() || typed != self.durations.policy.chosen(None)),
        };
        Ok(duration.map(Value::from))
    }

    fn remark(&self, typed: &Value) -> Option<String> {
        let text = typed.as_text().filter(|text| !text.trim().is_empty() && Seconds::parse(typed).is_err())?;
        let advice = "Type whole seconds, or a period such as 2m or 1h 30m.";
        Some(format!("The room's slow mode is now 0, as this is no duration:{}\n{advice}", quote(&preview(text))))
    }

    fn summary(&self, room: RoomKey, stored: Option<&Value>) -> String {
        let source = if stored.is_some() { "the room has its own value" } else { "the room follows the default" };
        match self.durations.in_force(room, stored.map(Seconds::lenient)) {
            Seconds(0) => format!("none in force; {source}"),
            Seconds(seconds) => format!("{seconds} s in force; {source}"),
        }
    }
}
