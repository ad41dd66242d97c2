//! All reports of one message, or of one person without a message.

use std::ops::Not;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::text::preview;
use crate::checkpoint::forgetting::{Forgotten, OnForgetting, Revised};
use crate::checkpoint::handles::Handles;
use crate::checkpoint::linked::{About, Kind, Post};
use crate::checkpoint::people::Topic;
use crate::messages::Text;
use crate::msg;

/// Its fields are a stored format. It is kept under a hash of the account and the message.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Case {
    pub account: String,
    pub nick: String,
    /// The ID that the room gave the message.
    pub message: Option<String>,
    /// As the room had it.
    pub text: Option<String>,
    /// Whether the reports are of the person, and `text` is only their latest message.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub is_about_person: bool,
    /// Whether it is about a moderator, who must not learn who has reported them.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub hides_reporters: bool,
    /// Whether it has helped to time its account out.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub has_silenced: bool,
    /// In seconds since 1970.
    pub opened: u64,
    pub reports: Vec<Report>,
}

impl Topic for Case {
    const NAME: &str = "cases";
    const CAPACITY: usize = 200;
    const DISPLACES: bool = false;
    const IS_OF_SPEAKERS: bool = false;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Revise(|_, case, who| case.forget(who));
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Report {
    /// The reporter's handle, in full.
    pub by: String,
    pub nick: String,
    pub reason: Option<String>,
    pub is_established: bool,
    /// Until when it can help to silence a newcomer, in seconds since 1970.
    pub counts_until: Option<u64>,
}

impl Case {
    pub fn has_established(&self) -> bool {
        self.reports.iter().any(|report| report.is_established)
    }

    pub fn reported_message(&self) -> Option<&String> {
        self.message.as_ref().filter(|_| !self.is_about_person)
    }

    /// A case against the account waits for a moderator all the same, but helps to silence no later holder of its name.
    fn forget(&mut self, who: Forgotten) -> Revised {
        let own = self.reports.extract_if(.., |report| Some(&*report.by) == who.handle).count();
        if self.account == who.account {
            let voided = self.reports.iter_mut().filter_map(|report| report.counts_until.take()).count();
            return Revised::Kept { has_changed: own + voided > 0 };
        }
        let reasons = self.reports.iter_mut().filter_map(|it| it.reason.take_if(|text| who.is_named_in(text))).count();
        match own + reasons {
            0 => Revised::Unrelated,
            // Dismissing it is how a moderator ends that timeout.
            _ if self.reports.is_empty() && !self.has_silenced => Revised::Removed,
            _ => Revised::Changed,
        }
    }

    pub fn describe(&self, handles: &Handles, date: Duration) -> Text {
        let ago = date.saturating_sub(Duration::from_secs(self.opened)).max(Duration::from_secs(1));
        msg!("case-heading", handle = Text::verbatim(handles.of(&self.account)), ago = ago).and([self.details()])
    }

    fn details(&self) -> Text {
        let nick = Text::verbatim(preview(&self.nick));
        let said = |text: &String| msg!("mention", nick = nick.clone(), text = Text::verbatim(text)).quoted();
        let subject = match &self.text {
            Some(text) if self.is_about_person => msg!("case-latest-message").and([said(text)]),
            Some(text) => said(text),
            None => nick.clone().quoted(),
        };
        let reporter = |report: &Report| {
            let by = if self.hides_reporters { msg!("case-someone") } else { Text::verbatim(&report.nick) };
            match &report.reason {
                Some(reason) => msg!("signed-with-reason", by = by, reason = Text::verbatim(reason)).quoted(),
                None => msg!("signed", by = by).quoted(),
            }
        };
        let reports = msg!("case-reports", count = self.reports.len()).and(self.reports.iter().map(reporter));
        subject.and([reports]).and(self.has_silenced.then_some(msg!("case-has-silenced")))
    }

    /// For the moment when it is opened.
    pub fn post(&self, handles: &Handles) -> Post {
        let handle = Text::verbatim(handles.of(&self.account));
        let text = Text::verbatim(preview(self.text.as_deref().unwrap_or_default()));
        let said = msg!("mention", nick = Text::verbatim(preview(&self.nick)), text = text).quoted();
        let heading = msg!("case-line", handle = handle.clone());
        Post {
            kind: Kind::News,
            text: heading.clone().and([self.details(), msg!("case-how-to", handle = handle)]),
            line: heading.and([said]),
            about: About {
                held: None,
                handle: Some(handles.in_full(&self.account)),
                message: self.reported_message().cloned(),
            },
        }
    }
}
