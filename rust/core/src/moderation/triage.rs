//! What to do with a groupchat message, given who sent it.

use super::command::{Command, is_command, parse_command};
use super::{Id, Mode, Refusal, Xml, ns, payload};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    None,
    Visitor,
    Participant,
    Moderator,
}

impl Role {
    pub fn from_name(name: &[u8]) -> Self {
        match name {
            b"visitor" => Self::Visitor,
            b"participant" => Self::Participant,
            b"moderator" => Self::Moderator,
            _ => Self::None,
        }
    }

    /// Whether this role is told of `start` and `stop`. A visitor in an
    /// unmoderated room is muted, and has nothing to start.
    pub fn is_told_of_moderation(self, moderated: bool) -> bool {
        self == Self::Moderator || (self == Self::Visitor && moderated)
    }
}

/// A sender's standing in a room.
#[derive(Clone, Copy, Debug)]
pub struct Sender {
    pub mode: Mode,
    pub moderated: bool,
    pub role: Role,
    /// Has an affiliation, or was given voice by a moderator.
    pub trusted: bool,
}

impl Sender {
    /// False for an ordinary message, judged without reading more than its
    /// body. A message with moderation markup always needs [`triage`].
    pub fn needs_triage(self, body: &[u8]) -> bool {
        self.is_held() || (self.can_command() && is_command(body))
    }

    fn can_command(self) -> bool {
        self.mode != Mode::Off && self.role == Role::Moderator
    }

    fn can_submit(self) -> bool {
        self.role == Role::Visitor && self.moderated
    }

    fn is_held(self) -> bool {
        let can_type = self.role == Role::Participant || self.can_submit();
        self.mode == Mode::Unaffiliated && !self.trusted && can_type
    }
}

#[derive(Debug, PartialEq, Eq)]
pub enum Intent {
    /// None of our business.
    Pass,
    /// Not worth a moderator's time, nor an error.
    Drop,
    Hold {
        plain: bool,
    },
    Cancel(Id),
    Command(Command),
}

/// `attended` says whether a moderator is present.
pub fn triage(message: &Xml, sender: Sender, attended: bool) -> Result<Intent, Refusal> {
    match parse_markup(message)? {
        Some(Markup::Cancel(id)) => Ok(Intent::Cancel(id)),
        Some(Markup::Submit) => submission(message, sender, attended),
        None if sender.is_held() => plain(message, attended),
        None if sender.can_command() => {
            let command = parse_command(&payload::body(message).unwrap_or_default())?;
            Ok(command.map_or(Intent::Pass, Intent::Command))
        }
        None => Ok(Intent::Pass),
    }
}

fn submission(message: &Xml, sender: Sender, attended: bool) -> Result<Intent, Refusal> {
    let may_submit = sender.can_submit() || sender.is_held();
    Err(match sender.role {
        Role::None => Refusal::NotInRoom,
        _ if sender.mode == Mode::Off => Refusal::Disabled,
        Role::Visitor if !may_submit => Refusal::Muted,
        _ if !may_submit => Refusal::HasVoice,
        _ if !attended => Refusal::Stopped,
        _ if payload::body(message).is_none() => Refusal::Malformed("A submission needs a body"),
        _ => return Ok(Intent::Hold { plain: false }),
    })
}

fn plain(message: &Xml, attended: bool) -> Result<Intent, Refusal> {
    match payload::body(message) {
        Some(_) if attended => Ok(Intent::Hold { plain: true }),
        Some(_) => Err(Refusal::Unattended),
        None if message.elements().all(payload::is_signal) => Ok(Intent::Drop),
        None => Err(Refusal::NoText),
    }
}

enum Markup {
    Submit,
    Cancel(Id),
}

fn parse_markup(message: &Xml) -> Result<Option<Markup>, Refusal> {
    const UNEXPECTED: Refusal =
        Refusal::Malformed("Expected one <x/>, either empty or with an action of type 'cancel' and an id");
    let mut markup = message.elements().filter(|element| element.namespace() == ns::MODERATE);
    let x = match (markup.next(), markup.next()) {
        (None, _) => return Ok(None),
        (Some(x), None) if x.name == "x" => x,
        _ => return Err(UNEXPECTED),
    };
    let mut actions = x.elements();
    match (actions.next(), actions.next()) {
        (None, _) => Ok(Some(Markup::Submit)),
        (Some(action), None) if action.is("action", ns::MODERATE) && action.get("type") == Some("cancel") => {
            Ok(Some(Markup::Cancel(action.get("id").ok_or(UNEXPECTED)?.parse()?)))
        }
        _ => Err(UNEXPECTED),
    }
}
