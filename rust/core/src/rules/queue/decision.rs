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
}

impl Decision {
    /// To accept with the reason "anyway" is to insist.
    pub fn new(selection: Selection, accept: bool, reason: &str) -> Self {
        let mut reason = short_line(reason, MAX_REASON_CHARS);
        let anyway = reason.take_if(|reason| accept && reason.trim_end_matches('.').eq_ignore_ascii_case("anyway"));
        Self { selection, accept, insists: anyway.is_some(), reason }
    }

    pub fn outcome(&self) -> Outcome {
        if self.accept { Outcome::Accepted } else { Outcome::Rejected }
    }
}
