//! A decision on many messages, carried out a few at a time so that the server goes on serving.

use std::collections::{BTreeSet, VecDeque};

use super::decision::Decision;
use super::error::QueueError;
use super::id::Id;
use super::queues::Queues;
use super::selection::{Selection, spell};
use crate::messages::Text;
use crate::msg;
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

/// How many reasons for leaving messages undecided a summary gives.
const SHOWN_FAILURES: usize = 3;

#[derive(Debug)]
pub struct Batch {
    pub decision: Decision,
    ahead: VecDeque<Id>,
    decided: Vec<Id>,
    /// Those that were named, or whose turn came, and that did not wait.
    gone: BTreeSet<Id>,
    failures: Vec<(Id, Text)>,
}

impl Batch {
    /// Fixes which messages are meant, so that none that comes later is. `session` is the moderator's, if one decides.
    pub fn new(queues: &Queues, room: &str, decision: Decision, session: Option<&str>) -> Result<Self, QueueError> {
        let newest = session.map_or(Id(Id::MAX), |session| queues.newest_told(room, session));
        let (spans, if_none) = match &decision.selection {
            Selection::One(id) => (vec![*id..=*id], QueueError::NotFound),
            Selection::Many(spans) => (spans.clone(), QueueError::NotFound),
            Selection::All if session.is_some() => (vec![Id(1)..=newest], QueueError::NothingSeen),
            Selection::All => (vec![Id(1)..=newest], QueueError::NotFound),
        };
        let waiting = queues.listed(room).map(|entry| entry.id);
        let ahead: VecDeque<_> = waiting.filter(|id| spans.iter().any(|span| span.contains(id))).collect();
        let named = spans.iter().filter(|span| span.start() == span.end()).map(|span| *span.start());
        let gone = named.filter(|&id| queues.get(room, id).is_err()).collect();
        if ahead.is_empty() {
            return Err(if_none);
        }
        Ok(Self { decision, ahead, decided: Vec::new(), gone, failures: Vec::new() })
    }

    /// The messages to decide now. The fate of each must be [recorded](Self::record).
    pub fn next_step(&mut self, queues: &Queues, room: &str) -> Vec<Id> {
        let mut step = Vec::new();
        while step.len() < self.decision.step_size()
            && let Some(id) = self.ahead.pop_front()
        {
            match queues.get(room, id) {
                Ok(_) => step.push(id),
                Err(_) => _ = self.gone.insert(id),
            }
        }
        step
    }

    pub fn record(&mut self, id: Id, failure: Option<Text>) {
        match failure {
            Some(failure) => self.failures.push((id, failure)),
            None => self.decided.push(id),
        }
    }

    pub fn is_done(&self) -> bool {
        self.ahead.is_empty()
    }

    pub fn decided(&self) -> &[Id] {
        &self.decided
    }

    pub fn summary(&self) -> Text {
        let outcome = || Text::verbatim(self.decision.outcome().name());
        let decided =
            msg!("batch-decided", count = self.decided.len(), ids = spell(&self.decided), outcome = outcome());
        let gone = Vec::from_iter(self.gone.iter().copied());
        let gone = (!gone.is_empty()).then(|| msg!("batch-gone", ids = spell(&gone)));
        let (explained, others) = self.failures.split_at(SHOWN_FAILURES.min(self.failures.len()));
        let explain = |(id, why): &(Id, Text)| msg!("batch-failed", id = id.0, why = why.clone(), outcome = outcome());
        let others: Vec<_> = others.iter().map(|(id, _)| *id).collect();
        let others = (!others.is_empty()).then(|| msg!("batch-failed-too", ids = spell(&others), outcome = outcome()));
        decided.and(gone.into_iter().chain(explained.iter().map(explain)).chain(others))
    }

    /// The answer to a bot.
    pub fn result(&self) -> Xml {
        let decided = Xml::saying("decided", &self.summary()).with("xmlns", ns::GUARD);
        decided.with("count", self.decided.len()).with("failed", self.failures.len())
    }
}
