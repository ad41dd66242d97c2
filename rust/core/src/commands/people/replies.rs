//! Who wrote the message that a command replies to.

use super::directory::Directory;
use super::person::Person;
use crate::base::letters::name_key;
use crate::checkpoint::reading::{Archived, Reply};

/// What a typed command stands under.
#[derive(Clone, Debug)]
pub enum Replied {
    /// The client says which message that is (XEP-0461).
    Message(Reply),
    /// Only lines that start with `>`. They may be there for any reason.
    Quote(String),
}

impl Replied {
    /// `None` for an answer to one of the room's notices, which is about nobody.
    pub fn of(reply: Option<&Reply>, quote: &str, notices_from: &str) -> Option<Self> {
        match reply {
            Some(reply) => (reply.to.as_deref() != Some(notices_from)).then(|| Self::Message(reply.clone())),
            None => (!name_key(quote).is_empty()).then(|| Self::Quote(quote.to_owned())),
        }
    }

    pub fn id(&self) -> Option<String> {
        if let Self::Message(reply) = self { reply.id.clone() } else { None }
    }
}

/// Everyone who may have written it, among the room's latest `messages`.
///
/// A nickname may have changed hands since, so it is only the last resort. An id that a client chose could be anyone's.
pub fn authors(directory: &Directory, replied: &Replied, messages: &[Archived]) -> Vec<Person> {
    match replied {
        Replied::Message(reply) => {
            let in_room =
                |to: &'_ str| to.strip_prefix(directory.cx.room.address())?.strip_prefix('/').map(str::to_owned);
            let nick = reply.to.as_deref().and_then(in_room);
            let is_meant = |message: &&Archived| {
                message.id.is_some() && message.id == reply.id && (nick.is_none() || message.nick == nick)
            };
            match &messages.iter().filter(is_meant).collect::<Vec<_>>()[..] {
                [] => nick.iter().flat_map(|nick| holders(directory, nick)).collect(),
                found => found.iter().flat_map(|message| author(directory, message)).collect(),
            }
        }
        Replied::Quote(quote) => {
            let quoted = name_key(quote);
            let said = |message: &Archived| {
                name_key(&format!("{} {}", message.nick.as_deref().unwrap_or_default(), message.body))
            };
            let is_whole = |message: &Archived| name_key(&message.body) == quoted || said(message) == quoted;
            // A part of one message may be the whole of another.
            let found: Vec<_> = messages.iter().filter(|message| said(message).contains(&quoted)).collect();
            let is_certain = found.iter().any(|message| is_whole(message));
            found
                .iter()
                .filter(|_| is_certain)
                .take(MAX_QUOTED)
                .flat_map(|message| author(directory, message))
                .collect()
        }
    }
}

/// With more messages that have the quoted words, their authors are too many to be one.
const MAX_QUOTED: usize = 200;

fn author(directory: &Directory, message: &Archived) -> Vec<Person> {
    let Some(nick) = &message.nick else { return Vec::new() };
    // Where the room gives none, anyone can write one.
    match message.occupant_id.as_ref().filter(|_| directory.cx.room.occupant_id("").is_some()) {
        Some(id) => Vec::from_iter(directory.with_occupant_id(id, Some(nick))),
        None => holders(directory, nick),
    }
}

/// Everyone who has had exactly this nickname, or may have.
fn holders(directory: &Directory, nick: &str) -> Vec<Person> {
    let cx = directory.cx;
    let holders = directory.people().filter(|person| person.nick.as_deref() == Some(nick));
    let is_forgotten = cx.rules.nicknames.may_have_forgotten(cx.room.key(), &name_key(nick), cx.now);
    holders.filter(|_| !is_forgotten).cloned().collect()
}
