//! Every sentence that a room's users read. They stand in `en.ftl`, and the code names them with [`msg!`](crate::msg).
//!
//! A [`Text`] is rendered only once its reader is known, and so it has no `Display`. What users wrote appears only in a
//! [quote](Text::quote).

mod catalogue;
mod language;
#[cfg(test)]
mod tests;
mod translation;

use std::borrow::Cow;
use std::sync::Arc;
use std::time::Duration;

use fluent_bundle::{FluentArgs, FluentValue};

pub use self::catalogue::Catalogue;
pub use self::language::Language;

use self::catalogue::PLAIN_ENGLISH;
use crate::base::{links, text};

/// A sentence of the catalogue, with its arguments: `msg!("timed-out", duration = left)`.
#[macro_export]
macro_rules! msg {
    ($id:literal) => {
        $crate::messages::Text::Sentence(::std::borrow::Cow::Borrowed($id), Vec::new())
    };
    ($id:literal, $($name:ident = $value:expr),+ $(,)?) => {
        $crate::messages::Text::Sentence(::std::borrow::Cow::Borrowed($id), vec![$((stringify!($name), $value.into())),+])
    };
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Text {
    /// Its ID in the catalogue, and its arguments.
    Sentence(Cow<'static, str>, Vec<(&'static str, Argument)>),
    /// On lines that start with `>`, so that it cannot pass for the room's own words.
    Quote(Box<Text>),
    /// With no link in its quotes that a client would open, as they show pictures and fetch previews unasked.
    Defused(Box<Text>),
    /// Each starts a line.
    Lines(Vec<Text>),
    /// The same in any language: a name, an ID, or what a user or another module wrote.
    Verbatim(Arc<str>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Argument {
    /// A sentence can choose its plural form by this.
    Count(u64),
    Duration(Duration),
    Text(Text),
}

impl Text {
    pub fn verbatim(text: impl ToString) -> Self {
        Self::Verbatim(text.to_string().into())
    }

    /// What a user wrote, quoted.
    pub fn quote(text: &str) -> Self {
        Self::verbatim(text).quoted()
    }

    pub fn lines(lines: impl IntoIterator<Item = Self>) -> Self {
        Self::Lines(lines.into_iter().collect())
    }

    /// The first few of `count` lines, and how many more there are.
    pub fn list(lines: impl Iterator<Item = Self>, count: usize, most: usize) -> impl Iterator<Item = Self> {
        lines.take(most).chain((count > most).then(|| msg!("list-goes-on", count = count - most)))
    }

    /// The sentence with an ID that is only known at run time, if there is one.
    pub fn find(id: String) -> Option<Self> {
        PLAIN_ENGLISH.has(&id).then(|| Self::Sentence(id.into(), Vec::new()))
    }

    /// For a sentence that has users' text among its arguments.
    pub fn quoted(self) -> Self {
        Self::Quote(Box::new(self))
    }

    pub fn defused(self) -> Self {
        Self::Defused(Box::new(self))
    }

    /// With these lines below it.
    pub fn and(self, more: impl IntoIterator<Item = Self>) -> Self {
        Self::lines([self].into_iter().chain(more))
    }

    /// For logs, the shell and other modules.
    pub fn english(&self) -> String {
        self.render(&PLAIN_ENGLISH).into()
    }

    pub fn render<'a>(&'a self, language: &'a Language) -> Cow<'a, str> {
        match self {
            Self::Sentence(id, arguments) => {
                let arguments = arguments.iter().map(|(name, value)| (*name, value.render(language)));
                language.format(id, &FluentArgs::from_iter(arguments))
            }
            Self::Quote(inner) => join(text::lines(&inner.render(language)).map(|it| format!("> {it}").into()), "\n"),
            Self::Defused(inner) => {
                let defuse = |line: &str| if line.starts_with('>') { links::defused(line) } else { line.to_owned() };
                join(inner.render(language).lines().map(|line| defuse(line).into()), "\n")
            }
            Self::Lines(lines) => join(lines.iter().map(|it| it.render(language)).filter(|it| !it.is_empty()), "\n"),
            Self::Verbatim(text) => Cow::Borrowed(text),
        }
    }
}

impl Argument {
    fn render<'a>(&'a self, language: &'a Language) -> FluentValue<'a> {
        match self {
            Self::Count(count) => count.into(),
            Self::Duration(duration) => in_words(*duration, language).into(),
            Self::Text(text) => text.render(language).into(),
        }
    }
}

impl From<u64> for Argument {
    fn from(count: u64) -> Self {
        Self::Count(count)
    }
}

impl From<u32> for Argument {
    fn from(count: u32) -> Self {
        Self::Count(count.into())
    }
}

impl From<usize> for Argument {
    fn from(count: usize) -> Self {
        Self::Count(count as u64)
    }
}

impl From<Duration> for Argument {
    fn from(duration: Duration) -> Self {
        Self::Duration(duration)
    }
}

impl From<Text> for Argument {
    fn from(text: Text) -> Self {
        Self::Text(text)
    }
}

/// In its two largest units, as "1 h 30 min".
fn in_words(duration: Duration, language: &Language) -> String {
    let seconds = duration.as_secs();
    let (days, hours, minutes, seconds) = (seconds / 86_400, seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
    let parts = [
        (days, msg!("duration-days", count = days)),
        (hours, msg!("duration-hours", count = hours)),
        (minutes, msg!("duration-minutes", count = minutes)),
        (seconds, msg!("duration-seconds", count = seconds)),
    ];
    let largest = parts.iter().position(|(count, _)| *count > 0).unwrap_or(parts.len() - 1);
    let next = parts.get(largest + 1).filter(|(count, _)| *count > 0);
    join([&parts[largest]].into_iter().chain(next).map(|(_, text)| text.render(language)), " ").into()
}

fn join<'a>(parts: impl Iterator<Item = Cow<'a, str>>, separator: &str) -> Cow<'static, str> {
    parts.collect::<Vec<_>>().join(separator).into()
}
