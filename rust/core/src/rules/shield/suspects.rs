//! The accounts of a room's raid, grouped by what they posted, for a moderator to sweep.

use std::collections::{BTreeMap, VecDeque};

use super::evidence::Post;
use crate::base::key::{AccountKey, IdKey};
use crate::base::text::{excerpt, one_line};
use crate::base::wording::Wording;

/// Past these, a raid's further accounts are stopped but not listed.
const MAX_SUSPECTS: usize = 5000;
const MAX_GROUPS: usize = 1000;
/// A post is compared with the groups that have grown last.
const MAX_COMPARED: usize = 16;
const SHOWN_CHARS: usize = 300;

pub struct Suspect {
    pub account: String,
    /// What their post had beside their group's text.
    pub additions: String,
    /// Whether they began their group. The others may only have copied them.
    pub is_first: bool,
    group: usize,
    text: IdKey,
}

pub struct Group<'a> {
    /// From 1. It does not change.
    pub number: usize,
    pub text: &'a str,
    pub members: Vec<&'a Suspect>,
}

enum State {
    Listed(Suspect),
    Banned,
    Spared,
}

#[derive(Default)]
pub struct Suspects {
    accounts: BTreeMap<AccountKey, State>,
    /// Each group's, until that is spared.
    texts: Vec<Option<String>>,
    recent: VecDeque<(usize, Wording)>,
}

impl Suspects {
    pub fn add(&mut self, post: &Post) {
        if self.accounts.len() == MAX_SUSPECTS || self.accounts.contains_key(&post.key) {
            return;
        }
        let wording = Wording::of(post.text.clone());
        let mut recent = self.recent.iter().enumerate();
        let found = recent.find_map(|(index, (_, original))| Some((index, original.additions(&wording)?.join(" "))));
        let (text, is_first) = (wording.key(), found.is_none());
        let (group, additions) = match found {
            Some((index, additions)) => (self.recent.remove(index).expect("it was just found"), additions),
            None if self.texts.len() == MAX_GROUPS => return,
            None => {
                self.texts.push(Some(excerpt(&one_line(&post.text), SHOWN_CHARS)));
                ((self.texts.len() - 1, wording), String::new())
            }
        };
        let suspect = Suspect {
            account: post.account.clone(),
            additions: excerpt(&additions, SHOWN_CHARS),
            is_first,
            group: group.0,
            text,
        };
        self.accounts
            .insert(post.key, if self.texts[group.0].is_some() { State::Listed(suspect) } else { State::Spared });
        self.recent.truncate(MAX_COMPARED - 1);
        self.recent.push_front(group);
    }

    pub fn listed(&self) -> impl Iterator<Item = &Suspect> {
        self.accounts.values().filter_map(|state| if let State::Listed(suspect) = state { Some(suspect) } else { None })
    }

    /// The smallest first.
    pub fn groups(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<Group<'_>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for suspect in self.listed().filter(|suspect| is_wanted(&suspect.account)) {
            groups.entry(suspect.group).or_default().push(suspect);
        }
        let mut groups = Vec::from_iter(groups.into_iter().map(|(index, mut members)| {
            members.sort_by_key(|suspect| {
                (
                    !suspect.is_first,
                    suspect.additions.is_empty(),
                    suspect.additions.contains(char::is_numeric),
                    &suspect.account,
                )
            });
            Group { number: index + 1, text: self.texts[index].as_deref().unwrap_or_default(), members }
        }));
        groups.sort_by_key(|group| group.members.len());
        groups
    }

    pub fn is_listed(&self, account: AccountKey) -> bool {
        matches!(self.accounts.get(&account), Some(State::Listed(_)))
    }

    /// Whether the account was listed, and not spared.
    pub fn has(&self, account: AccountKey) -> bool {
        matches!(self.accounts.get(&account), Some(State::Listed(_) | State::Banned))
    }

    pub fn are_mostly_spared(&self) -> bool {
        self.accounts.values().filter(|state| matches!(state, State::Spared)).count() * 2 > self.accounts.len()
    }

    pub fn is_empty(&self) -> bool {
        self.accounts.is_empty()
    }

    pub fn note_ban(&mut self, account: AccountKey) {
        self.accounts.entry(account).and_modify(|state| *state = State::Banned);
    }

    /// It is not listed again.
    pub fn spare(&mut self, account: AccountKey) {
        if self.is_listed(account) {
            self.accounts.insert(account, State::Spared);
        }
    }

    /// Also those who join it later.
    pub fn spare_group(&mut self, number: usize) {
        self.texts[number - 1] = None;
        self.spare_all(|suspect| suspect.group == number - 1);
    }

    /// By its [key](Wording::key). Returns whether anyone was listed for that text.
    pub fn spare_text(&mut self, text: IdKey) -> bool {
        self.spare_all(|suspect| suspect.text == text)
    }

    fn spare_all(&mut self, is_meant: impl Fn(&Suspect) -> bool) -> bool {
        let meant = self.accounts.values_mut().filter(|state| matches!(state, State::Listed(it) if is_meant(it)));
        meant.map(|state| *state = State::Spared).count() > 0
    }
}
