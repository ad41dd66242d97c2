//! A room's setting, declared once. The owner's form, service discovery and the shell follow from it.

use std::borrow::Cow;
use std::fmt::Display;

use crate::base::key::RoomKey;
use crate::config::options::Value;
use crate::messages::Text;
use crate::msg;

/// What Prosody keeps of a room, in `room._data`. Other modules write it too, so it may hold anything.
pub trait RoomData {
    fn get(&self, key: &str) -> Option<Value>;

    /// Prosody's own setting, under which guests join without voice.
    fn is_moderated(&self) -> bool {
        self.get("moderated").is_some_and(|moderated| moderated != false.into())
    }
}

impl<const N: usize> RoomData for [(&str, Value); N] {
    fn get(&self, key: &str) -> Option<Value> {
        self.iter().find(|(name, _)| *name == key).map(|(_, value)| value.clone())
    }
}

#[derive(Debug)]
pub struct Declaration {
    /// The shell's command is `set_` and this.
    pub name: &'static str,
    /// The Prosody module that offers it.
    pub module: &'static str,
    /// Where [`RoomData`] has the room's own value.
    pub key: &'static str,
    /// Its field in the owner's form.
    pub field: &'static str,
    /// The name and label of the field that shows the value in force in service discovery, if one does.
    pub disco: Option<(&'static str, Text)>,
    /// What a line of status calls it.
    pub title: Text,
    /// What a command calls its value, and what the command does.
    pub argument: &'static str,
    pub help: Text,
    pub editors: Editors,
}

impl Declaration {
    /// A line about the setting.
    pub fn titled(&self, text: Text) -> Text {
        msg!("setting-confirmation", title = self.title.clone(), summary = text)
    }
}

/// Who may change a setting by a command in the room. The form is always the owners' alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Editors {
    Owners,
    #[default]
    Moderators,
}

/// A field of the owner's form.
#[derive(Clone, Debug)]
pub struct Field {
    pub input: Input,
    pub label: Text,
    pub description: Text,
    pub value: Option<Value>,
}

impl Field {
    /// For one line of text, with no description.
    pub fn line(label: Text, value: Option<Value>) -> Self {
        Self { input: Input::Line, label, description: Text::lines([]), value }
    }
}

#[derive(Clone, Debug)]
pub enum Input {
    /// A whole number from 0.
    Count,
    Line,
    Lines,
    /// Values, with their labels.
    Choice(Vec<(Cow<'static, str>, Text)>),
}

/// Where a new value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// Clients send every field back, changed or not.
    Form,
    /// A command, or another module.
    Command,
}

pub trait Setting {
    fn declaration(&self) -> &'static Declaration;

    /// Its place in the owner's form. Higher is nearer the top.
    fn position(&self) -> f64;

    /// `None` where owners may not change it.
    fn field(&self, stored: Option<&Value>) -> Option<Field>;

    fn in_force(&self, room: RoomKey, stored: Option<&Value>) -> Option<Value>;

    /// What to store in place of `stored`, or why `typed` will not do.
    fn revise(&self, stored: Option<&Value>, typed: Option<&Value>, source: Source) -> Result<Option<Value>, Text>;

    /// What to tell an owner whose form was taken, if `typed` does not mean what they may think.
    fn remark(&self, _typed: &Value) -> Option<Text> {
        None
    }

    /// The value in force, in words.
    fn summary(&self, room: RoomKey, stored: Option<&Value>) -> Text;

    /// The answer to a command that has set it.
    fn confirmation(&self, room: RoomKey, stored: Option<&Value>, _has_changed: bool) -> Text {
        self.declaration().titled(self.summary(room, stored))
    }

    /// A line for the log, if the room has stored what this release does not know.
    fn complaint(&self, _stored: Option<&Value>) -> Option<String> {
        None
    }
}

/// The [complaint](Setting::complaint) about a stored value.
pub fn unknown_value(key: &str, stored: &Value, used: impl Display) -> String {
    format!("has the unknown {key} {stored}. Keeping it, and using {used}.")
}
