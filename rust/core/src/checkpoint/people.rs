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
use super::forgetting::{Forgotten, OnForgetting, Revised, Traces};
use crate::base::bucket::{Buckets, Charge};
use crate::base::format::{self, StoredError};
use crate::base::key::{AccountKey, RoomKey, SenderKey, lasting_hash};
use crate::base::time::Instant;

const FORMAT: u64 = 1;

/// The end of the year 9999, as every note must expire.
pub const FOR_GOOD: Duration = Duration::from_secs(253_402_300_799);

/// A note takes one place, and one more for each so many bytes of its address.
const BYTES_A_PLACE: usize = 128;

/// Notes that are never stored outlast the eviction of a room, unless more rooms than this have some.
const MAX_ROOMS_IN_MEMORY: usize = 1000;

/// A kind of note. Its fields are a stored format, and docs/operators/personal-data.md lists what it has of people.
pub trait Topic: Serialize + DeserializeOwned {
    /// Part of each record's key. The log uses it as a plural noun.
    const NAME: &str;
    /// The places that one room has.
    const CAPACITY: usize;
    /// Whether a new note in a full room takes the place of the one that expires first. If not, it is not kept.
    const DISPLACES: bool;
    /// Whether merely speaking or joining leaves such a note. The operator can keep those out of storage.
    const IS_OF_SPEAKERS: bool;
    const ON_FORGETTING: OnForgetting<Self>;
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
    may_have_record: bool,
    revision: u32,
    saved_revision: u32,
}

impl<T> Default for Book<T> {
    fn default() -> Self {
        let (entries, by_expiry) = Default::default();
        Self { entries, by_expiry, places: 0, is_read: false, may_have_record: false, revision: 0, saved_revision: 0 }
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

    fn revise(&mut self, mut revise: impl FnMut(&str, &mut T) -> Revised) -> Traces {
        let (mut traces, mut doomed) = (Traces::default(), Vec::new());
        for (&key, entry) in &mut self.entries {
            let revised = revise(&entry.account, &mut entry.note);
            doomed.extend((revised == Revised::Removed).then_some(key));
            traces.erased += usize::from(matches!(revised, Revised::Changed | Revised::Removed));
            traces.kept += usize::from(matches!(revised, Revised::Kept { .. }));
            let is_same = matches!(revised, Revised::Unrelated | Revised::Kept { has_changed: false });
            self.revision = self.revision.wrapping_add(u32::from(!is_same));
        }
        doomed.into_iter().for_each(|key| _ = self.remove(key));
        traces
    }
}

/// It differs once a room's notes have changed, or have been read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revision {
    pub changes: u32,
    pub notes: usize,
}

pub struct Memory<T> {
    books: BTreeMap<RoomKey, Book<T>>,
    is_never_stored: bool,
}

impl<T> Default for Memory<T> {
    fn default() -> Self {
        Self { books: BTreeMap::new(), is_never_stored: false }
    }
}

impl<T: Topic> Memory<T> {
    pub fn get(&self, who: SenderKey, date: Duration) -> Option<&Entry<T>> {
        self.books.get(&who.room)?.entries.get(&who.account).filter(|entry| date.as_secs() < entry.until)
    }

    /// Those that expire first come first.
    pub fn all(&self, room: RoomKey, date: Duration) -> impl DoubleEndedIterator<Item = &Entry<T>> {
        self.books.get(&room).into_iter().flat_map(Book::in_order).filter(move |entry| date.as_secs() < entry.until)
    }

    pub fn is_never_stored(&self) -> bool {
        self.is_never_stored
    }

    pub fn revision(&self, room: RoomKey) -> Revision {
        self.books
            .get(&room)
            .map(|book| Revision { changes: book.revision, notes: book.entries.len() })
            .unwrap_or_default()
    }

    /// Whether each of these accounts can have a note, without displacing any.
    pub fn has_capacity<'a>(&self, room: RoomKey, accounts: impl Iterator<Item = &'a str>, date: Duration) -> bool {
        let new = accounts.filter(|account| self.get(SenderKey::in_room(room, account.as_bytes()), date).is_none());
        new.map(places).chain(self.all(room, date).map(Entry::places)).sum::<usize>() <= T::CAPACITY
    }

    /// Adds or replaces an account's note. Returns whether there was a place for it.
    pub fn put(&mut self, room: RoomKey, account: &[u8], note: T, until: Duration, date: Duration) -> bool {
        let entry = Entry { account: String::from_utf8_lossy(account).into(), until: until.as_secs(), note };
        let book = self.books.entry(room).or_default();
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
        self.books.get_mut(&who.room)?.remove(who.account)
    }

    /// Returns how many it has removed.
    pub fn retain(&mut self, room: RoomKey, mut keeps: impl FnMut(&Entry<T>) -> bool) -> usize {
        let Some(book) = self.books.get_mut(&room) else { return 0 };
        let doomed: Vec<_> = book.entries.iter().filter(|(_, entry)| !keeps(entry)).map(|(&key, _)| key).collect();
        doomed.into_iter().filter_map(|key| book.remove(key)).count()
    }

    /// Removes the first of the notes that expire in this period. Returns whether there was one.
    pub fn remove_first(&mut self, room: RoomKey, expiry: RangeInclusive<Duration>) -> bool {
        self.books
            .get_mut(&room)
            .is_some_and(|book| book.remove_first(expiry.start().as_secs()..=expiry.end().as_secs()))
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

    /// Whether notes [of speakers](Topic::IS_OF_SPEAKERS) are stored. If not, each record's next save erases it.
    fn store_speakers(&mut self, are_stored: bool);

    /// Removes all of a room's notes.
    fn clear(&mut self, room: RoomKey);

    /// The quick part of [`forget`](Self::forget), which takes all that an account's next holder could inherit. It is
    /// for one room, or for all that are in memory. Returns how many notes it has removed.
    fn remove_own(&mut self, room: Option<RoomKey>, account: &str) -> usize;

    fn forget(&mut self, room: RoomKey, who: Forgotten) -> Traces;
}

impl<T: Topic> Stored for Memory<T> {
    fn topic(&self) -> &'static str {
        T::NAME
    }

    fn is_read(&self, room: RoomKey) -> bool {
        self.books.get(&room).is_some_and(|book| book.is_read)
    }

    fn can_close(&self, room: RoomKey, date: Duration) -> bool {
        let is_spare = |book: &Book<T>| match self.is_never_stored {
            true => self.books.len() > MAX_ROOMS_IN_MEMORY,
            false => book.revision == book.saved_revision,
        };
        self.books.get(&room).is_none_or(is_spare) || self.all(room, date).next_back().is_none()
    }

    fn read(&mut self, room: RoomKey, json: Option<&[u8]>) -> Result<(), StoredError> {
        let record: Option<Record<Entry<T>>> = json.map(|json| format::parse(FORMAT, json)).transpose()?;
        let book = self.books.entry(room).or_default();
        for entry in record.into_iter().flat_map(|record| record.notes) {
            if !book.entries.contains_key(&AccountKey::of(entry.account.as_bytes())) {
                book.insert(entry);
            }
        }
        (book.is_read, book.may_have_record) = (true, json.is_some());
        Ok(())
    }

    fn unsaved(&mut self, room: RoomKey, date: Duration) -> Option<(u32, Option<String>)> {
        let book = self.books.get_mut(&room).filter(|book| book.is_read)?;
        while book.remove_first(0..=date.as_secs()) {}
        if self.is_never_stored {
            return book.may_have_record.then_some((book.revision, None));
        }
        let notes = || book.in_order().collect();
        let record = || (!book.entries.is_empty()).then(|| format::write(FORMAT, Record { notes: notes() }));
        (book.revision != book.saved_revision).then(|| (book.revision, record()))
    }

    fn mark_saved(&mut self, room: RoomKey, revision: u32) {
        if let Some(book) = self.books.get_mut(&room) {
            (book.saved_revision, book.may_have_record) = (revision, !self.is_never_stored);
        }
    }

    fn mark_unread(&mut self) {
        self.books.values_mut().for_each(|book| book.is_read = false);
    }

    fn close(&mut self, room: RoomKey) {
        self.books.remove(&room);
    }

    fn store_speakers(&mut self, are_stored: bool) {
        if std::mem::replace(&mut self.is_never_stored, T::IS_OF_SPEAKERS && !are_stored) && are_stored {
            self.books.values_mut().for_each(|book| book.saved_revision = book.revision.wrapping_sub(1));
        }
    }

    fn clear(&mut self, room: RoomKey) {
        if let Some(book) = self.books.get_mut(&room) {
            book.revise(|_, _| Revised::Removed);
            // A record may have had no notes.
            book.revision = book.revision.wrapping_add(1);
        }
    }

    fn remove_own(&mut self, room: Option<RoomKey>, account: &str) -> usize {
        let OnForgetting::Remove = T::ON_FORGETTING else { return 0 };
        let key = AccountKey::of(account.as_bytes());
        let books = match room {
            Some(room) => self.books.range_mut(room..=room),
            None => self.books.range_mut(..),
        };
        books.filter_map(|(_, book)| book.remove(key)).count()
    }

    fn forget(&mut self, room: RoomKey, who: Forgotten) -> Traces {
        let Some(book) = self.books.get_mut(&room) else { return Traces::default() };
        match T::ON_FORGETTING {
            OnForgetting::Remove => Traces { erased: self.remove_own(Some(room), who.account), kept: 0 },
            OnForgetting::Keep => {
                Traces { erased: 0, kept: book.entries.contains_key(&AccountKey::of(who.account.as_bytes())).into() }
            }
            OnForgetting::Revise(revise) => book.revise(|name, note| revise(name, note, who)),
            OnForgetting::NamesNobody => Traces::default(),
        }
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
        const IS_OF_SPEAKERS: bool = true;
        const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Remove;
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
    fn notes_that_are_never_stored_stay_in_memory_for_a_bounded_number_of_rooms() {
        let mut memory = Memory::<Note<false>>::default();
        memory.store_speakers(false);
        put(&mut memory, "a", 20, 0);
        assert_eq!([0, 20].map(|date| memory.can_close(room(), Duration::from_secs(date))), [false, true]);
        (0..MAX_ROOMS_IN_MEMORY).for_each(|number| memory.read(RoomKey::of(&number.to_be_bytes()), None).unwrap());
        assert!(memory.can_close(room(), Duration::ZERO));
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
