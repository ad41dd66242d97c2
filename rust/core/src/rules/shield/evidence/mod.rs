//! What a room's newcomers have lately posted, and whether that looks like a raid.
//!
//! Each thing that a message has in common with others puts its sender in a *wave*. A wave that is too large stops only
//! more of the same. Many accounts in such waves are a raid. Nothing that happens in another room counts, as anyone
//! may have a room of their own.

mod crowd;
mod scan;
mod talk;
mod wave;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use scan::Kind;
pub use wave::{Post, WINDOW};

use self::crowd::Crowd;
use self::scan::{Mark, Scan, link_key};
use self::talk::{Source, Talk};
use self::wave::Wave;
use super::names::Names;
use crate::base::grams::Grams;
use crate::base::key::{AccountKey, IdKey};
use crate::base::time::Instant;
use crate::base::wording::Wording;
use crate::checkpoint::reading::Content;
use crate::checkpoint::rule::Attempt;
use crate::checkpoint::standing::Standing;

/// This many accounts may post one thing in a [`WINDOW`].
const TOLERATED: usize = 4;
/// In a crowd, one may paste a text for each so many messages that newcomers have written themselves,
const MESSAGES_FOR_A_PASTE: usize = 6;
/// up to this many. On a live stream, 14 honest people paste one in a minute.
const TOLERATED_IN_A_CROWD: usize = 20;
/// This many may link to their own pages on one site, or to one page of a site that regulars use.
const TOLERATED_ON_A_SITE: usize = 30;

/// So many accounts whose first word it was are a raid,
const RAID: usize = 16;
/// and so many even if they had spoken before. That is more than a school class.
const RAID_OF_KNOWN_ACCOUNTS: usize = 40;

/// Of each [class](Wave::class).
const MAX_WAVES: usize = 96;

/// What is known against a newcomer's message.
#[derive(Default)]
pub struct Finding {
    /// Whether it is part of a wave that is too large.
    pub is_repeat: bool,
    /// Whether a moderator has rejected that wave's text.
    pub is_rejected: bool,
    /// What it has in common with a raid, if it shows one.
    pub raid: Option<Kind>,
    /// The posts that are now known to be a raid's.
    pub suspects: Vec<Arc<Post>>,
}

/// The waves that a message starts, once no rule has refused it. So a flood cannot push others out.
pub struct NewWaves {
    post: Arc<Post>,
    waves: Vec<Wave>,
    /// Whether it is like no earlier message.
    is_original: bool,
}

#[derive(Default)]
pub struct Evidence {
    waves: Vec<Wave>,
    crowd: Crowd,
    talk: Talk,
    expired_at: Instant,
}

impl Evidence {
    /// Weighs a newcomer's message. `is_up` says whether the room's shield is.
    pub fn examine(&mut self, attempt: &Attempt, post: Post, names: &Names, is_up: bool) -> (Finding, NewWaves) {
        let (post, mut finding) = (Arc::new(post), Finding::default());
        let is_accepted = self.talk.is_accepted(&post.text, post.at);
        let scan = if is_accepted { Scan::default() } else { Scan::of(attempt, &self.talk, names) };
        let has_link = scan.has_unfamiliar_link();
        self.expire(post.at);
        let (joined, waves) = self.join(scan, &post);
        for &index in &joined {
            let is_too_large = self.is_too_large(&self.waves[index], &post, has_link);
            let wave = &mut self.waves[index];
            finding.is_repeat |= is_too_large;
            finding.is_rejected |= is_too_large && wave.is_rejected;
            if !post.is_public {
                continue;
            }
            (wave.is_too_large, wave.has_link) = (is_too_large, has_link);
            if is_up && looks_like_raid(wave) {
                let is_known = std::mem::replace(&mut wave.is_raid, true);
                finding
                    .suspects
                    .extend(wave.public_posts().filter(|other| !is_known || other.key == post.key).cloned());
            }
        }
        if finding.is_repeat && post.is_public && !is_up {
            finding.raid = self.raid(post.at);
        }
        let is_original = !finding.is_repeat && joined.iter().all(|&index| self.waves[index].mark.kind != Kind::Text);
        (finding, NewWaves { post, waves, is_original })
    }

    pub fn add(&mut self, attempt: &Attempt, NewWaves { post, waves, is_original }: NewWaves) {
        if post.is_public {
            let own_words = (is_original && !attempt.is_held).then_some(&*post.text);
            self.crowd.add(post.key, own_words, post.at);
            self.talk.add_newcomers(attempt, own_words.is_some());
        }
        for wave in waves {
            let peers =
                Vec::from_iter(self.waves.iter().enumerate().filter(|(_, other)| other.class() == wave.class()));
            let stalest = peers.iter().min_by_key(|(_, other)| (other.is_too_large, other.last_post_at()));
            if let Some(&(index, _)) = stalest.filter(|_| peers.len() >= MAX_WAVES) {
                self.waves.remove(index);
            }
            self.waves.push(wave);
        }
    }

    /// For a shield that rises. Returns the posts of its raid, which is all waves that are too large if they raised it.
    pub fn declare_raid(&mut self, is_by_waves: bool, now: Instant) -> Vec<Arc<Post>> {
        self.expire(now);
        let waves = self.waves.iter_mut().filter(|wave| looks_like_raid(wave) || (is_by_waves && wave.is_too_large));
        let mut posts: Vec<_> = waves
            .flat_map(|wave| {
                wave.is_raid = true;
                wave.public_posts().cloned()
            })
            .collect();
        posts.sort_by_key(|post| post.at);
        posts
    }

    /// Takes note of a regular's message, or of anyone's above. One who warns of a raid does not vouch for it.
    pub fn vouch(&mut self, &Attempt { reading, sender, standing, now, .. }: &Attempt) {
        self.expire(now);
        let is_posted = |wave: &Wave| wave.size(true) > 0;
        let has_link = |key| self.waves.iter().any(|wave| wave.has_mark(Kind::Link, key) && is_posted(wave));
        let is_in_wave = !self.waves.is_empty()
            && (Scan::texts_of(&reading.content)
                .iter()
                .any(|text| self.waves.iter().any(|it| it.has_text(text) && is_posted(it)))
                || reading.content.links().take(MAX_WAVES).map(link_key).any(has_link));
        if !is_in_wave {
            self.talk.add(
                &reading.content,
                sender.account,
                if standing >= Standing::Voiced { Source::Trusted } else { Source::Regular },
                now,
            );
        }
    }

    /// For someone who is trusted no longer.
    pub fn forget_talk(&mut self, author: AccountKey) {
        self.talk.forget(author);
    }

    /// A moderator has published this text, so its copies count no more.
    pub fn accept(&mut self, wording: &Wording, now: Instant) {
        if self.talk.is_accepted(&wording.text, now) {
            return;
        }
        for wave in self.waves.iter_mut().filter(|wave| wave.is_too_large) {
            wave.retain(|post| !wording.is_same(&Wording::of(post.text.clone())));
            wave.is_too_large = wave.size(true) > TOLERATED;
        }
        self.talk.accept(wording.clone(), now);
    }

    pub fn reject(&mut self, content: &Content) {
        for text in Scan::texts_of(content) {
            self.waves
                .iter_mut()
                .filter(|wave| wave.is_raid && wave.has_text(&text))
                .for_each(|it| it.is_rejected = true);
        }
    }

    /// Drops the posts that count no more.
    pub fn expire(&mut self, now: Instant) {
        if now.since(self.expired_at) >= WINDOW / 60 {
            self.expired_at = now;
            self.waves.retain_mut(|wave| {
                wave.retain(|post| now.since(post.at) < WINDOW);
                wave.len() > 0
            });
        }
    }

    pub fn is_over(&self, now: Instant) -> bool {
        self.waves.is_empty() && self.crowd.is_over(now) && self.talk.is_over(now)
    }

    pub fn entries(&self) -> usize {
        self.waves.len()
    }

    /// Adds a post to the waves that it is part of, and returns their indices. Also returns those that it would start.
    fn join(&mut self, scan: Scan, post: &Arc<Post>) -> (Vec<usize>, Vec<Wave>) {
        let (mut joined, mut new) = (Vec::new(), Vec::<Wave>::new());
        let text = Mark { kind: Kind::Text, key: IdKey::default(), host: IdKey::default(), is_familiar: false };
        let texts = scan.texts.into_iter().map(|grams| (text, Some(grams)));
        for (mark, grams) in texts.chain(scan.marks.into_iter().map(|mark| (mark, None::<Grams>))) {
            let is_its =
                |wave: &Wave| grams.as_ref().map_or_else(|| wave.has_mark(mark.kind, mark.key), |it| wave.has_text(it));
            match self.waves.iter_mut().enumerate().filter(|(_, wave)| is_its(wave)).max_by_key(|(_, wave)| wave.len())
            {
                Some((index, wave)) => {
                    wave.add(post, mark.host);
                    joined.extend((!joined.contains(&index)).then_some(index));
                }
                None if !new.iter().any(is_its) => new.push(Wave::new(mark, grams, post)),
                None => {}
            }
        }
        (joined, new)
    }

    fn is_too_large(&self, wave: &Wave, post: &Post, has_link: bool) -> bool {
        let size = wave.size(post.is_public);
        match wave.mark.kind {
            Kind::Link | Kind::Site if size > TOLERATED_ON_A_SITE => true,
            Kind::Link | Kind::Site if wave.mark.is_familiar => false,
            Kind::Site => wave.strays(post.is_public) >= TOLERATED,
            Kind::Link | Kind::Mentions => size > TOLERATED,
            Kind::Text if size <= 2 => false,
            Kind::Text => {
                let crowd = if has_link { 0 } else { self.crowd.size(post.at) };
                let tolerated = (crowd / MESSAGES_FOR_A_PASTE).clamp(TOLERATED, TOLERATED_IN_A_CROWD);
                // Texts in turn share what is tolerated.
                let texts = self.waves.iter().filter(|other| other.mark.kind == Kind::Text);
                let copies: usize = texts.map(|other| other.size(true).clamp(1, tolerated) - 1).sum();
                size > tolerated || copies > tolerated * 2
            }
        }
    }

    fn raid(&self, now: Instant) -> Option<Kind> {
        let waves = || self.waves.iter().filter(|wave| wave.is_too_large);
        let accounts = |must_be_first: bool| -> BTreeSet<_> {
            waves()
                .flat_map(Wave::public_posts)
                .filter(|post| post.is_first || !must_be_first)
                .map(|it| it.key)
                .collect()
        };
        // Of equals the first, and a message's text comes before its links.
        let kind = waves().rev().max_by_key(|wave| wave.size(true))?.mark.kind;
        let (raiders, needed) = (accounts(false), if kind == Kind::Mentions { TOLERATED + 1 } else { RAID });
        let is_many = raiders.len() >= RAID_OF_KNOWN_ACCOUNTS || accounts(true).len() >= needed;
        (is_many && self.crowd.is_overrun_by(&raiders, now)).then_some(kind)
    }
}

/// Under a raised shield, a few who ask one question are none.
fn looks_like_raid(wave: &Wave) -> bool {
    wave.is_too_large && (wave.is_raid || wave.has_link || wave.mark.kind != Kind::Text || wave.size(true) >= RAID)
}
