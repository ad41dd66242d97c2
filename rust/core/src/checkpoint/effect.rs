//! What the core has Prosody do. Lua carries each out, in order, and decides nothing.

use std::collections::BTreeSet;
use std::time::Duration;

use super::reading::Archived;
use super::verdict::Refusal;
use crate::config::options::Value;
use crate::config::setting::Declaration;
use crate::xmpp::muc::{Affiliation, Role};
use crate::xmpp::xml::Xml;

/// In each, `by` is a moderator's full address, or `None` for the room itself.
#[derive(Debug)]
pub enum Effect {
    Send(Delivery),
    /// A message of our own for the whole room, its history and its archive.
    Broadcast(Xml),
    /// Answers whoever sent the request: with a payload, with none, or with an error.
    Reply(Result<Option<Xml>, Refusal>),
    /// Sends a typed command back to its device, which shows it as pending until then.
    Echo,
    /// For these accounts' messages that wait at the ceiling.
    RefuseWaiting(Vec<String>, Refusal),

    SetAffiliation {
        address: String,
        affiliation: Affiliation,
        by: Option<String>,
        reason: Option<String>,
    },
    SetRole {
        nick: String,
        role: Role,
        by: Option<String>,
        reason: Option<String>,
    },
    /// Changes a setting, tells the occupants and saves the room.
    Configure(&'static Declaration, String),
    SetData(&'static str, Option<Value>),

    SaveRoom,
    /// One topic of the room's memory of people.
    SaveNotes(&'static str),
    /// The same for notes that several rooms share, which are those of the room or component at this address.
    SaveNotesOf(String, &'static str),
    /// Stores a record of the queue.
    Write {
        key: String,
        json: String,
    },
    Erase(String),
    /// For a message that ends whether storage works or not.
    EraseEventually(String),

    /// Asks other modules whether this may still go out. It fails if not.
    Screen(Publication),
    /// Broadcasts what was last screened, with what other modules have added to it.
    Publish,

    /// For [what retracting needs](Outcome::Archive).
    CheckArchive,
    /// The next [messages](Outcome::Messages) of a search, from the latest back to a time since 1970. None are left
    /// at the end.
    ReadArchive {
        since: Duration,
        limit: usize,
        count: usize,
        is_first: bool,
    },
    /// The room's history, and from its archive the [message](Outcome::Messages) with this ID, or else the latest few.
    FindMessages {
        id: Option<String>,
        count: usize,
    },
    Retract {
        id: String,
        by: Option<String>,
        reason: Option<String>,
    },

    /// Runs an action that another module has declared, for its [answer](Outcome::Answer).
    RunAction(ActionCall),
    /// Tells the module that began a job what has come of it.
    Finish(Vec<(&'static str, Value)>),
    /// One of the events that we offer to other modules, about an account. The rules hear of it too, whoever fires it.
    Fire {
        event: &'static str,
        account: String,
        kind: Option<&'static str>,
    },
    Log {
        level: &'static str,
        line: String,
    },
}

/// A stanza for some devices. It is no broadcast, and so reaches neither the history nor an archive.
#[derive(Debug)]
pub struct Delivery {
    pub to: BTreeSet<String>,
    pub stanza: Xml,
    /// The `xml:lang` that they have last used, for those who are no longer in the room.
    pub last_language: Option<String>,
}

impl Delivery {
    pub fn new(to: impl IntoIterator<Item = String>, stanza: Xml) -> Self {
        Self { to: to.into_iter().collect(), stanza, last_language: None }
    }
}

impl From<Delivery> for Effect {
    fn from(delivery: Delivery) -> Self {
        Self::Send(delivery)
    }
}

/// A message that goes out in its author's name.
#[derive(Clone, Debug)]
pub struct Publication {
    pub session: String,
    pub nick: String,
    pub message: Xml,
}

#[derive(Debug)]
pub struct ActionCall {
    pub name: String,
    pub by: Option<String>,
    /// The account, its nickname, and a quoted line that names it.
    pub person: Option<(String, Option<String>, String)>,
    pub duration: Option<Duration>,
    pub reason: Option<String>,
    pub value: Option<String>,
}

/// What came of an effect.
#[derive(Debug)]
pub enum Outcome {
    Done,
    /// With the error to pass on, if there is one.
    Failed(Option<Refusal>),
    /// The modules that retracting needs and the server lacks, and whether the room keeps an archive.
    Archive {
        missing_modules: Vec<String>,
        is_kept: bool,
    },
    Messages(Vec<Archived>),
    Answer {
        text: String,
        elements: Vec<Xml>,
        is_query: bool,
        is_unsaved: bool,
    },
}

impl Outcome {
    /// None after a failure.
    pub fn messages(self) -> Vec<Archived> {
        if let Self::Messages(messages) = self { messages } else { Vec::new() }
    }

    pub fn is_failure(&self) -> bool {
        matches!(self, Self::Failed(_))
    }
}
