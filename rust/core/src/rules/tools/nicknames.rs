//! Who had which nickname lately.
//!
//! Names under which someone wrote are listed apart from the others, and an account has only a few places in each
//! list, so that a flood of joins or of nicknames pushes no spammer out. A name that is pushed out all the same leaves
//! a trace, and so never comes to mean someone else.

use std::collections::VecDeque;
use std::time::Duration;

use crate::base::bloom::Bloom;
use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{AccountKey, RoomKey, SenderKey};
use crate::base::letters::name_key;
use crate::base::time::{DAY, Instant};
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::reading::Kind;
use crate::checkpoint::rule::{Attempt, Rule, TOOLS};
use crate::xmpp::route::Route;

/// How long a nickname means its last holder: if they wrote nothing under it, and if they did.
pub const LATELY: Duration = Duration::from_secs(60 * 60);
pub const LATELY_IF_SPOKEN: Duration = DAY;

/// A deleted account's sessions have left their rooms by then.
const LEAVING: Duration = Duration::from_secs(2);
const MAX_DELETED: usize = 100_000;

const PLACES: usize = 1000;
const PLACES_OF_AN_ACCOUNT: usize = 16;

pub struct FormerName {
    key: AccountKey,
    pub account: Box<str>,
    pub nick: Box<str>,
    pub given_up: Instant,
    /// Whether the account has had further names, which were pushed out.
    pub has_forgotten_names: bool,
}

#[derive(Default)]
struct List {
    /// The latest first.
    names: VecDeque<FormerName>,
    /// The names that were pushed out, and when each set was begun. The newer set comes first.
    forgotten: VecDeque<(Instant, Bloom)>,
}

impl List {
    fn add(&mut self, mut name: FormerName, life: Duration) {
        let (key, now) = (name.key, name.given_up);
        name.has_forgotten_names = self.names.iter().any(|earlier| earlier.key == key && earlier.has_forgotten_names);
        self.names
            .retain(|earlier| !(earlier.key == key && earlier.nick == name.nick) && now.since(earlier.given_up) < life);
        let own: Vec<_> = (0..self.names.len()).filter(|&index| self.names[index].key == key).collect();
        let pushed_out = match own.get(PLACES_OF_AN_ACCOUNT - 1) {
            Some(&oldest) => {
                name.has_forgotten_names = true;
                self.names.remove(oldest)
            }
            None => self.names.remove(PLACES - 1),
        };
        pushed_out.iter().for_each(|gone| self.forget(&gone.nick, life, now));
        self.names.push_front(name);
    }

    /// Each set takes names for one `life`, and is kept for another.
    fn forget(&mut self, nick: &str, life: Duration, now: Instant) {
        if self.forgotten.front().is_none_or(|(begun, _)| now.since(*begun) >= life) {
            self.forgotten.truncate(1);
            self.forgotten.push_front((now, Bloom::default()));
        }
        // The first word too, as a longer name may be typed with a slip, or in part.
        for name in [nick, nick.split_whitespace().next().unwrap_or_default()] {
            self.forgotten[0].1.insert(&name_key(name));
        }
    }
}

#[derive(Default)]
pub struct Nicknames {
    /// By room, and whether they wrote.
    lists: ExpiringMap<(RoomKey, bool), List>,
    /// When each last wrote under the nickname that they have.
    speakers: ExpiringMap<SenderKey, Instant>,
    /// When each account was deleted or forgotten.
    deleted: ExpiringMap<AccountKey, Instant>,
}

impl Nicknames {
    /// Its names still mean it, so that a spammer can be purged, until someone joins from that address again.
    pub fn note_deleted(&mut self, account: AccountKey, now: Instant) {
        if self.deleted.len() < MAX_DELETED {
            self.deleted.insert(account, now);
        }
    }

    fn drop_inherited(&mut self, who: SenderKey, now: Instant) {
        let Some(&deleted) = self.deleted.get(&who.account) else { return };
        for (&(_, has_spoken), list) in self.lists.range_mut((who.room, false)..=(who.room, true)) {
            let is_inherited = |name: &FormerName| name.key == who.account && name.given_up <= deleted + LEAVING;
            let inherited: VecDeque<_>;
            (inherited, list.names) = list.names.drain(..).partition(is_inherited);
            inherited.iter().for_each(|name| list.forget(&name.nick, life(has_spoken), now));
        }
    }

    pub fn former(&self, room: RoomKey, now: Instant) -> impl Iterator<Item = &FormerName> {
        self.lists_of(room)
            .flat_map(move |(list, life)| list.names.iter().filter(move |name| now.since(name.given_up) < life))
    }

    /// Whether someone may have had a name with this [key](name_key), or one that starts with such a word, which is
    /// no longer among the [former](Self::former) ones.
    pub fn may_have_forgotten(&self, room: RoomKey, key: &str, now: Instant) -> bool {
        self.lists_of(room).any(|(list, life)| {
            list.forgotten.iter().any(|(begun, names)| now.since(*begun) < life * 2 && names.may_contain(key))
        })
    }

    fn lists_of(&self, room: RoomKey) -> impl Iterator<Item = (&List, Duration)> {
        self.lists.range((room, false)..=(room, true)).rev().map(|(&(_, has_spoken), list)| (list, life(has_spoken)))
    }
}

impl Rule for Nicknames {
    fn module(&self) -> &'static str {
        TOOLS
    }

    fn unload(&mut self) {
        *self = Self::default();
    }

    fn charge(&mut self, &Attempt { reading, sender, now, .. }: &Attempt) {
        if matches!(reading.route, Route::RoomMessage | Route::PrivateMessage) && reading.content.kind > Kind::Signal {
            self.speakers.insert(sender, now);
        }
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        if let Event::Joined { occupant, .. } = event {
            self.drop_inherited(cx.room.key_of(&occupant.account), cx.now);
        }
        let Event::Left { occupant, .. } = event else { return };
        let who = cx.room.key_of(&occupant.account);
        let has_spoken = self.speakers.contains_key(&who);
        // It may have been under another of their nicknames.
        if has_spoken && cx.room.occupants_of(&occupant.account).is_empty() {
            self.speakers.remove(&who);
        }
        let (account, nick) = (occupant.account.as_str().into(), occupant.nick.as_str().into());
        let name = FormerName { key: who.account, account, nick, given_up: cx.now, has_forgotten_names: false };
        self.lists.entry((who.room, has_spoken)).or_default().add(name, life(has_spoken));
    }

    fn prune(&mut self, now: Instant) -> bool {
        let is_over = |&(_, has_spoken): &_, list: &mut List| {
            list.names.front().is_none_or(|latest| now.since(latest.given_up) >= life(has_spoken))
        };
        let is_old = |at: Instant| now.since(at) >= LATELY_IF_SPOKEN;
        self.lists.prune(now, is_over)
            && self.speakers.prune(now, |_, at| is_old(*at))
            && self.deleted.prune(now, |_, at| is_old(*at + LEAVING))
    }

    fn forget(&mut self, room: RoomKey) {
        self.lists.remove_range((room, false)..=(room, true));
        self.speakers.remove_range(room.senders());
    }
}

fn life(has_spoken: bool) -> Duration {
    if has_spoken { LATELY_IF_SPOKEN } else { LATELY }
}
