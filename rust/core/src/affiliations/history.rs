//! A room's recent changes, and the diffs that follow from them.

use std::collections::{HashSet, VecDeque};
use std::hash::Hasher;

use serde::{Deserialize, Serialize};
use siphasher::sip::SipHasher13;

use super::room::{Affiliation, Item, Room};
use super::version::{Mint, Stamp, Version};
use super::view::{Observer, View};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct History {
    /// Tells this room from earlier ones at its address. No user learns it, so it also keys the digest.
    id: Version,
    /// Of the list at the newest version. It shows whether the list has changed unobserved.
    #[serde(with = "super::stored::hex")]
    digest: u64,
    /// Whether the room is private at the newest version.
    private: bool,
    /// The version before the oldest entry.
    base: Version,
    entries: VecDeque<Entry>,
}

/// Some older entries of a history.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Page {
    base: Version,
    entries: Vec<Entry>,
}

impl Page {
    /// Its last version.
    pub fn name(&self) -> Version {
        self.entries.last().map_or(self.base, |Entry(version, _)| *version)
    }

    /// The name of the page before it.
    pub fn base(&self) -> Version {
        self.base
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Entry(Version, Event);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
enum Event {
    /// An address, and its affiliation before and after.
    Change(String, Affiliation, Affiliation),
    /// The room became private, or ceased to be. That changes views, and so needs a version too.
    Private(bool),
}

/// How a history was brought into line with its room's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Continuity {
    Unbroken,
    /// The last change was stored here, and a crash kept it from the room. Its version is void.
    RolledBack,
    /// The list changed unobserved. All earlier versions are void.
    Restarted,
}

/// What lies between an observer's version and the present.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Gap {
    /// One item for each address that changed.
    Changes(Vec<Item>),
    /// The version is unknown, or no diff would both be right and keep the past to itself.
    Unbridgeable,
    /// The observer had no right to the list at that version.
    Forbidden,
}

impl History {
    pub(super) fn new(mint: &mut Mint, room: &impl Room) -> Self {
        let id = mint.version();
        let digest = digest(id, room, |_, _| {});
        Self { id, digest, private: room.is_private(), base: mint.version(), entries: VecDeque::new() }
    }

    pub fn id(&self) -> Version {
        self.id
    }

    pub fn version(&self) -> Version {
        self.entries.back().map_or(self.base, |Entry(version, _)| *version)
    }

    /// How many changes are remembered.
    pub fn depth(&self) -> usize {
        self.entries.len()
    }

    /// The version before the oldest change that is remembered.
    pub fn base(&self) -> Version {
        self.base
    }

    /// All of them, for a version that is not remembered.
    pub(super) fn changes_since(&self, since: Version) -> usize {
        self.entries.iter().rev().take_while(|Entry(version, _)| *version != since).count()
    }

    /// The oldest `size` of the newest `recent` entries.
    pub(super) fn page(&self, recent: usize, size: usize) -> Page {
        let start = self.depth() - recent;
        let base = start.checked_sub(1).map_or(self.base, |before| self.entries[before].0);
        Page { base, entries: self.entries.range(start..start + size).cloned().collect() }
    }

    /// The same history, remembering only `count` changes.
    pub(super) fn newest(&self, count: usize) -> Self {
        let Page { base, entries } = self.page(count, count);
        Self { base, entries: entries.into(), ..*self }
    }

    pub(super) fn prepend(&mut self, page: Page) {
        self.base = page.base;
        page.entries.into_iter().rev().for_each(|entry| self.entries.push_front(entry));
    }

    /// Notes whether the room is private now. Call it before anything that depends on views.
    pub(super) fn observe(&mut self, mint: &mut Mint, room: &impl Room) {
        if self.private != room.is_private() {
            self.private = !self.private;
            self.entries.push_back(Entry(mint.version(), Event::Private(self.private)));
        }
    }

    pub(super) fn record(&mut self, mint: &mut Mint, address: &str, from: Affiliation, to: Affiliation) {
        self.digest = self.digest_after(address, from, to);
        self.entries.push_back(Entry(mint.version(), Event::Change(address.to_owned(), from, to)));
    }

    pub(super) fn trim(&mut self, size: usize) {
        let excess = self.entries.len().saturating_sub(size);
        if let Some(Entry(version, _)) = self.entries.drain(..excess).next_back() {
            self.base = version;
        }
    }

    /// Checks the history against the whole list, which it shows to `visit` on the way.
    pub(super) fn reconcile(
        &mut self,
        mint: &mut Mint,
        room: &impl Room,
        visit: impl FnMut(&str, Affiliation),
    ) -> Continuity {
        let actual = digest(self.id, room, visit);
        let continuity = match self.entries.back() {
            _ if self.digest == actual => Continuity::Unbroken,
            Some(Entry(_, Event::Change(address, from, to))) if self.digest_after(address, *to, *from) == actual => {
                // The address stays in diffs, as a client may have heard of the change without a version.
                let undone = Event::Change(address.clone(), *from, *from);
                self.entries.pop_back();
                self.entries.push_back(Entry(mint.version(), undone));
                Continuity::RolledBack
            }
            _ => {
                self.entries.clear();
                self.base = mint.version();
                Continuity::Restarted
            }
        };
        self.digest = actual;
        continuity
    }

    /// Walks back to `since`, following the observer's rights. Takes time in proportion to the walk.
    pub(super) fn gap(&self, since: Stamp, observer: &Observer, view: View, room: &impl Room) -> Gap {
        let newer = self.entries.iter().rev().take_while(|Entry(version, _)| *version != since.version);
        let is_known = since.version == self.base || newer.clone().count() < self.entries.len();
        if !is_known || since.grant != observer.grant(room) {
            return Gap::Unbridgeable;
        }

        let (mut affiliation, mut private) = (observer.affiliation, self.private);
        let mut was_shut_out = false;
        let mut seen = HashSet::new();
        let mut items = Vec::new();
        for Entry(_, event) in newer {
            match event {
                Event::Private(became) => private = !became,
                Event::Change(address, from, to) => {
                    // A change that was undone counts too: the client may have seen half of it in a presence.
                    if seen.insert(address) {
                        items.push(Item { address: address.clone(), affiliation: view.show(*to) });
                    }
                    if address == observer.account() && since.grant.is_none() {
                        affiliation = *from;
                    }
                }
            }
            was_shut_out |= View::of(affiliation, private).is_none();
        }
        items.reverse();

        match View::of(affiliation, private) {
            None => Gap::Forbidden,
            Some(then) if then != view || was_shut_out => Gap::Unbridgeable,
            Some(_) => Gap::Changes(items),
        }
    }

    fn digest_after(&self, address: &str, from: Affiliation, to: Affiliation) -> u64 {
        self.digest.wrapping_sub(hash(self.id, address, from)).wrapping_add(hash(self.id, address, to))
    }
}

/// A sum, so that order does not matter and one change updates it at once.
fn digest(key: Version, room: &impl Room, mut visit: impl FnMut(&str, Affiliation)) -> u64 {
    let mut sum = 0_u64;
    room.for_each(|address, affiliation| {
        sum = sum.wrapping_add(hash(key, address, affiliation));
        visit(address, affiliation);
    });
    sum
}

fn hash(key: Version, address: &str, affiliation: Affiliation) -> u64 {
    if affiliation == Affiliation::None {
        return 0;
    }
    let mut hasher = SipHasher13::new_with_keys(key.0, 0);
    for part in [affiliation.name(), " ", address] {
        hasher.write(part.as_bytes());
    }
    hasher.finish()
}
