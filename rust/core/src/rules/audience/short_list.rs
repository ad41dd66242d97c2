//! Which of a room's shown guests a joiner is told of: those who were heard last.
//!
//! Nobody is taken from a list that a client has. Someone who is *left out* is only missing from the lists that are
//! sent from then on. So who knows of them follows from when each device got its list.

use std::collections::{BTreeMap, VecDeque};

use serde::{Deserialize, Serialize};

use crate::xmpp::muc::Role;

/// Nicknames are full addresses in the room, and times count the lists that were sent.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ShortList {
    lists_sent: u64,
    /// The latest is last.
    listed: VecDeque<String>,
    /// Since when each nickname is.
    left_out: BTreeMap<String, u64>,
    /// When each session got a list that lacked someone. Any other knows of everyone.
    sessions: BTreeMap<String, u64>,
}

impl ShortList {
    /// For a guest whom everyone knows of now.
    pub fn list(&mut self, nick: &str, length: usize) {
        self.remove(nick);
        self.listed.push_back(nick.to_owned());
        let excess = self.listed.len().saturating_sub(length);
        self.left_out.extend(self.listed.drain(..excess).map(|nick| (nick, self.lists_sent)));
    }

    /// For a nickname that is given up, or is on every list.
    pub fn remove(&mut self, nick: &str) {
        if self.left_out.remove(nick).is_none() {
            self.listed.retain(|listed| listed != nick);
        }
    }

    pub fn left_out(&self) -> impl Iterator<Item = &str> {
        self.left_out.keys().map(String::as_str)
    }

    /// Notes that a session is sent its list, and returns whom that lacks. A moderator's buttons need everyone,
    /// and a client that asks again from inside the room may keep what it had.
    pub fn begin(&mut self, session: &str, role: Role, is_join: bool) -> impl Fn(&str) -> bool {
        let is_whole = role == Role::Moderator || !is_join || self.left_out.is_empty();
        self.lists_sent = self.lists_sent.saturating_add(1);
        if is_whole {
            self.sessions.remove(session);
        } else {
            self.sessions.insert(session.to_owned(), self.lists_sent);
        }
        move |nick| !is_whole && self.left_out.contains_key(nick)
    }

    /// The sessions that have no presence of this nickname. Some may have left.
    pub fn unaware_of(&self, nick: &str) -> impl Iterator<Item = &str> {
        let since = self.left_out.get(nick).map(|since| self.sessions.iter().filter(move |(_, time)| *time > since));
        since.into_iter().flatten().map(|(session, _)| session.as_str())
    }

    /// Forgets the sessions that have left, once those could be half of all.
    pub fn prune(&mut self, occupants: usize, is_present: impl Fn(&str) -> bool) {
        if self.sessions.len() > 2 * occupants {
            self.sessions.retain(|session, _| is_present(session));
        }
    }

    pub fn sessions(&self) -> impl Iterator<Item = &str> {
        self.sessions.keys().map(String::as_str)
    }

    pub fn entries(&self) -> usize {
        self.listed.len() + self.left_out.len() + self.sessions.len()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_stored_count_cannot_overflow() {
        let mut list = ShortList { lists_sent: u64::MAX, ..ShortList::default() };
        drop(list.begin("a", Role::Participant, true));
        assert_eq!(list.lists_sent, u64::MAX);
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn the_unaware_are_exactly_those_whose_list_lacks_someone(steps: Vec<(u8, u8, u8)>) {
            let (mut list, mut shown) = (ShortList::default(), BTreeSet::<String>::new());
            let mut clients = BTreeMap::<String, BTreeSet<String>>::new();
            for (action, nick, session) in steps {
                let (nick, session) = ((nick % 8).to_string(), (session % 6).to_string());
                match action % 8 {
                    0..3 => {
                        let role = if action % 8 == 0 { Role::Moderator } else { Role::Participant };
                        let lacks = list.begin(&session, role, true);
                        let sent = BTreeSet::from_iter(shown.iter().filter(|nick| !lacks(nick)).cloned());
                        prop_assert!(role == Role::Moderator || sent.len() <= 3);
                        clients.insert(session.clone(), sent);
                    }
                    3 => {
                        list.remove(&nick);
                        clients.values_mut().chain([&mut shown]).for_each(|known| _ = known.remove(&nick));
                    }
                    _ => {
                        list.list(&nick, 3);
                        clients.values_mut().chain([&mut shown]).for_each(|known| _ = known.insert(nick.clone()));
                    }
                }
                for nick in &shown {
                    let lacking = clients.iter().filter(|(_, known)| !known.contains(nick));
                    prop_assert!(list.unaware_of(nick).eq(lacking.map(|(session, _)| session.as_str())));
                }
            }
        }
    }
}
