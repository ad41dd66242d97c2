//! What an action is told, as a typed line or as named fields.

use std::collections::BTreeMap;
use std::time::Duration;

use super::command::cuts;
use super::names::{Directory, Person, Query};
use crate::base::text;
use crate::checkpoint::verdict::Refusal;
use crate::config::options::parse;

const MAX_TEXT_CHARS: usize = 300;
const MAX_DAYS: u64 = 28;
const DAY: u64 = 24 * 60 * 60;

/// An action takes some of these, in this order. Only a person must be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Person,
    Duration,
    Reason,
    /// Text that the action reads by itself.
    Value,
}

impl Parameter {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "person" => Some(Self::Person),
            "duration" => Some(Self::Duration),
            "reason" => Some(Self::Reason),
            "value" => Some(Self::Value),
            _ => None,
        }
    }
}

pub enum Input {
    Line(String),
    Fields(BTreeMap<String, String>),
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Arguments {
    pub person: Option<Person>,
    pub duration: Option<Duration>,
    pub reason: Option<String>,
    pub value: Option<String>,
}

impl Arguments {
    pub fn read(parameters: &[Parameter], input: &Input, directory: &Directory) -> Result<Self, Refusal> {
        match input {
            Input::Line(line) => Self::from_line(parameters, line, directory),
            Input::Fields(fields) => Self::from_fields(parameters, fields, directory),
        }
    }

    fn from_line(parameters: &[Parameter], line: &str, directory: &Directory) -> Result<Self, Refusal> {
        let (mut arguments, mut rest) = (Self::default(), line.trim());
        for parameter in parameters {
            match parameter {
                Parameter::Person => {
                    let person;
                    (person, rest) = directory.find_at_start(rest, parameters.len() == 1)?;
                    arguments.person = Some(person);
                }
                // A misspelt duration must not pass for a reason.
                Parameter::Duration if rest.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()) => {
                    let is_period = |(text, _): &(&str, &str)| parse::short_seconds(&(*text).into()).is_ok();
                    let period;
                    (period, rest) = cuts(rest, 2).into_iter().find(is_period).unwrap_or_default();
                    arguments.duration = Some(duration(period)?);
                }
                Parameter::Duration => {}
                Parameter::Reason => arguments.reason = tidy_reason(std::mem::take(&mut rest)),
                Parameter::Value => arguments.value = tidy_reason(std::mem::take(&mut rest)),
            }
        }
        if rest.is_empty() { Ok(arguments) } else { Err(malformed("That is more than this command takes.")) }
    }

    fn from_fields(
        parameters: &[Parameter],
        fields: &BTreeMap<String, String>,
        directory: &Directory,
    ) -> Result<Self, Refusal> {
        let field = |name: &str| fields.get(name).map(String::as_str).filter(|text| !text.is_empty());
        let mut arguments = Self::default();
        for parameter in parameters {
            match parameter {
                Parameter::Person => arguments.person = Some(directory.find(Query::among(field)?)?),
                Parameter::Duration => arguments.duration = field("duration").map(duration).transpose()?,
                Parameter::Reason => arguments.reason = field("reason").and_then(tidy_reason),
                Parameter::Value => arguments.value = field("value").and_then(tidy_reason),
            }
        }
        Ok(arguments)
    }
}

/// As one short line, or `None` if it is blank.
pub fn tidy_reason(text: &str) -> Option<String> {
    Some(text::one_line(text).chars().take(MAX_TEXT_CHARS).collect()).filter(|line: &String| !line.is_empty())
}

fn duration(text: &str) -> Result<Duration, Refusal> {
    let seconds = parse::short_seconds(&text.into()).ok();
    let seconds = seconds.filter(|seconds| (1.0..=(MAX_DAYS * DAY) as f64).contains(seconds));
    seconds
        .map(|seconds| Duration::from_secs(seconds as u64))
        .ok_or_else(|| malformed(format!("A duration is from 1s to {MAX_DAYS}d, such as 30s, 10m or 2h.")))
}

pub(super) fn malformed(text: impl Into<String>) -> Refusal {
    Refusal::new("modify", "bad-request", text.into())
}
