//! The room's setting: what is held.

use super::MODULE;
use crate::key::RoomKey;
use crate::options::{Expected, Reader, Value, parse};
use crate::setting::{Declaration, Editors, Field, Input, RoomData, Setting, Source};

const FIELD: &str = "{urn:x-muc-guard:0}premoderation";
const LABEL: &str = "Hold messages for a moderator's approval";

static DECLARATION: Declaration = Declaration {
    name: "premoderation",
    module: MODULE,
    key: "muc_guard_premoderation",
    field: FIELD,
    disco: Some((FIELD, LABEL)),
    title: "Premoderation",
    argument: "mode",
    help: r#"Choose what is held for review: "off", "submissions" or "unaffiliated""#,
    editors: Editors::Moderators,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Off,
    /// Visitors of a moderated room may submit messages.
    Submissions,
    /// That, and plain messages from untrusted senders are held.
    Unaffiliated,
}

impl Mode {
    const ALL: [Self; 3] = [Self::Off, Self::Submissions, Self::Unaffiliated];

    pub fn name(self) -> &'static str {
        match self {
            Self::Off => "off",
            Self::Submissions => "submissions",
            Self::Unaffiliated => "unaffiliated",
        }
    }

    /// Reads a mode as a person writes it.
    pub fn parse(value: &Value) -> Result<Self, Expected> {
        let text = parse::text(value).unwrap_or_default();
        let named = Self::ALL.into_iter().find(|mode| text.eq_ignore_ascii_case(mode.name()));
        named
            .or((parse::flag(value) == Ok(false)).then_some(Self::Off))
            .ok_or_else(|| r#""off", "submissions" or "unaffiliated""#.into())
    }

    fn label(self) -> &'static str {
        match self {
            Self::Off => "Off",
            Self::Submissions => "Messages that visitors submit",
            Self::Unaffiliated => "All messages from non-members who were not given voice",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|mode| mode.name() == name)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Premoderation {
    default: Mode,
}

impl Premoderation {
    pub fn read(options: &mut Reader) -> Self {
        Self { default: options.read("muc_msg_moderate_default", "off", Mode::parse) }
    }

    pub fn mode_of(self, room: &dyn RoomData) -> Mode {
        self.mode(room.get(DECLARATION.key).as_ref())
    }

    /// One that is damaged, or from a later release, counts as the strictest, so that nothing goes unreviewed.
    fn mode(self, stored: Option<&Value>) -> Mode {
        stored.map_or(self.default, |stored| stored.as_text().and_then(Mode::named).unwrap_or(Mode::Unaffiliated))
    }
}

impl Setting for Premoderation {
    fn declaration(&self) -> &'static Declaration {
        &DECLARATION
    }

    /// Just after "Moderated".
    fn position(&self) -> f64 {
        76.5
    }

    fn field(&self, stored: Option<&Value>) -> Option<Field> {
        Some(Field {
            input: Input::Choice(Mode::ALL.map(|mode| (mode.name(), mode.label())).into()),
            label: LABEL,
            description: "Only a moderated room has visitors who can submit, and they need a client that supports it"
                .into(),
            value: Some(self.mode(stored).name().into()),
        })
    }

    fn in_force(&self, _: RoomKey, stored: Option<&Value>) -> Option<Value> {
        Some(self.mode(stored).name().into())
    }

    fn revise(&self, stored: Option<&Value>, typed: Option<&Value>, source: Source) -> Result<Option<Value>, String> {
        let mode = match typed {
            None if source == Source::Form => self.mode(stored),
            _ => Mode::parse(typed.unwrap_or(&"".into())).map_err(|expected| expected.to_string())?,
        };
        // A room that is given the mode that it has goes on following the default.
        Ok(if mode == self.mode(stored) { stored.cloned() } else { Some(mode.name().into()) })
    }

    fn summary(&self, _: RoomKey, stored: Option<&Value>) -> String {
        self.mode(stored).name().into()
    }

    fn complaint(&self, stored: Option<&Value>) -> Option<String> {
        let unknown = stored.filter(|stored| stored.as_text().and_then(Mode::named).is_none())?;
        Some(format!(
            "has the unknown {} {unknown}. Keeping it, and using {:?}.",
            DECLARATION.key,
            self.mode(stored).name()
        ))
    }
}
