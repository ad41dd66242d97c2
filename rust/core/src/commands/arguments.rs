//! What an action is told, as a typed line or as named fields. What may have been meant as an argument never passes
//! for the reason.

use std::collections::BTreeMap;
use std::time::Duration;

use super::line::{after_reason_mark, has_command};
use super::people::{Directory, Original, Person, is_address, is_marked};
use super::periods::{self, Amount};
use crate::base::text::{one_line, short_line, split_word};
use crate::base::time::DAY;
use crate::checkpoint::verdict::Refusal;
use crate::messages::Text;
use crate::msg;
use crate::rules::queue::{QueueError, Selection};
use crate::rules::tools::log::MAX_TEXT_CHARS;
use crate::xmpp::address::is_domain;

const MAX_TARGETS: usize = 20;
const MAX_COUNT: usize = 1000;

const LINKING_WORDS: [&str; 6] = ["and", "&", "+", ",", "-", "–"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Person,
    /// One person, and any further ones who are marked with `@` or given by handle.
    People,
    /// The same, or domains, which may need a confirmation.
    PeopleOrDomains,
    /// The IDs of held messages.
    Messages,
    /// Up to 28 days. A number alone is seconds.
    Duration,
    /// Up to a year. When it is typed, it needs a unit.
    Period,
    Count,
    Reason,
    /// Text that the action reads by itself.
    Value,
    /// The same, of any length and with its lines.
    List,
}

impl Parameter {
    /// In an iq and in a form.
    pub fn name(self) -> &'static str {
        match self {
            Self::Person | Self::People | Self::PeopleOrDomains => "person",
            Self::Messages => "id",
            Self::Duration | Self::Period => "duration",
            Self::Count => "count",
            Self::Reason => "reason",
            Self::Value | Self::List => "value",
        }
    }

    pub fn is_person(self) -> bool {
        self.name() == "person"
    }
}

#[derive(Clone, Debug)]
pub enum Input {
    Line(String),
    Fields(BTreeMap<String, String>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Arguments {
    pub targets: Vec<Person>,
    pub messages: Option<Selection>,
    pub duration: Option<Duration>,
    pub count: Option<usize>,
    pub reason: Option<String>,
    pub value: Option<String>,
    /// What the message said that the command replies to.
    pub replied_text: Option<String>,
    /// The ID that the room gave that message.
    pub replied_id: Option<String>,
    pub is_confirmed: bool,
    /// Whether only its place in a typed line says that the reason is one.
    pub is_reason_unmarked: bool,
}

/// Reads the arguments of one request.
pub struct Reader<'a> {
    pub parameters: &'a [Parameter],
    /// `None` for an action that is about nobody.
    pub directory: Option<&'a Directory<'a>>,
    /// The message that the command replies to.
    pub original: Option<Original>,
}

impl Reader<'_> {
    pub fn read(&self, input: &Input) -> Result<Arguments, Refusal> {
        let list = |text: Option<&String>| Ok(Arguments { value: text.cloned(), ..Arguments::default() });
        match input {
            Input::Line(line) if self.takes(Parameter::List) && !has_command(line) => list(Some(line)),
            Input::Fields(fields) if self.takes(Parameter::List) => list(fields.get("value")),
            Input::Line(line) => self.read_line(&one_line(line)),
            Input::Fields(fields) => self.read_fields(fields),
        }
    }

    fn takes(&self, parameter: Parameter) -> bool {
        self.parameters.contains(&parameter)
    }

    fn read_fields(&self, fields: &BTreeMap<String, String>) -> Result<Arguments, Refusal> {
        let any_field = |name: &str| fields.get(name).map(|text| text.trim()).filter(|text| !text.is_empty());
        let field = |name| any_field(name).filter(|_| self.parameters.iter().any(|parameter| parameter.name() == name));
        let amount = |text| match periods::split(text) {
            Ok((Some(Amount::Seconds(amount) | Amount::Number(amount)), "")) => amount,
            _ => f64::NAN,
        };
        let messages = self.takes(Parameter::Messages).then(|| Selection::parse(field("id").unwrap_or_default()));
        // Ignoring one of these would do more, or for longer, than was asked.
        if let Some(name) =
            ["duration", "count"].into_iter().find(|name| any_field(name).is_some() && field(name).is_none())
        {
            return Err(Refusal::bad_request(msg!("argument-not-taken", name = Text::verbatim(name))));
        }
        Ok(Arguments {
            targets: self.directory.map(|directory| directory.find_in(fields)).into_iter().collect::<Result<_, _>>()?,
            messages: messages.transpose()?,
            duration: field("duration").map(|text| self.duration(amount(text))).transpose()?,
            count: field("count").map(|text| count(text.parse().unwrap_or(f64::NAN))).transpose()?,
            reason: field("reason").and_then(|reason| self.tidy(reason)),
            value: field("value").and_then(|value| self.tidy(value)),
            is_confirmed: matches!(any_field("confirm"), Some("true" | "1")),
            ..Arguments::default()
        })
    }

    fn read_line(&self, line: &str) -> Result<Arguments, Refusal> {
        let replied_text = self.original.as_ref().map(|original| original.text.clone());
        let (mut arguments, mut rest) = (Arguments { replied_text, ..Arguments::default() }, line);
        if self.takes(Parameter::Messages) {
            if line.is_empty() {
                return Err(QueueError::Malformed(msg!("queue-needs-ids")).into());
            }
            (arguments.messages, rest) = Selection::split(line).map(|(messages, rest)| (Some(messages), rest))?;
        }
        let mut may_ask = false;
        if let Some(directory) = self.directory {
            (arguments.targets, rest, may_ask) = self.read_targets(directory, line)?;
            if arguments.targets.iter().any(|target| is_domain(&target.account)) {
                (arguments.is_confirmed, rest) = split_confirmation(rest);
            }
        }
        if !self.takes(Parameter::Value) && !self.takes(Parameter::Messages) {
            rest = self.read_amount(rest, &mut arguments)?;
        }
        if let Some(directory) = self.directory.filter(|_| may_ask) {
            check_for_names(directory, &arguments.targets, rest)?;
        }
        arguments.is_reason_unmarked = after_reason_mark(rest).is_none()
            && !line.trim_end().strip_suffix(rest).unwrap_or_default().trim_end().ends_with(':');
        if has_command(rest) {
            return Err(Refusal::bad_request(msg!("command-twice")));
        }
        match self.parameters.iter().find(|parameter| matches!(parameter, Parameter::Reason | Parameter::Value)) {
            Some(Parameter::Reason) => arguments.reason = self.tidy(after_reason_mark(rest).unwrap_or(rest)),
            Some(_) => arguments.value = self.tidy(rest),
            None if rest.is_empty() => {}
            None => return Err(Refusal::bad_request(msg!("argument-too-many"))),
        }
        Ok(arguments)
    }

    /// Also returns the rest of the line, and whether a name in that should raise a question. A handle is the way out of
    /// every question, so none does after it.
    fn read_targets<'l>(&self, directory: &Directory, line: &'l str) -> Result<(Vec<Person>, &'l str, bool), Refusal> {
        if let Some(author) = self.original.as_ref().map_or(Ok(None), |original| original.target(directory, line))? {
            return Ok((vec![author], line, false));
        }
        let may_follow = |rest: &str| self.parameters.len() > 1 || is_marked(skip_link(rest));
        let (mut targets, mut rest) = (Vec::<Person>::new(), line);
        loop {
            let is_by_handle = is_marked(rest) && rest.starts_with('#');
            let (person, after) = directory.find_at_start(rest, may_follow)?;
            let is_list = (person.nick.is_none() || is_marked(rest)) && is_address(split_word(skip_link(after)).0);
            targets.extend(targets.iter().all(|other| other.account != person.account).then_some(person));
            if !is_marked(skip_link(after)) && !is_list {
                return Ok((targets, after, !is_by_handle));
            }
            let most = if self.takes(Parameter::Person) { 1 } else { MAX_TARGETS };
            if targets.len() >= most || line.len() - after.len() > MAX_TARGETS * 200 {
                return Err(Refusal::bad_request(msg!("name-too-many", most = most)));
            }
            rest = skip_link(after);
        }
    }

    /// Returns what is left for the reason.
    fn read_amount<'l>(&self, text: &'l str, arguments: &mut Arguments) -> Result<&'l str, Refusal> {
        let takes_duration = self.takes(Parameter::Duration) || self.takes(Parameter::Period);
        let (amount, rest) = match periods::split(text.trim_start_matches([',', ' '])) {
            Ok((Some(Amount::Seconds(_)), _)) if !takes_duration => {
                return Err(Refusal::bad_request(msg!("duration-not-taken")));
            }
            _ if !takes_duration => return Ok(text),
            split => split.map_err(|_| self.bad_duration())?,
        };
        match amount {
            Some(Amount::Seconds(seconds)) => arguments.duration = Some(self.duration(seconds)?),
            Some(Amount::Number(number)) if self.takes(Parameter::Count) => arguments.count = Some(count(number)?),
            // With a word after it, that may be its unit.
            Some(Amount::Number(seconds))
                if self.takes(Parameter::Duration) && (rest.is_empty() || after_reason_mark(rest).is_some()) =>
            {
                arguments.duration = Some(self.duration(seconds)?);
            }
            Some(Amount::Number(_)) => return Err(self.bad_duration()),
            None if after_reason_mark(rest).is_some() => {}
            None if periods::is_in(rest) => return Err(self.bad_duration()),
            None if periods::means_for_ever(rest)
                && (self.takes(Parameter::Duration) || self.takes(Parameter::Count)) =>
            {
                return Err(self.bad_duration());
            }
            None if periods::is_count_in_words(rest) && self.takes(Parameter::Count) => return Err(bad_count()),
            None => {}
        }
        if amount.is_some() && is_marked(skip_link(rest)) {
            return Err(Refusal::bad_request(msg!("name-after-duration")));
        }
        Ok(rest)
    }

    fn longest(&self) -> Duration {
        DAY * if self.takes(Parameter::Period) { 365 } else { 28 }
    }

    fn duration(&self, seconds: f64) -> Result<Duration, Refusal> {
        let is_valid = (1.0..=self.longest().as_secs_f64()).contains(&seconds);
        is_valid.then(|| Duration::from_secs(seconds as u64)).ok_or_else(|| self.bad_duration())
    }

    fn bad_duration(&self) -> Refusal {
        Refusal::bad_request(msg!("duration-unreadable", days = self.longest().as_secs() / DAY.as_secs()))
    }

    /// A decision cuts its own reason, which may be longer.
    fn tidy(&self, text: &str) -> Option<String> {
        short_line(text, if self.takes(Parameter::Messages) { usize::MAX } else { MAX_TEXT_CHARS })
    }
}

/// An unmarked word after a name is neither taken for a further name, nor passed over if it could be one.
fn check_for_names(directory: &Directory, targets: &[Person], rest: &str) -> Result<(), Refusal> {
    let mut named =
        if after_reason_mark(rest).is_some() { Vec::new() } else { directory.named_at_start(skip_link(rest)) };
    named.retain(|person| targets.iter().all(|target| target.account != person.account));
    if named.is_empty() && !is_address(split_word(skip_link(rest)).0) {
        return Ok(());
    }
    Err(directory.question(msg!("name-or-reason"), [targets.to_vec(), named].concat()))
}

fn count(number: f64) -> Result<usize, Refusal> {
    let is_valid = number.fract() == 0.0 && (1.0..=MAX_COUNT as f64).contains(&number);
    is_valid.then_some(number as usize).ok_or_else(bad_count)
}

fn bad_count() -> Refusal {
    Refusal::bad_request(msg!("count-unreadable", most = MAX_COUNT))
}

fn split_confirmation(text: &str) -> (bool, &str) {
    let (before, last) = text.rsplit_once(' ').unwrap_or(("", text));
    if last.trim_end_matches('.').eq_ignore_ascii_case("confirm") { (true, before.trim_end()) } else { (false, text) }
}

fn skip_link(text: &str) -> &str {
    let (word, rest) = split_word(text);
    if LINKING_WORDS.contains(&&*word.to_lowercase()) { rest } else { text }
}
