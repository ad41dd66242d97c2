//! The queues of one component.
//!
//! Storage comes first in both directions. A message is admitted, stored, and
//! only then inserted; it is looked up, erased, and only then settled. So a
//! storage failure changes nothing here, and of two decisions one wins. An accepted
//! message is marked in storage instead, and erased once it is out.

use std::collections::{BTreeSet, HashMap};
use std::ops::Bound;
use std::time::Duration;

use super::copies::{self, MAX_COPIES};
use super::displacement::least_missed;
use super::entry::{Ending, Entry, ErrorCause, Held, Outcome};
use super::error::QueueError;
use super::id::Id;
use super::ids::Ids;
use super::room_queue::RoomQueue;
use super::settings::{Settings, Usage};
use super::stored::{RESERVATION_KEY, Record, Write, parse_record};
use crate::base::format::StoredError;
use crate::msg;
use crate::xmpp::address::bare;
use crate::xmpp::xml::MAX_WEIGHT;

/// The most messages in one [`Ending`], which becomes one notice.
const BATCH: usize = 100;

/// What Prosody knows of a room.
#[derive(Clone, Copy, Debug)]
pub enum RoomState<'a> {
    Open {
        token: Option<&'a str>,
        is_on: bool,
        attended: bool,
    },
    /// It cannot be found or loaded, which may pass.
    Missing,
    Destroyed,
}

/// A message that fits in the queue, and what to store before inserting it.
#[derive(Debug)]
pub struct Admission {
    entry: Entry,
    /// The id that its stanza came with.
    pub request_id: Option<String>,
    pub writes: Vec<Write>,
    /// The message that it corrects, which must be settled as [`Outcome::Replaced`].
    pub replaces: Option<Id>,
}

impl Admission {
    pub fn is_copy(&self) -> bool {
        self.entry.held.copy_of.is_some()
    }
}

#[derive(Debug, Default)]
pub struct Queues {
    pub settings: Settings,
    rooms: HashMap<String, RoomQueue>,
    accounts: HashMap<String, Usage>,
    usage: Usage,
    ids: Ids,
}

impl Queues {
    pub fn clear(&mut self) {
        *self = Self { settings: self.settings.clone(), ..Self::default() };
    }

    /// Takes in a stored record; `None` if storage could not read it. Whatever
    /// the result, its key is never written to again by a new message.
    pub fn restore(&mut self, key: &str, json: Option<&[u8]>, now: Duration) -> Result<(), StoredError> {
        if let Ok(id) = key.parse() {
            self.ids.skip_past(id);
        }
        let unreadable = || StoredError::Damaged("storage cannot read it as a record".to_owned());
        match json.ok_or_else(unreadable).and_then(|json| parse_record(key, json)) {
            Ok(Record::Reservation(id)) => self.ids.resume_after(id),
            Ok(Record::Entry(Entry { id, held })) => self.add(Entry { id, held: held.with_wording() }, Some(now)),
            Err(error) => {
                if key == RESERVATION_KEY {
                    self.ids.lose_track();
                }
                return Err(error);
            }
        }
        Ok(())
    }

    pub fn admit(&mut self, held: Held) -> Result<Admission, QueueError> {
        let mut held = held.into_publishable();
        let request_id = held.message.get("id").map(str::to_owned);
        let original = held.corrects().and_then(|target| self.find_own(&held.room, target, &held.session));
        let mut freed = Usage::default();
        if let Some(original) = original {
            held.take_place_of(&original.held);
            freed = Usage { messages: 1, bytes: original.held.message.weight() };
        }
        let replaces = original.map(|original| original.id);
        let weight = held.message.weight();
        if weight > MAX_WEIGHT.min(self.settings.account.bytes) {
            return Err(QueueError::TooLarge);
        }
        if !held.message.is_well_formed() {
            return Err(QueueError::Malformed(msg!("queue-not-well-formed")));
        }
        held = held.with_wording();
        let original = self.rooms.get(&held.room).and_then(|queue| copies::original(&queue.entries, &held, false));
        if let Some(id) = original.filter(|&id| self.rooms[&held.room].copies_of(id).count() >= MAX_COPIES) {
            self.add_copy(&held.room, id);
            return Err(QueueError::TooManyCopies);
        }
        held.copy_of = original.filter(|&id| Some(id) != replaces).map(|id| id.0);
        let account = self.accounts.get(held.account()).copied().unwrap_or_default();
        for (usage, bound, refusal) in [
            (
                account,
                if held.is_taken_down { self.settings.component } else { self.settings.account },
                QueueError::AccountFull,
            ),
            (self.room_usage(&held.room), self.settings.room, QueueError::RoomFull),
            (self.usage, self.settings.component, QueueError::ComponentFull),
        ] {
            if usage.messages - freed.messages >= bound.messages || usage.bytes - freed.bytes + weight > bound.bytes {
                return Err(refusal);
            }
        }
        let (id, reservation) = self.ids.next()?;
        let entry = Entry { id, held };
        let writes = reservation.into_iter().chain([Write::entry(&entry)]).collect();
        Ok(Admission { entry, request_id, writes, replaces })
    }

    /// Queues a message whose writes have succeeded. Also returns whether people learn of it only from a digest.
    pub fn insert(&mut self, Admission { mut entry, .. }: Admission) -> (Id, bool) {
        let id = entry.id;
        let (queue, is_listed) = (self.rooms.entry(entry.held.room.clone()).or_default(), entry.held.copy_of.is_none());
        let is_deferred = is_listed && queue.briefing.defers(id, entry.held.time());
        if is_listed && entry.held.gives_way {
            queue.adopt_copies(&mut entry);
        }
        self.ids.confirm(id);
        self.add(entry, None);
        (id, is_deferred)
    }

    pub fn get(&self, room: &str, id: Id) -> Result<&Entry, QueueError> {
        self.rooms.get(room).and_then(|queue| queue.entries.get(&id)).ok_or(QueueError::NotFound)
    }

    /// To anyone but its author, a message does not exist.
    pub fn get_own(&self, room: &str, id: Id, sender: &str) -> Result<&Entry, QueueError> {
        let entry = self.get(room, id)?;
        (entry.held.account() == bare(sender)).then_some(entry).ok_or(QueueError::NotFound)
    }

    /// The sender's message that their client knows by the id `target`, unless the room may have it already.
    pub fn find_own(&self, room: &str, target: &str, sender: &str) -> Option<&Entry> {
        let is_meant =
            |held: &Held| held.account() == bare(sender) && !held.may_be_published && held.answers_to(target);
        self.waiting(room).filter(|entry| is_meant(&entry.held)).last()
    }

    /// What to store before publishing a message, so that a crash neither loses it nor lets it out twice unnoticed.
    pub fn mark(&self, room: &str, id: Id, insists: bool) -> Result<Write, QueueError> {
        let mut entry = self.get(room, id)?.clone();
        if std::mem::replace(&mut entry.held.may_be_published, true) && !insists {
            return Err(QueueError::MayBePublished(id));
        }
        Ok(Write::entry(&entry))
    }

    /// A room's listed messages after `id`, oldest first.
    pub fn after(&self, room: &str, id: Id) -> impl Iterator<Item = &Entry> + use<'_> {
        let range = (Bound::Excluded(id), Bound::Unbounded);
        let entries = self.rooms.get(room).into_iter().flat_map(move |queue| queue.entries.range(range));
        entries.map(|(_, entry)| entry).filter(|entry| entry.held.copy_of.is_none())
    }

    /// Those that moderators are shown: all but the [copies].
    pub fn listed(&self, room: &str) -> impl Iterator<Item = &Entry> + use<'_> {
        self.after(room, Id::default())
    }

    pub fn waiting(&self, room: &str) -> impl Iterator<Item = &Entry> + use<'_> {
        self.rooms.get(room).into_iter().flat_map(|queue| queue.entries.values())
    }

    /// `None` while nothing waits there.
    pub fn of_room(&mut self, room: &str) -> Option<&mut RoomQueue> {
        self.rooms.get_mut(room)
    }

    pub fn authors(&self, room: &str) -> BTreeSet<String> {
        self.waiting(room).map(|entry| entry.held.account().to_owned()).collect()
    }

    /// The room of each message that an account has waiting.
    pub fn rooms_of<'a>(&'a self, account: &'a str) -> impl Iterator<Item = &'a str> {
        let queues = self.accounts.contains_key(account).then(|| self.rooms.values()).into_iter().flatten();
        let held = queues.flat_map(|queue| queue.entries.values()).map(|entry| &entry.held);
        held.filter(move |held| held.account() == account).map(|held| held.room.as_str())
    }

    pub fn usage(&self) -> Usage {
        self.usage
    }

    pub fn room_usage(&self, room: &str) -> Usage {
        self.rooms.get(room).map(|queue| queue.usage).unwrap_or_default()
    }

    /// Notes that a moderator's device knows of the messages up to `id`, or else of all.
    pub fn tell(&mut self, room: &str, session: &str, id: Option<Id>) {
        if let Some(queue) = self.rooms.get_mut(room) {
            queue.briefing.tell(session, id.or(queue.entries.keys().next_back().copied()).unwrap_or_default());
        }
    }

    pub(super) fn newest_told(&self, room: &str, session: &str) -> Id {
        self.rooms.get(room).map(|queue| queue.briefing.newest_told(session)).unwrap_or_default()
    }

    /// Those that are due a digest, or have copies to list.
    pub fn rooms_with_news(&self, now: Duration) -> impl Iterator<Item = &str> {
        self.rooms
            .iter()
            .filter(move |(_, queue)| queue.has_lost_original || queue.briefing.is_digest_due(now))
            .map(|(room, _)| room.as_str())
    }

    /// The first message of the digest that is due, and those that have got copies since the last.
    pub fn take_digest(&mut self, room: &str, now: Duration) -> (Option<Id>, BTreeSet<Id>) {
        let briefing = self.rooms.get_mut(room).map(|queue| &mut queue.briefing);
        briefing.map(|briefing| (briefing.take_digest(now), briefing.take_recounted())).unwrap_or_default()
    }

    /// Ends messages whose records have been erased or marked.
    pub fn settle(&mut self, room: &str, ids: Vec<Id>, outcome: Outcome) -> Result<Ending, QueueError> {
        self.end(room, ids, outcome).ok_or(QueueError::NotFound)
    }

    /// Counts a further message with the text of this one.
    pub fn add_copy(&mut self, room: &str, id: Id) {
        self.rooms.get_mut(room).into_iter().for_each(|queue| queue.count_copies(id, 1));
    }

    /// Ends a newcomer's message, for one that `room` could not admit as its queue or the component's was full.
    pub fn displace(&mut self, room: &str, refusal: &QueueError) -> Option<Ending> {
        let of_newcomers = |queue: &&RoomQueue| queue.entries.values().any(|entry| entry.held.gives_way);
        let queue = match refusal {
            QueueError::RoomFull => self.rooms.get(room)?,
            QueueError::ComponentFull => {
                self.rooms.values().filter(of_newcomers).max_by_key(|queue| queue.usage.bytes)?
            }
            _ => return None,
        };
        let Entry { id, held } = least_missed(queue.entries.values())?;
        self.end(&held.room.clone(), vec![*id], Outcome::Error(ErrorCause::Displaced))
    }

    /// Ends what an account has waiting. Call it until it gives `None`.
    pub fn remove_author(&mut self, room: &str, account: &str, outcome: Outcome) -> Option<Ending> {
        let theirs = self.waiting(room).filter(|entry| entry.held.account() == account);
        let ids = theirs.map(|entry| entry.id).take(BATCH).collect();
        self.end(room, ids, outcome)
    }

    /// Notes the state of a room, and ends what cannot wait in it any longer.
    /// Call it until it gives `None`.
    pub fn observe(&mut self, room: &str, state: RoomState, now: Duration) -> Option<Ending> {
        let queue = self.rooms.get_mut(room)?;
        queue.unattended_since = match state {
            RoomState::Open { attended: true, .. } => None,
            _ => queue.unattended_since.or(Some(now)),
        };
        let fate = |entry: &Entry| match state {
            RoomState::Destroyed => Some(ErrorCause::Destroyed),
            RoomState::Open { token, .. } if token != Some(&entry.held.room_token) => Some(ErrorCause::Destroyed),
            RoomState::Open { is_on: false, .. } => Some(ErrorCause::Disabled),
            _ => queue.timeout(entry, &self.settings, now),
        };
        let cause = queue.entries.values().find_map(fate)?;
        let doomed = queue.entries.values().filter(|entry| fate(entry) == Some(cause));
        let ids = doomed.map(|entry| entry.id).take(BATCH).collect();
        self.end(room, ids, Outcome::Error(cause))
    }

    /// The rooms to observe because time has run out for a message.
    pub fn overdue(&self, now: Duration) -> impl Iterator<Item = &str> {
        self.rooms.iter().filter_map(move |(room, queue)| {
            let ending = queue.entries.values().find_map(|it| queue.timeout(it, &self.settings, now));
            ending.map(|_| room.as_str())
        })
    }

    fn add(&mut self, entry: Entry, unattended_since: Option<Duration>) {
        let weight = entry.held.message.weight();
        let queue = self.rooms.entry(entry.held.room.clone()).or_default();
        let account = self.accounts.entry(entry.held.account().to_owned()).or_default();
        for usage in [&mut queue.usage, account, &mut self.usage] {
            usage.messages += 1;
            usage.bytes += weight;
        }
        queue.unattended_since = unattended_since;
        queue.insert(entry);
    }

    fn end(&mut self, room: &str, ids: Vec<Id>, outcome: Outcome) -> Option<Ending> {
        let entries: Vec<_> = ids.into_iter().filter_map(|id| self.remove(room, id)).collect();
        (!entries.is_empty()).then_some(Ending { entries, outcome })
    }

    fn remove(&mut self, room: &str, id: Id) -> Option<Entry> {
        let queue = self.rooms.get_mut(room)?;
        let entry = queue.remove(id)?;
        let weight = entry.held.message.weight();
        let account = self.accounts.get_mut(entry.held.account()).expect("counted when it was added");
        for usage in [&mut queue.usage, account, &mut self.usage] {
            usage.messages -= 1;
            usage.bytes -= weight;
        }
        if account.messages == 0 {
            self.accounts.remove(entry.held.account());
        }
        if queue.entries.is_empty() {
            self.rooms.remove(room);
        }
        if self.rooms.is_empty() {
            self.rooms.shrink_to_fit();
            self.accounts.shrink_to_fit();
        }
        Some(entry)
    }
}
