//! The room's own duration.

use super::{MODULE, Seconds, SlowMode};
use crate::base::key::RoomKey;
use crate::base::text::preview;
use crate::config::options::{Expected, Value};
use crate::config::setting::{Declaration, Editors, Field, Input, RoomData, Setting, Source};
use crate::messages::Text;
use crate::msg;

static DECLARATION: Declaration = Declaration {
    name: "slow_mode",
    module: MODULE,
    key: "slow_mode_duration",
    field: "muc#roomconfig_slow_mode_duration",
    disco: Some(("muc#roominfo_slow_mode_duration", msg!("slow-mode-disco-label"))),
    title: msg!("slow-mode-title"),
    argument: "duration",
    help: msg!("slow-mode-help"),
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
        policy.is_configurable.then(|| Field {
            input: Input::Count,
            label: msg!("slow-mode-label"),
            description: msg!("slow-mode-description", max = Seconds::MAX, floor = policy.floor),
            value: Some(policy.chosen(stored.map(Seconds::lenient)).into()),
        })
    }

    fn in_force(&self, room: RoomKey, stored: Option<&Value>) -> Option<Value> {
        Some(self.durations.in_force(room, stored.map(Seconds::lenient)).into())
    }

    fn revise(&self, stored: Option<&Value>, typed: Option<&Value>, source: Source) -> Result<Option<Value>, Text> {
        let duration = match source {
            Source::Command => {
                let typed = typed.filter(|typed| typed.as_text() != Some("default"));
                typed.map(Seconds::parse).transpose().map_err(Expected::sentence)?
            }
            // The default, sent back unchanged, does not pin the room to it.
            Source::Form => Some(typed.map(Seconds::lenient).unwrap_or_default())
                .filter(|&typed| stored.is_some() || typed != self.durations.policy.chosen(None)),
        };
        Ok(duration.map(Value::from))
    }

    fn remark(&self, typed: &Value) -> Option<Text> {
        let text = typed.as_text().filter(|text| !text.trim().is_empty() && Seconds::parse(typed).is_err())?;
        Some(msg!("slow-mode-no-duration", quote = Text::quote(&preview(text))))
    }

    fn summary(&self, room: RoomKey, stored: Option<&Value>) -> Text {
        let seconds = self.durations.in_force(room, stored.map(Seconds::lenient));
        match stored {
            Some(_) => msg!("slow-mode-summary-own", seconds = seconds),
            None => msg!("slow-mode-summary-default", seconds = seconds),
        }
    }
}
