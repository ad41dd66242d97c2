//! Someone whom a command can be about.

use std::time::Duration;

use crate::base::text::preview;
use crate::checkpoint::handles::Handles;
use crate::checkpoint::reading::Archived;
use crate::checkpoint::room::Room;
use crate::messages::Text;
use crate::rules::queue::Id;
use crate::xmpp::address::is_domain;

/// An account under one of its nicknames, or a whole domain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Person {
    pub account: String,
    /// `None` for someone who was named by address. Nothing may then tie that address to a nickname or a handle.
    pub nick: Option<String>,
    pub trace: Trace,
}

/// How the room knows of someone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trace {
    Present,
    /// Wrote the held message with this ID.
    Waiting(Id),
    /// Has an open case.
    Reported,
    /// Gave the nickname up, or was acted on, so long ago.
    Seen(Duration),
    /// Has an older sanction, or trust.
    Noted,
    Address,
    /// It is contested if someone has it for a nickname, too.
    Domain {
        is_contested: bool,
    },
}

impl Person {
    pub fn new(account: &str, nick: Option<&str>, trace: Trace) -> Self {
        Self { account: account.to_owned(), nick: nick.map(str::to_owned), trace }
    }

    pub fn is_domain(&self) -> bool {
        matches!(self.trace, Trace::Domain { .. })
    }

    /// Those that they wrote, and that the room still shows. Without occupant-ids it goes by the nickname.
    pub fn messages<'a>(
        &self,
        room: &dyn Room,
        messages: &'a [Archived],
    ) -> impl Iterator<Item = &'a Archived> + use<'a> {
        let (id, nick) = (room.occupant_id(&self.account), self.nick.clone());
        let is_theirs = move |message: &Archived| match &id {
            Some(_) => message.occupant_id == id,
            None => nick.is_some() && message.nick == nick,
        };
        messages.iter().filter(move |message| message.is_worth_retracting && is_theirs(message))
    }

    /// A quoted line that says who was meant, with no address but one that was typed.
    pub fn label(&self, handles: &Handles) -> Text {
        self.name(handles).quoted()
    }

    pub fn name(&self, handles: &Handles) -> Text {
        Text::verbatim(match &self.nick {
            Some(nick) => format!("{} {}", handles.of(&self.account), preview(nick)),
            None if is_domain(&self.account) => format!("*@{}", self.account),
            None => self.account.clone(),
        })
    }
}
