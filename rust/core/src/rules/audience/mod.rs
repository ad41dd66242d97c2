//! Who is shown in a big room.
//!
//! A guest who joins a room above its threshold is *hidden*: the others get no presence of that account until it
//! speaks. An account is hidden or shown with all its nicknames, and once shown it stays so until it leaves.
//! A [`ShortList`] keeps those who have not spoken lately from later joiners.

mod broadcast;
mod short_list;
pub mod stored;
#[cfg(test)]
mod tests;
mod threshold;

pub use broadcast::{BroadcastOptions, max_backlog, round_interval};
pub use short_list::ShortList;
pub use threshold::Threshold;

use std::collections::{BTreeMap, BTreeSet};

use crate::base::key::{RoomKey, SenderKey};
use crate::checkpoint::reading::Kind;
use crate::checkpoint::rule::{Attempt, Rule};
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::config::options::{Reader, parse};
use crate::config::setting::{RoomData, Setting};
use crate::xmpp::muc::{Affiliation, Role};
use crate::xmpp::route::Route;

pub const MODULE: &str = "muc_audience";

/// Showing one person costs a stanza for each occupant. A step sends about this many, so that the server does not stall.
const STANZAS_PER_STEP: usize = 1000;

/// An account is shown with all its nicknames at once, so with many it could save up a flood.
const MAX_HIDDEN_NICKS: usize = 3;
/// One that a shield keeps hidden with more than those gets none past this.
const MAX_NICKS_UNDER_SHIELD: usize = 8;

const MAX_LISTED_SPEAKERS: usize = 1000;

/// What the rules need to know of a room.
#[derive(Clone, Copy)]
pub struct RoomView<'a> {
    pub key: RoomKey,
    pub data: &'a dyn RoomData,
    /// Encryption depends on the list of occupants in a room that is members-only or shows real addresses to all.
    pub must_show_everyone: bool,
    /// Whether its shield is up, or has a wave still to be swept. Newcomers are then hidden at any size.
    pub is_raided: bool,
}

#[derive(Default)]
pub struct Audience {
    threshold: Threshold,
    /// The addresses in the room of each hidden account. No set is empty.
    hidden: BTreeMap<SenderKey, BTreeSet<String>>,
    /// How many such addresses each room has, if any.
    counts: BTreeMap<RoomKey, usize>,
    /// The length of a short list. With 0 there are none.
    listed_speakers: usize,
    pub short_lists: BTreeMap<RoomKey, ShortList>,
}

/// Whether someone of this rank can be hidden.
pub fn is_guest(affiliation: Affiliation, role: Role) -> bool {
    affiliation == Affiliation::None && role != Role::Moderator
}

/// How many nicknames one step shows in a room of this size.
pub fn step_size(occupants: usize) -> usize {
    (STANZAS_PER_STEP / occupants.max(1)).max(1)
}

impl Audience {
    /// `None` where nobody is to be hidden.
    pub fn threshold(&self, room: RoomView) -> Option<usize> {
        self.threshold.of(room.data).filter(|_| !room.must_show_everyone)
    }

    pub fn may_hide(&self, room: RoomView) -> bool {
        self.threshold(room).is_some() || (room.is_raided && !room.must_show_everyone)
    }

    /// Whether a guest who is not in the room yet joins it hidden.
    pub fn is_crowded(&self, room: RoomView, shown: usize) -> bool {
        self.threshold(room).is_some_and(|threshold| shown + self.count(room.key) >= threshold)
    }

    /// Whether the account can stay hidden with this nickname too.
    pub fn can_hide(&self, account: SenderKey, nick: &str) -> bool {
        self.nicks_of(account).is_none_or(|nicks| nicks.len() < MAX_HIDDEN_NICKS || nicks.contains(nick))
    }

    pub fn hide(&mut self, account: SenderKey, nick: &str) {
        if self.hidden.entry(account).or_default().insert(nick.to_owned()) {
            *self.counts.entry(account.room).or_default() += 1;
        }
    }

    /// For a nickname that the account has given up.
    pub fn vacate(&mut self, account: SenderKey, nick: &str) {
        if let Some(list) = self.short_lists.get_mut(&account.room) {
            list.remove(nick);
        }
        for kept in self.reveal(account).iter().filter(|kept| *kept != nick) {
            self.hide(account, kept);
        }
    }

    /// Returns the nicknames that must now be announced.
    pub fn reveal(&mut self, account: SenderKey) -> BTreeSet<String> {
        let nicks = self.hidden.remove(&account).unwrap_or_default();
        match self.count(account.room) - nicks.len() {
            0 => self.counts.remove(&account.room),
            left => self.counts.insert(account.room, left),
        };
        nicks
    }

    /// For someone whose message or presence goes to everyone.
    pub fn note_heard(&mut self, room: RoomView, nick: &str, (affiliation, role): (Affiliation, Role), shown: usize) {
        if is_guest(affiliation, role) && self.keeps_list_short(room, shown) {
            self.short_lists.entry(room.key).or_default().list(nick, self.listed_speakers);
        } else if let Some(list) = self.short_lists.get_mut(&room.key) {
            list.remove(nick);
        }
    }

    /// Shows the next few, if the room has no more cause to hide anyone. Returns the nicknames to announce.
    pub fn step(&mut self, room: RoomView, shown: usize) -> Vec<String> {
        let (mut nicks, size) = (Vec::new(), step_size(shown + self.count(room.key)));
        if !self.keeps_list_short(room, shown)
            && let Some(mut list) = self.short_lists.remove(&room.key)
        {
            nicks.extend(list.left_out().take(size).map(str::to_owned));
            nicks.iter().for_each(|nick| list.remove(nick));
            if list.left_out().next().is_some() {
                self.short_lists.insert(room.key, list);
            }
        }
        let goes_on_hiding = self.is_large(room, shown) || (room.is_raided && self.may_hide(room));
        while !goes_on_hiding
            && nicks.len() < size
            && let Some((&account, _)) = self.hidden.range(room.key.senders()).next()
        {
            nicks.extend(self.reveal(account));
        }
        nicks
    }

    /// `None` unless the account is hidden.
    pub fn nicks_of(&self, account: SenderKey) -> Option<&BTreeSet<String>> {
        self.hidden.get(&account)
    }

    pub fn nicks_in(&self, room: RoomKey) -> impl Iterator<Item = &str> {
        self.hidden.range(room.senders()).flat_map(|(_, nicks)| nicks).map(String::as_str)
    }

    pub fn count(&self, room: RoomKey) -> usize {
        self.counts.get(&room).copied().unwrap_or(0)
    }

    /// A room that shrinks goes on hiding down to half its threshold, so that one near it does not flap.
    fn is_large(&self, room: RoomView, shown: usize) -> bool {
        self.threshold(room).is_some_and(|threshold| shown + self.count(room.key) > threshold / 2)
    }

    fn keeps_list_short(&self, room: RoomView, shown: usize) -> bool {
        self.listed_speakers > 0 && self.is_large(room, shown)
    }
}

impl Rule for Audience {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        self.threshold = Threshold::read(options);
        self.listed_speakers = options.read("muc_audience_listed_speakers", 0, parse::count(0..=MAX_LISTED_SPEAKERS));
        false
    }

    fn unload(&mut self) {
        *self = Self::default();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&self.threshold]
    }

    /// Clients send chat states and markers unasked, so these neither reach anyone nor count as speaking.
    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let is_message = matches!(attempt.reading.route, Route::RoomMessage | Route::PrivateMessage);
        if is_message && attempt.reading.content.kind <= Kind::Signal && self.hidden.contains_key(&attempt.sender) {
            return Verdict::Drop;
        }
        let has_too_many = || self.nicks_of(attempt.sender).is_some_and(|nicks| nicks.len() >= MAX_NICKS_UNDER_SHIELD);
        if attempt.takes_new_nick() && has_too_many() {
            return Verdict::Refuse(Refusal::further_nickname());
        }
        Verdict::Pass
    }

    fn forget(&mut self, room: RoomKey) {
        self.short_lists.remove(&room);
        if self.counts.remove(&room).is_some() {
            self.hidden.retain(|account, _| account.room != room);
        }
    }

    fn entries(&self) -> usize {
        self.hidden.len() + self.short_lists.values().map(ShortList::entries).sum::<usize>()
    }
}
