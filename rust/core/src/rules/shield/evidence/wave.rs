//! The newcomers who have lately posted one thing.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use super::scan::{Kind, Mark};
use crate::base::grams::{GramSet, Grams};
use crate::base::key::{AccountKey, IdKey};
use crate::base::time::Instant;

/// How long a post counts.
pub const WINDOW: Duration = Duration::from_secs(60);

/// More than any threshold needs.
const MAX_POSTS: usize = 48;

pub struct Post {
    pub key: AccountKey,
    pub account: String,
    pub text: String,
    pub at: Instant,
    /// Whether the account had never had a message published in that room.
    pub is_first: bool,
    /// A whisper, or the fallback of a retraction, counts only against more of its kind. Moderators cannot check it.
    pub is_public: bool,
}

pub struct Wave {
    pub mark: Mark,
    /// Of its first text.
    grams: Option<GramSet>,
    /// Each account's latest, oldest first, with the host that it linked to.
    posts: VecDeque<(Arc<Post>, IdKey)>,
    /// Whether its last public post was one too many.
    pub is_too_large: bool,
    /// Whether that post had an unfamiliar link.
    pub has_link: bool,
    /// Whether its accounts are suspects.
    pub is_raid: bool,
    /// Whether a moderator has rejected its text.
    pub is_rejected: bool,
}

impl Wave {
    pub fn new(mark: Mark, grams: Option<Grams>, post: &Arc<Post>) -> Self {
        let (grams, posts) = (grams.map(|grams| grams.set), [(post.clone(), mark.host)].into());
        Self { mark, grams, posts, is_too_large: false, has_link: false, is_raid: false, is_rejected: false }
    }

    pub fn has_text(&self, text: &Grams) -> bool {
        self.grams.as_ref().is_some_and(|grams| grams.resembles(text))
    }

    pub fn has_mark(&self, kind: Kind, key: IdKey) -> bool {
        (self.mark.kind, self.mark.key) == (kind, key)
    }

    pub fn add(&mut self, post: &Arc<Post>, host: IdKey) {
        self.retain(|other| (other.key, other.is_public) != (post.key, post.is_public));
        if self.posts.len() == MAX_POSTS {
            let whisper = self.posts.iter().position(|(other, _)| !other.is_public);
            self.posts.remove(whisper.unwrap_or(0));
        }
        self.posts.push_back((post.clone(), host));
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&Post) -> bool) {
        self.posts.retain(|(post, _)| keep(post));
    }

    pub fn public_posts(&self) -> impl Iterator<Item = &Arc<Post>> {
        self.posts.iter().map(|(post, _)| post).filter(|post| post.is_public)
    }

    /// Waves make way only for those of their class, so that neither links nor whispers push out a text.
    pub fn class(&self) -> (bool, bool) {
        (self.mark.kind == Kind::Text, self.public_posts().next().is_some())
    }

    pub fn last_post_at(&self) -> Option<Instant> {
        self.posts.back().map(|(post, _)| post.at)
    }

    pub fn len(&self) -> usize {
        self.posts.len()
    }

    /// The posts that count against a public one, or against any other.
    pub fn size(&self, is_public: bool) -> usize {
        self.hosts(is_public).count()
    }

    /// How many of those link to another host than most do. People's own pages are at one, and a raid's are not.
    pub fn strays(&self, is_public: bool) -> usize {
        let users = |host| self.hosts(is_public).filter(|&other| other == host).count();
        self.size(is_public) - self.hosts(is_public).map(users).max().unwrap_or(0)
    }

    fn hosts(&self, is_public: bool) -> impl Iterator<Item = IdKey> {
        self.posts.iter().filter(move |(post, _)| post.is_public || !is_public).map(|&(_, host)| host)
    }
}
