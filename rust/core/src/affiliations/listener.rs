//! The devices that asked for versions, and what each one holds.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::message::{Markup, Message, chain};
use super::request::{Form, Request};
use super::room::Item;
use super::version::Stamp;

/// By device.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Listeners(pub(super) BTreeMap<String, Listener>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Listener {
    form: Form,
    updates: Updates,
    /// `None` while it has no right to the list, or waits for the full list.
    pub holds: Option<Stamp>,
    /// The round in which it last got the full list.
    #[serde(skip)]
    pub served: u64,
}

/// How a listener learns of changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Updates {
    Diffs,
    /// It replaces its list with the items of each stanza that has markup.
    FullLists,
    /// The same, and the list is too long for one stanza. Items without markup spare what it has.
    PlainItems,
}

impl Listener {
    pub fn new(request: Request) -> Self {
        let updates = if request.replaces_list { Updates::FullLists } else { Updates::Diffs };
        Self { form: request.form, updates, holds: request.since, served: 0 }
    }

    pub fn needs_full_lists(&self) -> bool {
        self.updates == Updates::FullLists
    }

    /// For a stanza of Prosody's own that takes the listener to `until`.
    pub fn step(&self, until: Stamp) -> Option<Markup> {
        (self.updates == Updates::Diffs).then(|| Markup::new(self.form, self.holds, until))
    }

    /// For the self-presence of its join.
    pub fn confirmation(&self) -> Option<Markup> {
        let holds = self.holds.filter(|_| self.form == Form::Element && self.updates == Updates::Diffs)?;
        Some(Markup::new(self.form, None, holds))
    }

    /// The answer to a join with the current version.
    pub fn send_current(&self, device: &str) -> Vec<Message> {
        match (self.form, self.holds) {
            (Form::Attributes, Some(holds)) => chain(device, self.form, Some(holds), holds, Vec::new()),
            _ => Vec::new(),
        }
    }

    pub fn send_diff(&mut self, device: &str, until: Stamp, items: Vec<Item>) -> Vec<Message> {
        let since = self.holds.replace(until);
        if self.updates == Updates::PlainItems {
            let plain = |item| Message { to: device.to_owned(), markup: None, items: vec![item] };
            return items.into_iter().map(plain).collect();
        }
        chain(device, self.form, since, until, items)
    }

    pub fn send_list(&mut self, device: &str, until: Stamp, items: Vec<Item>) -> Vec<Message> {
        self.holds = Some(until);
        let mut messages = chain(device, self.form, None, until, items);
        if self.updates != Updates::Diffs {
            self.updates = Updates::FullLists;
            if let [_, .., Message { markup: Some(last), .. }] = &mut messages[..] {
                // It will keep the last part alone, which must not pass for the whole.
                last.until = until.partial(0);
                self.updates = Updates::PlainItems;
            }
        }
        messages
    }
}
