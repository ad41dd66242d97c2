//! What waits to be posted in a moderators' room. Each post may ring a phone, so a burst becomes a digest.
//!
//! The queue paces its own notices apart, as those are for each device in the room, and only of held messages.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::base::bucket::{Buckets, Charge};
use crate::base::key::RoomKey;
use crate::base::time::Instant;
use crate::checkpoint::room::Room;
use crate::messages::Text;
use crate::msg;
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

const PACE_OF_A_ROOM: Charge = Charge::every(5, Duration::from_secs(10));
const MOST_AT_ONCE: u32 = 20;
const PACE_OF_ALL: Charge = Charge::every(MOST_AT_ONCE, Duration::from_secs(1));

/// More that wait together are a digest.
const MOST_SEPARATE: usize = 2;
/// Of each kind, so that a raid's messages and the decisions on them hide no report.
const MAX_LINES: usize = 15;

/// In the order of a digest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    News,
    Action,
    Held,
}

pub struct Post {
    pub kind: Kind,
    pub text: Text,
    /// What a digest has in its place.
    pub line: Text,
    pub about: About,
}

impl From<Text> for Post {
    fn from(text: Text) -> Self {
        Self { kind: Kind::News, line: text.clone(), text, about: About::default() }
    }
}

/// What a command is about that replies to a post.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct About {
    pub held: Option<u64>,
    pub handle: Option<String>,
    /// The ID that the linked room gave a message.
    pub message: Option<String>,
}

impl About {
    pub fn element(&self, room: &str) -> Xml {
        let about = Xml::in_namespace("about", ns::GUARD).with("room", room).with_some("held", self.held);
        about.with_some("handle", self.handle.as_ref()).with_some("message", self.message.as_ref())
    }

    /// Also returns the room.
    pub fn of(post: &Xml) -> Option<(String, Self)> {
        let about = post.find("about", ns::GUARD)?;
        let text = |name| about.get(name).map(str::to_owned);
        let held = about.get("held").and_then(|id| id.parse().ok());
        Some((text("room")?, Self { held, handle: text("handle"), message: text("message") }))
    }
}

struct Waiting {
    room: String,
    to: RoomKey,
    since: Instant,
    posts: Vec<Post>,
    /// With those that were left out.
    count: usize,
    newest_held: Option<u64>,
}

#[derive(Default)]
pub struct Outbox {
    waiting: BTreeMap<RoomKey, Waiting>,
    /// Of linked rooms and of moderators' rooms. No room is both.
    paces: Buckets<RoomKey>,
}

impl Outbox {
    pub(super) fn add(&mut self, room: &dyn Room, to: RoomKey, post: Post, now: Instant) {
        let empty =
            || Waiting { room: room.address().into(), to, since: now, posts: vec![], count: 0, newest_held: None };
        let waiting = self.waiting.entry(room.key()).or_insert_with(empty);
        let is_alike = |other: &&Post| other.kind == post.kind;
        waiting.count += 1;
        waiting.newest_held = waiting.newest_held.max(post.about.held);
        if waiting.posts.iter().filter(is_alike).count() < MAX_LINES {
            waiting.posts.push(post);
        }
    }

    pub fn has_any(&self, room: RoomKey) -> bool {
        self.waiting.contains_key(&room)
    }

    /// Those that need a moderator come first, and then those that have waited longest.
    pub fn rooms_due(&self, now: Instant) -> impl Iterator<Item = &str> {
        let due = self.waiting.iter().filter(|(room, waiting)| self.is_due(**room, waiting.to, now));
        let mut due: Vec<_> = due.map(|(_, waiting)| waiting).collect();
        due.sort_by_key(|waiting| (waiting.posts.iter().all(|post| post.kind == Kind::Action), waiting.since));
        due.into_iter().take(MOST_AT_ONCE as usize).map(|waiting| waiting.room.as_str())
    }

    /// Whether a room may post now, which is then counted.
    pub fn allows(&mut self, room: RoomKey, to: RoomKey, now: Instant) -> bool {
        let is_due = self.is_due(room, to, now);
        charges(room, to).into_iter().filter(|_| is_due).for_each(|(key, charge)| self.paces.take(key, charge, now));
        is_due
    }

    fn is_due(&self, room: RoomKey, to: RoomKey, now: Instant) -> bool {
        charges(room, to).into_iter().all(|(key, charge)| self.paces.check(key, charge, now).is_ok())
    }

    /// What to post, and the newest held message that moderators then know of.
    pub fn take(&mut self, room: RoomKey) -> (Vec<Post>, Option<u64>) {
        let Some(Waiting { mut posts, count, newest_held, .. }) = self.waiting.remove(&room) else {
            return (Vec::new(), None);
        };
        if count <= MOST_SEPARATE {
            return (posts, newest_held);
        }
        posts.sort_by_key(|post| post.kind);
        let (held, others): (Vec<_>, Vec<_>) = posts.into_iter().partition(|post| post.kind == Kind::Held);
        let lines = |posts: Vec<Post>| posts.into_iter().map(|post| post.line);
        let left_out = count - held.len() - others.len();
        let heading = (!held.is_empty()).then_some(msg!("digest-held"));
        let ending = (left_out > 0).then(|| msg!("digest-goes-on", count = left_out));
        (vec![Text::lines(lines(others).chain(heading).chain(lines(held)).chain(ending)).into()], newest_held)
    }

    pub fn prune(&mut self, now: Instant) -> bool {
        self.paces.prune(now)
    }
}

fn charges(room: RoomKey, to: RoomKey) -> [(RoomKey, Charge); 2] {
    [(room, PACE_OF_A_ROOM), (to, PACE_OF_ALL)]
}
