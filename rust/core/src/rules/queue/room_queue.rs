//! What waits in one room, and which of its messages stand for [copies].

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use super::briefing::Briefing;
use super::copies;
use super::entry::{Entry, ErrorCause};
use super::id::Id;
use super::settings::{Settings, Usage};

#[derive(Debug, Default)]
pub struct RoomQueue {
    pub(super) entries: BTreeMap<Id, Entry>,
    pub(super) usage: Usage,
    pub(super) unattended_since: Option<Duration>,
    pub(super) briefing: Briefing,
    /// Whether a copy may wait behind a message that is gone.
    pub(super) has_lost_original: bool,
    /// The messages whose copies are being decided.
    claimed: BTreeSet<Id>,
    /// Those that were accepted. The copies that they leave behind must each be read.
    accepted: BTreeSet<Id>,
}

impl RoomQueue {
    /// The copies that share a decision on this message. [`release`](Self::release) must follow.
    pub fn claim_copies(&mut self, id: Id, accepts: bool, is_silenced: impl Fn(&str) -> bool) -> Vec<Id> {
        let Some(original) = self.entries.get(&id).filter(|entry| entry.held.copies > 0) else { return Vec::new() };
        let shares = |copy: &&Entry| {
            !accepts || (copies::is_same(&original.held, &copy.held) && !is_silenced(copy.held.account()))
        };
        let shared = self.copies_of(id).filter(shares).map(|copy| copy.id).collect();
        self.claimed.insert(id);
        self.accepted.extend(accepts.then_some(id));
        shared
    }

    pub fn release(&mut self, id: Id) {
        self.has_lost_original |= self.claimed.remove(&id);
    }

    /// Finds a place for each copy whose original is gone. Returns those that are now listed, and whether people learn
    /// of each only from a digest.
    pub(super) fn refold(&mut self, date: Duration) -> Vec<(Id, bool)> {
        let is_lost = |id: &Id| !self.entries.contains_key(id) && !self.claimed.contains(id);
        let copies =
            self.entries.values().filter_map(|entry| Some((entry.id, entry.held.copy_of.map(Id).filter(is_lost)?)));
        let mut listed = Vec::new();
        for (id, lost) in Vec::from_iter(copies) {
            let mut entry = self.entries.remove(&id).expect("it was just found");
            entry.held.copy_of =
                copies::original(&self.entries, &entry.held, self.accepted.contains(&lost)).map(|id| id.0);
            listed.extend(entry.held.copy_of.is_none().then(|| (id, self.briefing.defers_earlier(id, date))));
            self.insert(entry);
        }
        self.accepted.retain(|id| self.claimed.contains(id));
        self.has_lost_original = false;
        listed
    }

    pub(super) fn insert(&mut self, mut entry: Entry) {
        match entry.held.copy_of.map(Id) {
            Some(id) => {
                self.has_lost_original |= !self.entries.contains_key(&id);
                self.count_copies(id, 1);
            }
            // Storage lists the messages in any order.
            None if self.has_lost_original => entry.held.copies = self.copies_of(entry.id).count() as u32,
            None => {}
        }
        self.entries.insert(entry.id, entry);
    }

    pub(super) fn remove(&mut self, id: Id) -> Option<Entry> {
        let entry = self.entries.remove(&id)?;
        entry.held.copy_of.into_iter().for_each(|original| self.count_copies(Id(original), -1));
        self.has_lost_original |= entry.held.copies > 0;
        Some(entry)
    }

    pub(super) fn count_copies(&mut self, id: Id, change: i32) {
        if let Some(entry) = self.entries.get_mut(&id) {
            entry.held.copies = entry.held.copies.saturating_add_signed(change);
            self.briefing.recount(id);
        }
    }

    /// Whether time has run out for `entry`.
    pub(super) fn timeout(&self, entry: &Entry, settings: &Settings, now: Duration) -> Option<ErrorCause> {
        let is_abandoned = self.unattended_since.is_some_and(|since| now.saturating_sub(since) >= settings.grace);
        let expiry = if entry.held.waits_long { settings.long_expiry.max(settings.expiry) } else { settings.expiry };
        if is_abandoned && !entry.held.waits_unattended {
            Some(ErrorCause::Unattended)
        } else {
            (now.saturating_sub(entry.held.time()) >= expiry).then_some(ErrorCause::Expired)
        }
    }

    /// A text that is posted a second time was no padding of another, and its first copy belongs with it.
    pub(super) fn adopt_copies(&mut self, original: &mut Entry) {
        let is_its = |copy: &&mut Entry| {
            copy.held.copy_of.is_some_and(|id| id != original.id.0 && !self.claimed.contains(&Id(id)))
                && copy.held.wording.has_letters_of(&original.held.wording)
                && copies::is_same(&original.held, &copy.held)
        };
        let left: Vec<_> =
            self.entries.values_mut().filter(is_its).filter_map(|it| it.held.copy_of.replace(original.id.0)).collect();
        original.held.copies += left.len() as u32;
        left.into_iter().for_each(|id| self.count_copies(Id(id), -1));
    }

    pub(super) fn copies_of(&self, id: Id) -> impl Iterator<Item = &Entry> {
        self.entries.values().filter(move |entry| entry.held.copy_of == Some(id.0))
    }
}
