//! One room's history and listeners, and every decision about what a device is sent.

use std::collections::HashSet;

use super::history::{Continuity, Gap, History, Page};
use super::history_pages::{HistoryPages, Write};
use super::listener::{Listener, Listeners};
use super::message::{Kind, Markup, Message};
use super::request::Request;
use super::room::{Affiliation, Item, Room, bare};
use super::settings::Settings;
use super::version::{Mint, Stamp};
use super::view::{Observer, View};

/// One change can make every listener due the full list. A round walks about this many entries,
/// and leaves the other listeners to the next, so that the server does not stall.
const ENTRIES_PER_ROUND: usize = 10_000;

#[derive(Debug)]
pub struct Ledger {
    history: History,
    listeners: Listeners,
    mint: Mint,
    pages: HistoryPages,
    round: u64,
}

/// What a device is sent before the presences of its join.
#[derive(Debug)]
pub struct Answer {
    /// Whether the `forbidden` error goes first.
    pub forbidden: bool,
    pub kind: Kind,
    pub messages: Vec<Message>,
}

#[derive(Debug, Default)]
pub struct Round {
    pub messages: Vec<Message>,
    /// Some listeners still wait for their list.
    pub is_unfinished: bool,
}

/// A stanza in which Prosody itself tells a device of an affiliation.
#[derive(Debug)]
pub struct Announcement<'a> {
    pub carrier: Carrier,
    /// Absent where the room hides it from this device.
    pub address: Option<&'a str>,
    pub affiliation: Affiliation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carrier {
    Message,
    Presence,
    UnavailablePresence,
}

/// What becomes of an [`Announcement`].
#[derive(Debug, PartialEq, Eq)]
pub enum Relay {
    Unchanged,
    Marked(Markup),
    Withheld,
}

/// What a listener lacks.
enum Due {
    Nothing,
    Diff(Vec<Item>),
    List { view: View, is_past_forbidden: bool },
    Forbidden,
}

impl Ledger {
    pub fn new(mut mint: Mint, room: &impl Room) -> Self {
        let history = History::new(&mut mint, room);
        Self { history, listeners: Listeners::default(), mint, pages: HistoryPages::default(), round: 0 }
    }

    /// Goes on from a room's record and the pages before it, newest first. [`Ledger::reconcile`] must follow.
    pub fn resume(mint: Mint, recent: History, pages: Vec<Page>, settings: &Settings) -> Self {
        let (pages, mut history) = HistoryPages::open(recent, pages);
        history.trim(settings.history_size);
        Self { pages, history, listeners: Listeners::default(), mint, round: 0 }
    }

    /// Checks the history against the list, after any time in which changes were not recorded.
    pub fn reconcile(&mut self, room: &impl Room) -> Continuity {
        self.history.reconcile(&mut self.mint, room, |_, _| {})
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    /// `None` once storage is up to date.
    pub fn next_write(&self) -> Option<Write> {
        self.pages.next_write(&self.history)
    }

    pub fn mark_written(&mut self, write: &Write) {
        self.pages.mark_done(write);
    }

    pub fn listeners(&self) -> &Listeners {
        &self.listeners
    }

    pub fn set_listeners(&mut self, listeners: Listeners) {
        self.listeners = listeners;
    }

    pub fn devices(&self) -> impl Iterator<Item = &str> {
        self.listeners.0.keys().map(String::as_str)
    }

    pub fn is_listening(&self, device: &str) -> bool {
        self.listeners.0.contains_key(device)
    }

    pub fn forget(&mut self, device: &str) {
        self.listeners.0.remove(device);
    }

    /// Takes note of the room's configuration.
    pub fn observe(&mut self, room: &impl Room, settings: &Settings) {
        self.history.observe(&mut self.mint, room);
        self.history.trim(settings.history_size);
    }

    /// Records a change that the room is about to make.
    pub fn record(&mut self, room: &impl Room, address: &str, to: Affiliation, settings: &Settings) {
        self.history.observe(&mut self.mint, room);
        let from = room.listed(address);
        if from != to {
            self.history.record(&mut self.mint, address, from, to);
        }
        self.history.trim(settings.history_size);
    }

    /// Answers a request. The device listens from now on, even if it has no right to the list yet.
    pub fn join(&mut self, room: &impl Room, observer: &Observer, request: Request, settings: &Settings) -> Answer {
        self.observe(room, settings);
        let mut listener = Listener::new(request);
        let due = self.due(room, observer, &listener);
        let (forbidden, kind) = match due {
            Due::Nothing => (false, Kind::Current),
            Due::Diff(_) => (false, Kind::Diff),
            Due::List { is_past_forbidden, .. } => (is_past_forbidden, Kind::Full),
            Due::Forbidden => (true, Kind::Forbidden),
        };
        let messages = match due {
            Due::Nothing => listener.send_current(&observer.device),
            due => self.deliver(room, observer, &mut listener, due, &mut 0),
        };
        self.listeners.0.insert(observer.device.clone(), listener);
        Answer { forbidden, kind, messages }
    }

    /// The markup for the self-presence that ends a device's join.
    pub fn confirmation(&self, device: &str) -> Option<Markup> {
        self.listeners.0.get(device)?.confirmation()
    }

    /// Lets one of Prosody's stanzas carry a listener's step, if its item says exactly what is due.
    pub fn relay(&mut self, room: &impl Room, observer: &Observer, announcement: &Announcement) -> Relay {
        let (Some(listener), Some(view)) = (self.listeners.0.get(&observer.device), observer.view(room)) else {
            return Relay::Unchanged;
        };
        let Announcement { carrier, address, affiliation } = *announcement;
        if carrier == Carrier::Message && view.show(affiliation) != affiliation {
            // A client would add the item to its list, with or without markup.
            return Relay::Withheld;
        }
        let Due::Diff(items) = self.due(room, observer, listener) else {
            return Relay::Unchanged;
        };
        // Dino reads no unavailable presence. A message will repeat the step, and say it as the view does.
        let is_repeated = carrier == Carrier::UnavailablePresence;
        let is_step = matches!(&items[..], [item] if Some(&*item.address) == address.map(bare)
            && (item.affiliation == affiliation || is_repeated));
        let until = self.stamp(room, observer);
        let Some(markup) = listener.step(until).filter(|_| is_step) else {
            return Relay::Unchanged;
        };
        if !is_repeated && let Some(listener) = self.listeners.0.get_mut(&observer.device) {
            listener.holds = Some(until);
        }
        Relay::Marked(markup)
    }

    /// Sends each listener what it lacks, and forgets those that are not among `present`.
    pub fn catch_up(&mut self, room: &impl Room, present: &[Observer], settings: &Settings) -> Round {
        self.observe(room, settings);
        self.round += 1;
        let mut listeners = std::mem::take(&mut self.listeners.0);
        let devices: HashSet<&str> = present.iter().map(|observer| &*observer.device).collect();
        listeners.retain(|device, _| devices.contains(&**device));

        let mut queue: Vec<&Observer> = present.iter().collect();
        queue.sort_by_cached_key(|observer| listeners.get(&observer.device).map(|listener| listener.served));
        let (mut round, mut walked, version) = (Round::default(), 0, self.history.version());
        for observer in queue {
            let Some(listener) = listeners.get_mut(&observer.device) else { continue };
            match self.due(room, observer, listener) {
                Due::List { .. } if walked >= ENTRIES_PER_ROUND => {
                    listener.holds = None;
                    round.is_unfinished = true;
                }
                due => round.messages.extend(self.deliver(room, observer, listener, due, &mut walked)),
            }
        }
        self.listeners.0 = listeners;
        // A walk found the list changed, after some listeners were thought current.
        round.is_unfinished |= version != self.history.version();
        round
    }

    fn due(&self, room: &impl Room, observer: &Observer, listener: &Listener) -> Due {
        let Some(view) = observer.view(room) else { return Due::Forbidden };
        match listener.holds.map(|since| self.history.gap(since, observer, view, room)) {
            Some(Gap::Changes(items)) if items.is_empty() => Due::Nothing,
            Some(Gap::Changes(items)) if !listener.needs_full_lists() => Due::Diff(items),
            gap => Due::List { view, is_past_forbidden: gap == Some(Gap::Forbidden) },
        }
    }

    fn deliver(
        &mut self,
        room: &impl Room,
        observer: &Observer,
        listener: &mut Listener,
        due: Due,
        walked: &mut usize,
    ) -> Vec<Message> {
        match due {
            Due::Nothing => Vec::new(),
            Due::Forbidden => {
                listener.holds = None;
                Vec::new()
            }
            Due::Diff(items) => listener.send_diff(&observer.device, self.stamp(room, observer), items),
            Due::List { view, .. } => {
                let mut items = Vec::new();
                // The walk is paid for anyway, and finds what a module wrote to the list directly.
                self.history.reconcile(&mut self.mint, room, |address, affiliation| {
                    *walked += 1;
                    if view.show(affiliation) != Affiliation::None {
                        items.push(Item { address: address.to_owned(), affiliation });
                    }
                });
                listener.served = self.round;
                listener.send_list(&observer.device, self.stamp(room, observer), items)
            }
        }
    }

    fn stamp(&self, room: &impl Room, observer: &Observer) -> Stamp {
        Stamp { version: self.history.version(), grant: observer.grant(room) }
    }
}
