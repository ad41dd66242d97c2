//! The newcomers who have lately posted one thing.

use std::collections::VecDeque;
use std::time::Duration;

use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::Instant;

/// How long a post counts.
pub const WINDOW: Duration = Duration::from_secs(60);

/// More than any threshold needs.
const MAX_POSTS: usize = 48;
const MAX_VOUCHING_ROOMS: usize = 8;
const VOUCHING_LASTS: Duration = Duration::from_secs(10 * 60);

#[derive(Clone, Copy)]
pub struct Post {
    pub sender: SenderKey,
    pub at: Instant,
    /// Whether the account had never had a message published in that room.
    pub is_first: bool,
}

#[derive(Default)]
pub struct Wave {
    /// Each account's latest, oldest first.
    posts: VecDeque<Post>,
    /// The rooms in which a trusted person has posted it, and until when that makes it no evidence there.
    vouched: Vec<(RoomKey, Instant)>,
}

impl Wave {
    pub fn add(&mut self, mut post: Post) {
        let is_own = |other: &Post| other.sender.account == post.sender.account;
        post.is_first |= self.posts.iter().any(|other| is_own(other) && other.is_first);
        self.posts.retain(|other| other.sender.account != post.sender.account && post.at.since(other.at) < WINDOW);
        if self.posts.len() == MAX_POSTS {
            self.posts.pop_front();
        }
        self.posts.push_back(post);
    }

    /// A moderator who quotes a raid does not vouch for it.
    pub fn vouch(&mut self, room: RoomKey, now: Instant) {
        if self.is_vouched(room, now) || !self.has_posts(now) {
            self.vouched.retain(|&(other, _)| other != room);
            self.vouched.insert(0, (room, now + VOUCHING_LASTS));
            self.vouched.truncate(MAX_VOUCHING_ROOMS);
        }
    }

    pub fn posts(&self) -> impl ExactSizeIterator<Item = &Post> {
        self.posts.iter()
    }

    pub fn is_vouched(&self, room: RoomKey, now: Instant) -> bool {
        self.vouched.iter().any(|&(other, until)| other == room && now < until)
    }

    pub fn is_over(&self, now: Instant) -> bool {
        self.vouched.first().is_none_or(|&(_, until)| until <= now) && !self.has_posts(now)
    }

    fn has_posts(&self, now: Instant) -> bool {
        self.posts.back().is_some_and(|post| now.since(post.at) < WINDOW)
    }
}
