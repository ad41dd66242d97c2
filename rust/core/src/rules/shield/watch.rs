//! What the shield knows of one room's last minutes.

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use super::evidence::{Mark, WINDOW};
use crate::base::key::{AccountKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::people::Entry;
use crate::checkpoint::regulars::Speaker;

/// Enough to tell whether a wave is most of a room's newcomers.
const MAX_SPEAKERS: usize = 128;
/// Past these, a raid's further accounts are stopped but not listed, and its further texts are not folded.
const MAX_SUSPECTS: usize = 5000;
const MAX_FOLDS: usize = 2000;

/// This many newcomers sanctioned within [`SANCTIONS_WINDOW`] are a raid.
const SANCTIONS: usize = 3;
const SANCTIONS_WINDOW: Duration = Duration::from_secs(2 * 60);

/// How long after the shield falls moderators can still sweep.
const SUSPICION_LASTS: Duration = Duration::from_secs(60 * 60);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trigger {
    Setting,
    Wave(Mark),
    Sanctions,
}

/// A shield that is up.
pub struct Alarm {
    pub cause: Trigger,
    pub since: Instant,
    pub last_evidence: Instant,
    pub is_announced: bool,
    /// The speakers who were no regulars yet when it rose.
    pub set_aside: BTreeMap<AccountKey, Entry<Speaker>>,
    /// The held message that stands for each text.
    pub folds: BTreeMap<Mark, u64>,
    pub held: usize,
    pub stopped: usize,
}

impl Alarm {
    pub fn new(cause: Trigger, set_aside: BTreeMap<AccountKey, Entry<Speaker>>, now: Instant) -> Self {
        let folds = BTreeMap::new();
        Self { cause, since: now, last_evidence: now, is_announced: false, set_aside, folds, held: 0, stopped: 0 }
    }

    pub fn fold_into(&mut self, mark: Mark, id: u64) {
        if self.folds.len() < MAX_FOLDS {
            self.folds.insert(mark, id);
        }
    }
}

/// A newcomer's latest message.
pub struct Utterance {
    pub key: AccountKey,
    pub account: String,
    pub at: Instant,
    pub text: Mark,
    /// Of the wave that it was part of.
    pub wave: Option<Mark>,
}

impl Utterance {
    /// Its copies have one of these.
    pub fn marks(&self) -> impl Iterator<Item = Mark> + use<> {
        [self.text].into_iter().chain(self.wave)
    }
}

#[derive(Default)]
pub struct Watch {
    pub address: String,
    pub alarm: Option<Alarm>,
    /// Each newcomer's latest, oldest first.
    utterances: VecDeque<Utterance>,
    /// The accounts of the waves, each with its address until it is banned.
    suspects: BTreeMap<AccountKey, Option<String>>,
    pub suspected_at: Instant,
    sanctions: VecDeque<(AccountKey, Instant)>,
}

impl Watch {
    pub fn of(address: &str) -> Self {
        Self { address: address.to_owned(), ..Self::default() }
    }

    pub fn hear(&mut self, utterance: Utterance) {
        self.utterances.retain(|other| other.key != utterance.key && utterance.at.since(other.at) < WINDOW);
        if self.utterances.len() == MAX_SPEAKERS {
            self.utterances.pop_front();
        }
        self.utterances.push_back(utterance);
    }

    pub fn latest(&self, account: AccountKey) -> Option<&Utterance> {
        self.utterances.iter().rfind(|utterance| utterance.key == account)
    }

    /// Whether a wave is at least half of the newcomers who speak here. If it is not, shutting newcomers out would
    /// harm more people than it stops.
    pub fn is_overrun_by(&self, wave: &[SenderKey]) -> bool {
        let is_raiding =
            |utterance: &&Utterance| utterance.wave.is_some() || wave.iter().any(|who| who.account == utterance.key);
        self.utterances.iter().filter(is_raiding).count() * 2 >= self.utterances.len()
    }

    /// Suspects those of a wave who have spoken here. Returns those whom it did not suspect before.
    pub fn suspect(&mut self, wave: &[SenderKey], now: Instant) -> Vec<AccountKey> {
        if !self.has_suspects(now) {
            self.suspects.clear();
        }
        self.suspected_at = now;
        let mut new = Vec::new();
        for who in wave {
            if !self.is_suspect(who.account)
                && self.suspects.len() < MAX_SUSPECTS
                && let Some(utterance) = self.latest(who.account)
            {
                self.suspects.insert(who.account, Some(utterance.account.clone()));
                new.push(who.account);
            }
        }
        new
    }

    pub fn is_suspect(&self, account: AccountKey) -> bool {
        self.suspects.contains_key(&account)
    }

    pub fn suspects(&self, now: Instant) -> impl Iterator<Item = &str> {
        let is_current = self.has_suspects(now);
        self.suspects.values().flatten().map(String::as_str).take_while(move |_| is_current)
    }

    pub fn note_ban(&mut self, account: AccountKey) {
        self.suspects.entry(account).and_modify(|address| *address = None);
    }

    pub fn acquit(&mut self, account: AccountKey) {
        self.suspects.remove(&account);
    }

    /// Returns whether moderators have now sanctioned several.
    pub fn note_sanction(&mut self, account: AccountKey, now: Instant) -> bool {
        self.sanctions.retain(|&(other, at)| other != account && now.since(at) < SANCTIONS_WINDOW);
        self.sanctions.push_front((account, now));
        self.sanctions.truncate(SANCTIONS);
        self.sanctions.len() == SANCTIONS
    }

    pub fn is_over(&self, now: Instant) -> bool {
        self.alarm.is_none()
            && !self.has_suspects(now)
            && self.utterances.back().is_none_or(|utterance| now.since(utterance.at) >= WINDOW)
            && self.sanctions.front().is_none_or(|&(_, at)| now.since(at) >= SANCTIONS_WINDOW)
    }

    fn has_suspects(&self, now: Instant) -> bool {
        !self.suspects.is_empty() && (self.alarm.is_some() || now.since(self.suspected_at) < SUSPICION_LASTS)
    }
}
