//! A map that sheds its expired entries a few at a time.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};
use std::ops::{Deref, DerefMut, RangeInclusive};

use crate::base::time::Instant;

/// The entries that one step looks at. This bounds how long pruning holds the event loop.
const STEP: usize = 1000;

/// A B-tree, as a hash table would stall to grow and keep its memory when it empties.
pub struct ExpiringMap<K, V> {
    entries: BTreeMap<K, V>,
    swept_to: Option<K>,
    last_pass: Option<Instant>,
}

impl<K: Ord + Copy, V> ExpiringMap<K, V> {
    /// Takes one step of the pass that began at `pass`. Returns whether that is complete, so that `&&` sweeps
    /// several maps in turn.
    pub fn prune(&mut self, pass: Instant, mut is_expired: impl FnMut(&K, &mut V) -> bool) -> bool {
        if self.last_pass == Some(pass) {
            return true;
        }
        let start = self.swept_to.map_or(Unbounded, Excluded);
        let mut step = self.entries.range_mut((start, Unbounded));
        let mut expired = Vec::new();
        for (key, value) in step.by_ref().take(STEP) {
            self.swept_to = Some(*key);
            if is_expired(key, value) {
                expired.push(*key);
            }
        }
        if step.next().is_none() {
            (self.swept_to, self.last_pass) = (None, Some(pass));
        }
        for key in expired {
            self.entries.remove(&key);
        }
        if self.entries.is_empty() {
            // Frees the root node too.
            self.entries.clear();
        }
        self.swept_to.is_none()
    }

    pub fn remove_range(&mut self, keys: RangeInclusive<K>) {
        let keys: Vec<_> = self.entries.range(keys).map(|(&key, _)| key).collect();
        for key in keys {
            self.entries.remove(&key);
        }
    }
}

impl<K, V> Default for ExpiringMap<K, V> {
    fn default() -> Self {
        Self { entries: BTreeMap::new(), swept_to: None, last_pass: None }
    }
}

impl<K, V> Deref for ExpiringMap<K, V> {
    type Target = BTreeMap<K, V>;

    fn deref(&self) -> &Self::Target {
        &self.entries
    }
}

impl<K, V> DerefMut for ExpiringMap<K, V> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.entries
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pass_removes_what_has_expired_in_bounded_steps() {
        let mut map = ExpiringMap::default();
        map.extend((0..STEP * 3).map(|key| (key, key % 2 == 0)));
        let steps: Vec<_> = (0..3).map(|_| (map.prune(Instant::START, |_, expired| *expired), map.len())).collect();
        assert_eq!(steps, [(false, STEP * 5 / 2), (false, STEP * 2), (true, STEP * 3 / 2)]);
        assert!(map.values().all(|expired| !expired));
    }
}
