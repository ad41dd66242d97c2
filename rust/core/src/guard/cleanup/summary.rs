//! What the shell and the log say of an account that was forgotten.

use std::collections::BTreeMap;

use crate::base::text::one_line;
use crate::checkpoint::forgetting::Traces;
use crate::xmpp::muc::Affiliation;

const MAX_NAMED_ROOMS: usize = 20;

#[derive(Debug, Default)]
pub struct Summary {
    pub notes: Traces,
    pub held: usize,
    /// Some of the rooms whose list still gives it a rank.
    pub(super) ranks: BTreeMap<String, Affiliation>,
    pub(super) has_more_ranks: bool,
    /// Records that may name it, and were left.
    pub damaged: usize,
    pub failures: usize,
    pub tries_again: bool,
}

impl Summary {
    pub(super) fn note_affiliation(&mut self, room: &str, affiliation: Affiliation) {
        match affiliation {
            Affiliation::Outcast | Affiliation::None => {}
            _ if self.ranks.len() == MAX_NAMED_ROOMS => self.has_more_ranks = true,
            _ => _ = self.ranks.insert(room.to_owned(), affiliation),
        }
    }

    pub fn is_complete(&self) -> bool {
        self.damaged + self.failures == 0
    }

    /// A line for the log, if the operator has something to do. Any other would only keep the address for longer.
    pub fn warning(&self, account: &str) -> Option<String> {
        (!self.is_complete() || !self.ranks.is_empty())
            .then(|| format!("Forgetting {}: {}", one_line(account), self.describe()))
    }

    pub fn describe(&self) -> String {
        let Self { notes: Traces { erased, kept }, held, damaged, failures, .. } = self;
        let mut text =
            format!("Notes erased: {erased}. Held messages erased: {held}. Sanctions and open reports kept: {kept}.");
        if !self.ranks.is_empty() {
            let ranks =
                Vec::from_iter(self.ranks.iter().map(|(room, it)| format!("{} of {}", it.name(), one_line(room))));
            let more = if self.has_more_ranks { ", and more" } else { "" };
            text += &format!(" Prosody still lists it as {}{more}.", ranks.join(", "));
        }
        if *damaged > 0 {
            text += &format!(" Damaged or newer records, which are left as they are and named in the log: {damaged}.");
        }
        if *failures > 0 {
            let next = if self.tries_again { "It will be tried again" } else { "Mend that, and run guard forget" };
            text += &format!(" Failures of storage: {failures}. {next}.");
        }
        text
    }
}

pub(super) fn too_many(account: &str) -> String {
    format!("Too many accounts wait to be forgotten. Run guard forget for {} later.", one_line(account))
}
