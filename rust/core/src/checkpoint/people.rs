//! What a room keeps about an account over restarts.
//!
//! A rule keeps its *notes* in a [`Memory`] under a *topic* of its own, so a flood of one kind of note pushes out no
//! other kind. Times are durations since 1970. Notes about the whole component are those of a room at its address.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::effect::Effect;
use crate::base::bucket::{Buckets, Charge};
use crate::base::format::{self, StoredError};
use crate::base::key::{AccountKey, RoomKey, SenderKey, lasting_hash};
use crate::base::time::Instant;

const FORMAT: u64 = 1;

/// The end of the year 9999, as every note must expire.
pub const FOR_GOOD: Duration = Duration::from_secs(253_402_300_799);

/// A note takes one place, and one more for each so many bytes of its address.
const BYTES_A_PLACE: usize = 128;

/// A kind of note. Its fields are a stored format.
pub trait Topic: Serialize + DeserializeOwned {
    /// Part of each record's key. The log uses it as a plural noun.
    const NAME: &str;
    /// The places that one room has.
    const CAPACITY: usize;
    /// Whether a new note in a full room takes the place of the one that expires first. If not, it is not kept.
    const DISPLACES: bool;
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entry<T> {
    pub account: String,
    /// When it expires, in seconds since 1970.
    pub until: u64,
    pub note: T,
}

impl<T> Entry<T> {
    /// The time until it expires.
    pub fn left(&self, date: Duration) -> Duration {
        Duration::from_secs(self.until.saturating_sub(date.as_secs()))
    }

    fn places(&self) -> usize {
        places(&self.account)
    }

    fn expiry(&self, key: AccountKey) -> Expiry {
        Expiry { until: self.until, tie_break: lasting_hash(self.account.as_bytes()), key }
    }
}

fn places(account: &str) -> usize {
    1 + account.len() / BYTES_A_PLACE
}

#[derive(Serialize, Deserialize)]
struct Record<E> {
    notes: Vec<E>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Expiry {
    until: u64,
    /// Keys differ in each process, so a list or a model that followed them would change at a restart.
    tie_break: u64,
    key: AccountKey,
}

/// The notes of one room.
struct Book<T> {
    entries: BTreeMap<AccountKey, Entry<T>>,
    by_expiry: BTreeSet<Expiry>,
    places: usize,
    /// Until the stored record has been read, writing would lose it.
    is_read: bool,
    revision: u32,
    saved_revision: u32,
}

impl<T> Default for Book<T> {
    fn default() -> Self {
        let (entries, by_expiry) = Default::default();
        Self { entries, by_expiry, places: 0, is_read: false, revision: 0, saved_revision: 0 }
    }
}

impl<T> Book<T> {
    fn insert(&mut self, entry: Entry<T>) {
        let key = AccountKey::of(entry.account.as_bytes());
        self.remove(key);
        self.places += entry.places();
        self.by_expiry.insert(entry.expiry(key));
        self.entries.insert(key, entry);
    }

    fn remove(&mut self, key: AccountKey) -> Option<Entry<T>> {
        self.revision = self.revision.wrapping_add(u32::from(self.entries.contains_key(&key)));
        let entry = self.entries.remove(&key)?;
        self.places -= entry.places();
        self.by_expiry.remove(&entry.expiry(key));
        Some(entry)
    }

    fn remove_first(&mut self, expiry: RangeInclusive<u64>) -> bool {
        let start = Expiry { until: *expiry.start(), tie_break: 0, key: AccountKey::FIRST };
        let first = self.by_expiry.range(start..).next().copied();
        first.filter(|it| it.until <= *expiry.end()).and_then(|it| self.remove(it.key)).is_some()
    }

    fn in_order(&self) -> impl DoubleEndedIterator<Item = &Entry<T>> {
        self.by_expiry.iter().map(|expiry| &self.entries[&expiry.key])
    }
}

/// It differs once a room's notes have changed, or have been read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revision {
    pub changes: u32,
    pub notes: usize,
}

pub struct Memory<T>(BTreeMap<RoomKey, Book<T>>);

impl<T> Default for Memory<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T: Topic> Memory<T> {
    pub fn get(&self, who: SenderKey, date: Duration) -> Option<&Entry<T>> {
        self.0.get(&who.room)?.entries.get(&who.account).filter(|entry| date.as_secs() < entry.until)
    }

    /// Those that expire first come first.
    pub fn all(&self, room: RoomKey, date: Duration) -> impl DoubleEndedIterator<Item = &Entry<T>> {
        self.0.get(&room).into_iter().flat_map(Book::in_order).filter(move |entry| date.as_secs() < entry.until)
    }

    pub fn revision(&self, room: RoomKey) -> Revision {
        self.0.get(&room).map(|book| Revision { changes: book.revision, notes: book.entries.len() }).unwrap_or_default()
    }

    /// Whether each of these accounts can have a note, without displacing any.
    pub fn has_capacity<'a>(&self, room: RoomKey, accounts: impl Iterator<Item = &'a str>, date: Duration) -> bool {
        let new = accounts.filter(|account| self.get(SenderKey::in_room(room, account.as_bytes()), date).is_none());
        new.map(places).chain(self.all(room, date).map(Entry::places)).sum::<usize>() <= T::CAPACITY
    }

    /// Adds or replaces an account's note. Returns whether there was a place for it.
    pub fn put(&mut self, room: RoomKey, account: &[u8], note: T, until: Duration, date: Duration) -> bool {
        let entry = Entry { account: String::from_utf8_lossy(account).into(), until: until.as_secs(), note };
        let book = self.0.entry(room).or_default();
        let is_new = !book.entries.contains_key(&AccountKey::of(account));
        while is_new && book.places + entry.places() > T::CAPACITY {
            if !book.remove_first(0..=if T::DISPLACES { u64::MAX } else { date.as_secs() }) {
                return false;
            }
        }
        book.insert(entry);
        book.revision = book.revision.wrapping_add(1);
        true
    }

    pub fn remove(&mut self, who: SenderKey) -> Option<Entry<T>> {
        self.0.get_mut(&who.room)?.remove(who.account)
    }

    /// Returns how many it has removed.
    pub fn retain(&mut self, room: RoomKey, mut keeps: impl FnMut(&Entry<T>) -> bool) -> usize {
        let Some(book) = self.0.get_mut(&room) else { return 0 };
        let doomed: Vec<_> = book.entries.iter().filter(|(_, entry)| !keeps(entry)).map(|(&key, _)| key).collect();
        doomed.into_iter().filter_map(|key| book.remove(key)).count()
    }

    /// Removes the first of the notes that expire in this period. Returns whether there was one.
    pub fn remove_first(&mut self, room: RoomKey, expiry: RangeInclusive<Duration>) -> bool {
        self.0.get_mut(&room).is_some_and(|book| book.remove_first(expiry.start().as_secs()..=expiry.end().as_secs()))
    }
}

/// Saves notes at once, so that a crash undoes no moderator's act. Each save rewrites a whole record, so what the ban of
/// a whole domain changes beyond a few waits for the next batch.
#[derive(Default)]
pub struct Saves(pub Buckets<RoomKey>);

impl Saves {
    pub fn save(&mut self, topic: &'static str, address: &str, now: Instant) -> Option<Effect> {
        const PACE: Charge = Charge::every(10, Duration::from_secs(1));
        let room = RoomKey::of(address.as_bytes());
        self.0.check(room, PACE, now).ok()?;
        self.0.take(room, PACE, now);
        Some(Effect::SaveNotesOf(address.to_owned(), topic))
    }
}

/// The side of a [`Memory`] that storage sees.
pub trait Stored {
    fn topic(&self) -> &'static str;

    fn is_read(&self, room: RoomKey) -> bool;

    /// Whether that would lose no note.
    fn can_close(&self, room: RoomKey, date: Duration) -> bool;

    /// Takes in a room's record, or the lack of one. Notes that were made before stay.
    fn read(&mut self, room: RoomKey, json: Option<&[u8]>) -> Result<(), StoredError>;

    /// Drops what has expired. If the record must change, returns a revision and the new record, or `None` for none.
    fn unsaved(&mut self, room: RoomKey, date: Duration) -> Option<(u32, Option<String>)>;

    fn mark_saved(&mut self, room: RoomKey, revision: u32);

    /// Has each record read again before it is next written.
    fn mark_unread(&mut self);

    /// Frees a room's notes.
    fn close(&mut self, room: RoomKey);
}

impl<T: Topic> Stored for Memory<T> {
    fn topic(&self) -> &'static str {
        T::NAME
    }

    fn is_read(&self, room: RoomKey) -> bool {
        self.0.get(&room).is_some_and(|book| book.is_read)
    }

    fn can_close(&self, room: RoomKey, date: Duration) -> bool {
        self.0.get(&room).is_none_or(|book| book.revision == book.saved_revision)
            || self.all(room, date).next_back().is_none()
    }

    fn read(&mut self, room: RoomKey, json: Option<&[u8]>) -> Result<(), StoredError> {
        let record: Option<Record<Entry<T>>> = json.map(|json| format::parse(FORMAT, json)).transpose()?;
        let book = self.0.entry(room).or_default();
        for entry in record.into_iter().flat_map(|record| record.notes) {
            if !book.entries.contains_key(&AccountKey::of(entry.account.as_bytes())) {
                book.insert(entry);
            }
        }
        book.is_read = true;
        Ok(())
    }

    fn unsaved(&mut self, room: RoomKey, date: Duration) -> Option<(u32, Option<String>)> {
        let book = self.0.get_mut(&room).filter(|book| book.is_read)?;
        while book.remove_first(0..=date.as_secs()) {}
        let notes = || book.in_order().collect();
        let record = || (!book.entries.is_empty()).then(|| format::write(FORMAT, Record { notes: notes() }));
        (book.revision != book.saved_revision).then(|| (book.revision, record()))
    }

    fn mark_saved(&mut self, room: RoomKey, revision: u32) {
        if let Some(book) = self.0.get_mut(&room) {
            book.saved_revision = revision;
        }
    }

    fn mark_unread(&mut self) {
        self.0.values_mut().for_each(|book| book.is_read = false);
    }

    fn close(&mut self, room: RoomKey) {
        self.0.remove(&room);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug, Serialize, Deserialize)]
    struct Note<const DISPLACES: bool>(u8);

    impl<const DISPLACES: bool> Topic for Note<DISPLACES> {
        const NAME: &str = "notes";
        const CAPACITY: usize = 2;
        const DISPLACES: bool = DISPLACES;
    }

    fn room() -> RoomKey {
        RoomKey::of(b"room")
    }

    fn put<const D: bool>(memory: &mut Memory<Note<D>>, account: &str, until: u64, date: u64) -> bool {
        memory.put(room(), account.as_bytes(), Note(0), Duration::from_secs(until), Duration::from_secs(date))
    }

    fn accounts<T: Topic>(memory: &Memory<T>, date: u64) -> Vec<&str> {
        memory.all(room(), Duration::from_secs(date)).map(|entry| entry.account.as_str()).collect()
    }

    #[test]
    fn a_full_room_keeps_its_notes_until_they_expire() {
        let mut memory = Memory::<Note<false>>::default();
        assert_eq!(["a", "b", "c", "a"].map(|account| put(&mut memory, account, 10, 0)), [true, true, false, true]);
        assert!(put(&mut memory, "c", 20, 10));
        assert_eq!(accounts(&memory, 10), ["c"]);
    }

    #[test]
    fn where_notes_displace_the_first_to_expire_goes_and_a_long_address_takes_more_places() {
        let mut memory = Memory::<Note<true>>::default();
        assert!([("a", 20), ("b", 10), ("c", 30)].iter().all(|&(account, until)| put(&mut memory, account, until, 0)));
        assert_eq!(accounts(&memory, 0), ["a", "c"]);
        assert!(put(&mut memory, &"x".repeat(BYTES_A_PLACE), 5, 0));
        assert_eq!(accounts(&memory, 0).len(), 1);
    }

    #[test]
    fn notes_of_one_second_come_in_the_same_order_in_every_process() {
        let names = Vec::from_iter((0..20).map(|number| format!("guest{number}")));
        let notes = Vec::from_iter(names.iter().map(|name| Entry { account: name.clone(), until: 10, note: 0 }));
        let mut memory = Memory::<Note<false>>::default();
        memory.read(room(), Some(format::write(FORMAT, Record { notes }).as_bytes())).unwrap();
        let read = accounts(&memory, 0);
        assert!(read.len() == names.len() && read.is_sorted_by_key(|name| lasting_hash(name.as_bytes())), "{read:?}");
    }

    #[test]
    fn nothing_is_written_over_a_record_that_was_not_read() {
        let mut memory = Memory::<Note<false>>::default();
        put(&mut memory, "new", 20, 0);
        assert_eq!(memory.read(room(), Some(br#"{"format":2}"#)), Err(StoredError::Newer(2)));
        assert_eq!(memory.unsaved(room(), Duration::ZERO), None);

        memory.read(room(), Some(br#"{"format":1,"notes":[{"account":"old","until":10,"note":7}]}"#)).unwrap();
        let (revision, json) = memory.unsaved(room(), Duration::ZERO).unwrap();
        let both =
            r#"{"format":1,"notes":[{"account":"old","until":10,"note":7},{"account":"new","until":20,"note":0}]}"#;
        assert_eq!(json.unwrap(), both);
        memory.mark_saved(room(), revision);
        assert_eq!(memory.unsaved(room(), Duration::ZERO), None);
        assert_eq!(memory.unsaved(room(), Duration::from_secs(20)).unwrap().1, None);
    }
}
