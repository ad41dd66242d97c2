//! Newcomers' copies of one text wait behind the first, which alone is *listed* for moderators.
//!
//! A decision on that one is also for its copies. But a raid varies its text, so a copy may have a word that nobody
//! has read. Only those that are the same are published with it, and the others are then listed in their turn.

use std::collections::BTreeMap;

use super::entry::{Entry, Held};
use super::id::Id;
use super::payload;
use crate::base::wording::Wording;

/// Further ones are refused, and only counted.
pub const MAX_COPIES: usize = 200;
/// A message is compared with so many of the latest, and with so many that have copies.
const MAX_COMPARED: usize = 16;

/// The listed message of which this one is a copy.
pub fn original(entries: &BTreeMap<Id, Entry>, copy: &Held, must_be_same: bool) -> Option<Id> {
    let listed = || entries.values().rev().filter(|entry| entry.held.copy_of.is_none() && can_fold(&entry.held));
    let popular = listed().filter(|entry| entry.held.copies > 0).take(MAX_COMPARED);
    // Whoever sends a second message with another word has meant it to differ.
    let is_second = || entries.values().any(|entry| entry.held.account() == copy.account());
    // A raid's padding is never the same twice.
    let is_repeated = || entries.values().any(|entry| entry.held.wording.has_letters_of(&copy.wording));
    let candidates =
        popular.chain(listed().take(MAX_COMPARED)).filter(|it| can_fold(copy) && it.held.cause == copy.cause);
    let similar = candidates.filter_map(|entry| Some((entry, entry.held.wording.additions(&copy.wording)?)));
    let mut padded = None;
    for (entry, words) in similar {
        if is_same(&entry.held, copy) {
            return Some(entry.id);
        }
        padded =
            padded.or(Some((entry.id, words.iter().all(|word| word.contains(char::is_numeric)), words.is_empty())));
    }
    let (id, adds_only_numbers, adds_nothing) = padded.filter(|_| !must_be_same)?;
    ((adds_only_numbers || !is_second()) && (adds_nothing || !is_repeated())).then_some(id)
}

/// Whether a moderator who has read the original has read the copy.
pub fn is_same(original: &Held, copy: &Held) -> bool {
    let body = |held: &Held| Wording::of(payload::body(&held.message).unwrap_or_default());
    let extras = payload::extras(&copy.message);
    (extras.is_empty() || extras == payload::extras(&original.message)) && body(original).is_same(&body(copy))
}

fn can_fold(held: &Held) -> bool {
    held.gives_way && held.corrects().is_none() && !held.may_be_published
}
