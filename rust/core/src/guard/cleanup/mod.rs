//! Takes out of storage what must not stay there: forgotten accounts, expired notes, and the records of rooms that are
//! gone. A *pass* shows the core each record in turn, and loads only the rooms that it is told to.

mod summary;
#[cfg(test)]
mod tests;

pub use summary::Summary;

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Guard;
use crate::affiliations::stored::listed_devices;
use crate::base::format::StoredError;
use crate::base::key::{AccountKey, RoomKey, SenderKey};
use crate::base::time::{DAY, Instant};
use crate::checkpoint::forgetting::{Forgotten, OnForgetting};
use crate::checkpoint::handles::Handles;
use crate::checkpoint::people::{Memory, Saves, Stored, Topic};
use crate::config::options::{Reader, parse};
use crate::config::setting::RoomData;
use crate::rules::audience::stored::listed_sessions;
use crate::rules::queue::{Entry, Record, parse_record};
use crate::rules::voice;
use crate::xmpp::address::bare;
use crate::xmpp::muc::Affiliation;

const INTERVAL: Duration = DAY;
/// Each of them is compared with every note of some topics, and one room must not take long.
const ACCOUNTS_OF_A_PASS: usize = 250;

/// A record may never be readable again, and until the last attempt the name's next holder loses their notes too.
const ATTEMPTS: u8 = 6;
const RETRY_DELAY: Duration = Duration::from_secs(10 * 60);
const LONGEST_WAIT: Duration = DAY.saturating_mul(90);

/// Anyone who can register can delete an account. So passes may run for one part of the time in this many, beyond a
/// first [`BURST`].
const TIME_SHARE: u32 = 10;
const BURST: Duration = Duration::from_secs(30);

/// The component's note that an account is yet to be forgotten, so that a restart cuts nothing short.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Waiting {
    /// The passes in which storage has failed.
    failures: u8,
}

impl Topic for Waiting {
    const NAME: &str = "accounts_to_forget";
    const CAPACITY: usize = 10_000;
    const DISPLACES: bool = false;
    const IS_OF_SPEAKERS: bool = false;
    /// Until its pass has ended.
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Keep;
}

/// What Prosody has of a room, in memory or in storage.
pub enum Found<'a> {
    Exists {
        secret: Option<String>,
        /// Its data in storage, and in memory.
        data: Vec<&'a dyn RoomData>,
        listed: &'a dyn Fn(&str) -> Affiliation,
    },
    /// Storage has said that it has no such room, or only the mark that it was destroyed.
    Gone,
    Unreadable,
}

/// What follows when an account is to be forgotten.
#[derive(Debug, PartialEq, Eq)]
pub struct Begun {
    /// Each should get [`Event::Forgotten`](crate::checkpoint::event::Event::Forgotten).
    pub rooms: BTreeSet<String>,
    /// Whether the notes of [`Waiting`] should be saved at once.
    pub saves: bool,
}

/// What becomes of a record of the queue.
#[derive(Debug, PartialEq, Eq)]
pub enum HeldRecord {
    Stays,
    Goes,
    /// If the room at this address is gone.
    GoesWith(String),
}

#[derive(Default)]
struct Pass {
    began: Instant,
    /// Each with its handle in the room that the pass has come to.
    accounts: BTreeMap<String, Option<String>>,
    is_room_gone: bool,
    damaged: usize,
    failures: usize,
}

#[derive(Default)]
pub(super) struct Cleanup {
    stores_no_speakers: bool,
    component: Option<RoomKey>,
    waiting: Memory<Waiting>,
    saves: Saves,
    /// Of those who wait.
    summaries: BTreeMap<String, Summary>,
    /// `None` for at once.
    due_at: Option<Instant>,
    /// Until when the passes so far have used their share of the time.
    used_until: Instant,
    is_hurried: bool,
    pass: Option<Pass>,
}

impl Cleanup {
    pub fn configure(&mut self, options: &mut Reader) {
        let stores_speakers = options.read("muc_guard_remember_speakers", true, parse::flag);
        if !std::mem::replace(&mut self.stores_no_speakers, !stores_speakers) && !stores_speakers {
            self.due_at = None;
        }
    }

    fn accounts(&self, date: Duration) -> impl Iterator<Item = (&str, Waiting)> {
        let entries = self.component.into_iter().flat_map(move |component| self.waiting.all(component, date));
        entries.map(|entry| (entry.account.as_str(), entry.note))
    }
}

impl Guard {
    /// The stored side of any topic that this release knows.
    pub fn memory(&mut self, topic: &str) -> Option<&mut dyn Stored> {
        let Cleanup { waiting, stores_no_speakers, .. } = &mut self.cleanup;
        let memory = self.rules.memories().chain([waiting as _]).find(|memory| memory.topic() == topic)?;
        // Here, as a rule that is unloaded starts with new memories.
        memory.store_speakers(!*stores_no_speakers);
        Some(memory)
    }

    /// Takes in a record, without what the next holder of a forgotten name could inherit before the pass comes to it.
    pub fn read_notes(
        &mut self,
        topic: &str,
        room: RoomKey,
        json: Option<&[u8]>,
        date: Duration,
    ) -> Result<(), StoredError> {
        let waiting = json.into_iter().flat_map(|_| self.cleanup.accounts(date));
        let accounts = Vec::from_iter(waiting.map(|(account, _)| account.to_owned()));
        let memory = self.memory(topic).expect("only known topics are read");
        memory.read(room, json)?;
        let counts = Vec::from_iter(accounts.into_iter().map(|it| (memory.remove_own(Some(room), &it), it)));
        for (count, account) in counts.into_iter().filter(|(count, _)| *count > 0) {
            self.cleanup.summaries.entry(account).or_default().notes.erased += count;
        }
        if topic == Waiting::NAME && json.is_some() {
            (self.cleanup.component, self.cleanup.due_at) = (Some(room), None);
        }
        Ok(())
    }

    /// Takes an account's own notes out of memory, and has the next pass do the rest. If too many wait for that, it
    /// returns a line for the log.
    pub fn forget_account(
        &mut self,
        component: &str,
        account: &str,
        now: Instant,
        date: Duration,
    ) -> Result<Begun, String> {
        let erased: usize = self.rules.memories().map(|memory| memory.remove_own(None, account)).sum();
        self.rules.nicknames.note_deleted(AccountKey::of(account.as_bytes()), now);
        let cleanup = &mut self.cleanup;
        let key = *cleanup.component.insert(RoomKey::of(component.as_bytes()));
        if !cleanup.waiting.put(key, account.as_bytes(), Waiting::default(), date + LONGEST_WAIT, date) {
            return Err(summary::too_many(account));
        }
        // The pass that is under way has rooms behind it.
        cleanup.pass.iter_mut().for_each(|pass| _ = pass.accounts.remove(account));
        cleanup.due_at = None;
        let rooms = Vec::from_iter(self.rules.queue.queues.rooms_of(account));
        let summary = cleanup.summaries.entry(account.to_owned()).or_default();
        summary.notes.erased += erased;
        summary.held += rooms.len();
        let saves = cleanup.saves.save(Waiting::NAME, component, now).is_some();
        Ok(Begun { rooms: rooms.into_iter().map(str::to_owned).collect(), saves })
    }

    /// For the operator, who waits for the next pass.
    pub fn hurry_cleanup(&mut self) {
        (self.cleanup.used_until, self.cleanup.is_hurried) = (Instant::default(), true);
    }

    /// Begins a pass if one is due, or was cut short. Returns whether it is for any account. Only then must it visit
    /// rooms that have no record of ours.
    pub fn begin_pass(&mut self, now: Instant, date: Duration) -> Option<bool> {
        let cleanup = &mut self.cleanup;
        let is_early = cleanup.due_at.is_some_and(|at| now < at) || cleanup.used_until.since(now) > BURST * TIME_SHARE;
        if cleanup.pass.is_none() && is_early {
            return None;
        }
        let mut waiting = Vec::from_iter(cleanup.accounts(date));
        waiting.sort_by_key(|(_, note)| note.failures);
        let accounts = waiting.into_iter().take(ACCOUNTS_OF_A_PASS).map(|(account, _)| (account.to_owned(), None));
        let pass = cleanup.pass.insert(Pass { began: now, accounts: accounts.collect(), ..Pass::default() });
        cleanup.due_at = Some(now + INTERVAL);
        Some(!pass.accounts.is_empty())
    }

    /// The pass comes to a room. Returns the accounts for which it should get an `Event::Forgotten`.
    pub fn visit_room(&mut self, address: &str, found: Found) -> Vec<String> {
        let Cleanup { pass: Some(pass), summaries, .. } = &mut self.cleanup else { return Vec::new() };
        pass.is_room_gone = matches!(found, Found::Gone);
        let (mut named, mut handles) = (self.rules.queue.queues.authors(address), None);
        if let Found::Exists { secret, data, .. } = &found {
            let addresses = data
                .iter()
                .flat_map(|data| [voice::listed(*data), listed_devices(*data), listed_sessions(*data)])
                .flatten();
            named.extend(addresses.map(|address| bare(&address).to_owned()));
            handles = secret.as_deref().map(Handles::of_secret);
        }
        for (account, handle) in &mut pass.accounts {
            *handle = handles.as_ref().map(|handles| handles.in_full(account));
            if let Found::Exists { listed, .. } = &found {
                summaries.entry(account.clone()).or_default().note_affiliation(address, listed(account));
            }
        }
        pass.accounts.keys().filter(|it| named.contains(*it)).cloned().collect()
    }

    /// Whether the records of the room that the pass has come to should go.
    pub fn is_room_gone(&self) -> bool {
        self.cleanup.pass.as_ref().is_some_and(|pass| pass.is_room_gone)
    }

    /// For each topic of that room, between reading and saving its notes.
    pub fn clean_notes(&mut self, topic: &str, room: RoomKey) {
        let Cleanup { pass: Some(pass), summaries, .. } = &mut self.cleanup else { return };
        let Some(memory) = self.rules.memories().find(|memory| memory.topic() == topic) else { return };
        if pass.is_room_gone {
            return memory.clear(room);
        }
        for (account, handle) in &pass.accounts {
            summaries.entry(account.clone()).or_default().notes +=
                memory.forget(room, Forgotten { account, handle: handle.as_deref() });
        }
    }

    /// What the queue has read is left to it.
    pub fn visit_held(&mut self, key: &str, json: &[u8]) -> Result<HeldRecord, StoredError> {
        let Record::Entry(Entry { id, held }) = parse_record(key, json)? else { return Ok(HeldRecord::Stays) };
        let Cleanup { pass: Some(pass), summaries, .. } = &mut self.cleanup else { return Ok(HeldRecord::Stays) };
        if self.rules.queue.queues.get(&held.room, id).is_ok() {
            return Ok(HeldRecord::Stays);
        }
        if !pass.accounts.contains_key(held.account()) {
            return Ok(HeldRecord::GoesWith(held.room));
        }
        summaries.entry(held.account().to_owned()).or_default().held += 1;
        Ok(HeldRecord::Goes)
    }

    /// For a record that the pass has had to leave. Trying again does not help one that is damaged or newer.
    pub fn note_fault(&mut self, is_damaged: bool) {
        if let Some(pass) = &mut self.cleanup.pass {
            *(if is_damaged { &mut pass.damaged } else { &mut pass.failures }) += 1;
        }
    }

    /// Returns what has come of it for each of its accounts.
    pub fn end_pass(&mut self, now: Instant, date: Duration) -> Vec<(String, Summary)> {
        let cleanup = &mut self.cleanup;
        let (Some(pass), Some(component)) = (cleanup.pass.take(), cleanup.component) else { return Vec::new() };
        // The operator may wait for an account that came during this pass.
        if !std::mem::take(&mut cleanup.is_hurried) {
            cleanup.used_until = cleanup.used_until.max(pass.began) + now.since(pass.began) * TIME_SHARE;
        }
        let mut end = |account: String| {
            let entry = cleanup.waiting.remove(SenderKey::in_room(component, account.as_bytes()))?;
            let (failures, until) = (entry.note.failures.saturating_add(1), Duration::from_secs(entry.until));
            let tries_again = pass.failures > 0
                && failures < ATTEMPTS
                && cleanup.waiting.put(component, account.as_bytes(), Waiting { failures }, until, date);
            let summary = cleanup.summaries.remove(&account).unwrap_or_default();
            Some((account, Summary { damaged: pass.damaged, failures: pass.failures, tries_again, ..summary }))
        };
        let summaries = pass.accounts.into_keys().filter_map(&mut end).collect();
        match cleanup.accounts(date).map(|(_, note)| note.failures).min() {
            Some(0) => cleanup.due_at = None,
            Some(_) => cleanup.due_at = cleanup.due_at.min(Some(now + RETRY_DELAY)),
            None => {}
        }
        summaries
    }
}
