//! *Switches* are the room settings that moderators may change. A room can keep them to its owners.

use super::MODULE;
use crate::base::key::RoomKey;
use crate::config::options::{Expected, Reader, Value, parse};
use crate::config::setting::{Declaration, Editors, Field, Input, RoomData, Setting, Source};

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

static DECLARATION: Declaration = Declaration {
    name: "switch_editors",
    module: MODULE,
    key: "muc_guard_switch_editors",
    field: "{urn:x-muc-guard:0}switch_editors",
    disco: None,
    title: "Switches are set by",
    argument: "who",
    help: r#"Choose who may set slow mode, the queue and the shield with !mod: "moderators" or "owners""#,
    editors: Editors::Owners,
};

pub struct SwitchEditors {
    default: Editors,
}

impl Default for SwitchEditors {
    fn default() -> Self {
        Self::read(&mut Reader::of(&[]))
    }
}

impl SwitchEditors {
    pub(super) fn read(options: &mut Reader) -> Self {
        Self { default: options.read("muc_moderator_tools_switch_editors", "moderators", parse_editors) }
    }

    pub fn of(&self, room: &dyn RoomData) -> Editors {
        self.editors(room.get(DECLARATION.key).as_ref())
    }

    /// A value that is damaged, or from a later release, counts as the stricter.
    fn editors(&self, stored: Option<&Value>) -> Editors {
        stored.map_or(self.default, |stored| parse_editors(stored).unwrap_or(Editors::Owners))
    }
}

fn name(editors: Editors) -> &'static str {
    match editors {
        Editors::Moderators => "moderators",
        Editors::Owners => "owners",
    }
}

fn parse_editors(value: &Value) -> Result<Editors, Expected> {
    let text = parse::text(value).unwrap_or_default();
    let named = [Editors::Moderators, Editors::Owners].into_iter().find(|&who| text.eq_ignore_ascii_case(name(who)));
    named.ok_or_else(|| r#""moderators" or "owners""#.into())
}

impl Setting for SwitchEditors {
    fn declaration(&self) -> &'static Declaration {
        &DECLARATION
    }

    /// Just after the queue's.
    fn position(&self) -> f64 {
        76.25
    }

    fn field(&self, stored: Option<&Value>) -> Option<Field> {
        Some(Field {
            input: Input::Choice(vec![
                (name(Editors::Moderators), "Moderators"),
                (name(Editors::Owners), "Owners only"),
            ]),
            label: "Who may change settings with !mod",
            description: "Such as slow mode and the moderation queue".into(),
            value: Some(name(self.editors(stored)).into()),
        })
    }

    fn in_force(&self, room: RoomKey, stored: Option<&Value>) -> Option<Value> {
        Some(Value::Text(self.summary(room, stored)))
    }

    fn revise(&self, stored: Option<&Value>, typed: Option<&Value>, _: Source) -> Result<Option<Value>, String> {
        let chosen = typed.map(parse_editors).transpose().map_err(|expected| expected.to_string())?;
        // A room that is given what it has goes on following the default.
        Ok(chosen
            .filter(|&chosen| chosen != self.editors(stored))
            .map(|chosen| name(chosen).into())
            .or(stored.cloned()))
    }

    fn summary(&self, _: RoomKey, stored: Option<&Value>) -> String {
        name(self.editors(stored)).into()
    }

    fn complaint(&self, stored: Option<&Value>) -> Option<String> {
        let unknown = stored.filter(|stored| parse_editors(stored).is_err())?;
        Some(format!(
            "has the unknown {} {unknown}. Keeping it, and using {:?}.",
            DECLARATION.key,
            name(self.editors(stored))
        ))
    }
}
