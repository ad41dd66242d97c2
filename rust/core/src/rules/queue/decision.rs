//! What a moderator has decided about held messages.

use super::entry::Outcome;
use super::selection::Selection;
use crate::base::text::short_line;

const MAX_REASON_CHARS: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decision {
    pub selection: Selection,
    pub accept: bool,
    /// Whether to accept also what may be a repeat, or needs another nickname.
    pub insists: bool,
    pub reason: Option<String>,
    /// Whether it is about texts, and so also about their copies.
    pub includes_copies: bool,
}

impl Decision {
    /// To accept with the reason "anyway" is to insist.
    pub fn new(selection: Selection, accept: bool, reason: &str) -> Self {
        let mut reason = short_line(reason, MAX_REASON_CHARS);
        let anyway = reason.take_if(|reason| accept && reason.trim_end_matches('.').eq_ignore_ascii_case("anyway"));
        Self { selection, accept, insists: anyway.is_some(), reason, includes_copies: true }
    }

    /// How many messages are decided at a time. Each acceptance is a broadcast to the whole room.
    pub fn step_size(&self) -> usize {
        if self.accept { 1 } else { 20 }
    }

    pub fn outcome(&self) -> Outcome {
        if self.accept { Outcome::Accepted } else { Outcome::Rejected }
    }
}
