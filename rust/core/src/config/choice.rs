//! A room setting that is one of a few words, with a default for the component.

use crate::base::key::RoomKey;
use crate::config::options::{Expected, Reader, Value, parse};
use crate::config::setting::{Declaration, Field, Input, RoomData, Setting, Source, unknown_value};
use crate::messages::Text;
use crate::msg;

pub trait Choice: Copy + Default + PartialEq + 'static {
    /// Each value with its word and its label. The last is the strictest, and stands in for a stored value that is
    /// damaged or from a later release.
    const ALL: &[(Self, &str, Text)];
    const DECLARATION: &Declaration;
    /// The option that has the default.
    const OPTION: &str;
    /// In the owner's form.
    const LABEL: Text;
    const DESCRIPTION: Text;
    const POSITION: f64;

    fn name(self) -> &'static str {
        Self::ALL.iter().find(|(choice, ..)| *choice == self).expect("all are listed").1
    }

    fn named(word: &str) -> Option<Self> {
        Self::ALL.iter().find(|(_, name, _)| *name == word).map(|(choice, ..)| *choice)
    }

    /// Reads one as a person writes it.
    fn parse(value: &Value) -> Result<Self, Expected> {
        let word = match parse::flag(value) {
            Ok(is_on) => if is_on { "on" } else { "off" }.to_owned(),
            Err(_) => parse::text(value).unwrap_or_default().to_ascii_lowercase(),
        };
        Self::named(&word).ok_or_else(|| {
            let words: Vec<_> = Self::ALL.iter().map(|(_, name, _)| format!("{name:?}")).collect();
            let (last, others) = words.split_last().expect("there is a choice");
            Expected(msg!("expected-choice", others = Text::verbatim(others.join(", ")), last = Text::verbatim(last)))
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Chooser<C> {
    default: C,
}

impl<C: Choice> Chooser<C> {
    pub fn read(options: &mut Reader) -> Self {
        Self { default: options.read(C::OPTION, C::default().name(), C::parse) }
    }

    pub fn of(self, room: &dyn RoomData) -> C {
        self.chosen(room.get(C::DECLARATION.key).as_ref())
    }

    fn chosen(self, stored: Option<&Value>) -> C {
        let strictest = C::ALL[C::ALL.len() - 1].0;
        stored.map_or(self.default, |stored| stored.as_text().and_then(C::named).unwrap_or(strictest))
    }
}

impl<C: Choice> Setting for Chooser<C> {
    fn declaration(&self) -> &'static Declaration {
        C::DECLARATION
    }

    fn position(&self) -> f64 {
        C::POSITION
    }

    fn field(&self, stored: Option<&Value>) -> Option<Field> {
        Some(Field {
            input: Input::Choice(C::ALL.iter().map(|(_, name, label)| ((*name).into(), label.clone())).collect()),
            label: C::LABEL,
            description: C::DESCRIPTION,
            value: Some(self.chosen(stored).name().into()),
        })
    }

    fn in_force(&self, _: RoomKey, stored: Option<&Value>) -> Option<Value> {
        Some(self.chosen(stored).name().into())
    }

    fn revise(&self, stored: Option<&Value>, typed: Option<&Value>, source: Source) -> Result<Option<Value>, Text> {
        let choice = match typed {
            None if source == Source::Form => self.chosen(stored),
            _ => C::parse(typed.unwrap_or(&"".into())).map_err(Expected::in_lower_case)?,
        };
        // A room that is given what it has goes on following the default.
        Ok(if choice == self.chosen(stored) { stored.cloned() } else { Some(choice.name().into()) })
    }

    fn summary(&self, _: RoomKey, stored: Option<&Value>) -> Text {
        Text::verbatim(self.chosen(stored).name())
    }

    fn complaint(&self, stored: Option<&Value>) -> Option<String> {
        let unknown = stored.filter(|stored| stored.as_text().and_then(C::named).is_none())?;
        let (key, used) = (C::DECLARATION.key, self.chosen(stored).name());
        Some(unknown_value(key, unknown, format!("{used:?}")))
    }
}
