//! The sites that a room's regulars and members link to. Both are kept as hashes.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::key::{RoomKey, SenderKey, lasting_hash};
use crate::base::links::{self, Link};
use crate::base::time::DAY;
use crate::checkpoint::forgetting::{Forgotten, OnForgetting, Revised};
use crate::checkpoint::people::{Memory, Topic};
use crate::checkpoint::reading::{Content, Part};

/// For each user. So the sites that one alone has used make way first.
const LIFE: Duration = DAY.saturating_mul(60);
const MAX_LINKS: usize = 4;

#[derive(Serialize, Deserialize)]
pub struct Site {
    /// A hash of each, long enough that forgetting one account takes no other with it.
    users: Vec<u64>,
}

impl Topic for Site {
    const NAME: &str = "sites";
    const CAPACITY: usize = 2000;
    const DISPLACES: bool = true;
    const IS_OF_SPEAKERS: bool = true;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Revise(Self::forget);
}

impl Site {
    fn forget(name: &str, site: &mut Self, who: Forgotten) -> Revised {
        let user = user(name, who.account.as_bytes());
        match site.users.extract_if(.., |other| *other == user).count() {
            0 => Revised::Unrelated,
            _ if site.users.is_empty() => Revised::Removed,
            _ => Revised::Changed,
        }
    }
}

#[derive(Default)]
pub struct Sites {
    pub(super) memory: Memory<Site>,
}

impl Sites {
    /// No more users than this are counted.
    pub const SEVERAL: usize = 3;

    pub fn users(&self, room: RoomKey, link: &Link, date: Duration) -> usize {
        self.memory.get(SenderKey::in_room(room, name(link).as_bytes()), date).map_or(0, |entry| entry.note.users.len())
    }

    pub(super) fn note_use(&mut self, content: &Content, room: RoomKey, account: &[u8], date: Duration) {
        // Most messages have none, and need no folding.
        if links::find(&content.body).is_empty() {
            return;
        }
        let own_lines = content.parts().flat_map(Part::lines).filter(|line| !line.is_quoted());
        for name in own_lines.flat_map(Part::links).take(MAX_LINKS).map(name) {
            let known = self.memory.get(SenderKey::in_room(room, name.as_bytes()), date);
            let (mut users, left) = known.map(|entry| (entry.note.users.clone(), entry.left(date))).unwrap_or_default();
            let user = user(&name, account);
            users.extend((users.len() < Self::SEVERAL && !users.contains(&user)).then_some(user));
            let life = LIFE * users.len() as u32;
            // At most once a day, as each change has the room's record written again.
            if left + DAY < life {
                self.memory.put(room, name.as_bytes(), Site { users }, date + life, date);
            }
        }
    }
}

fn user(site_name: &str, account: &[u8]) -> u64 {
    // JSON's numbers are exact up to 53 bits.
    lasting_hash(&[site_name.as_bytes(), account].concat()) >> 16
}

fn name(link: &Link) -> String {
    format!("{:016x}", lasting_hash(link.site().as_bytes()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::checkpoint::people::Stored;
    use crate::guard::simulation::message;

    #[test]
    fn forgetting_a_crowd_of_strangers_takes_no_user_from_a_site() {
        let mut site = Site { users: ["a", "b", "c"].map(|account| user("pots", account.as_bytes())).into() };
        let mut forget = |account: &str| Site::forget("pots", &mut site, Forgotten { account, handle: None });
        assert!((0..100_000).all(|number| forget(&number.to_string()) == Revised::Unrelated));
        assert_eq!(forget("b"), Revised::Changed);
    }

    #[test]
    fn the_sample_has_a_site_that_two_have_used() {
        let (room, date) = (RoomKey::of(b"room"), Duration::from_secs(1_767_225_600));
        let (mut sites, mut stored) = (Sites::default(), Sites::default());
        for (account, text) in
            [("a", "pots.example"), ("a", "pots.example"), ("b", "x.pots.example/1"), ("c", "> pots.example")]
        {
            sites.note_use(&Content::of(&mut message(text)), room, account.as_bytes(), date);
        }
        let sample = include_str!("../../../../../spec/samples/people-sites-1.json").trim_end();
        sites.memory.read(room, None).unwrap();
        assert_eq!(sites.memory.unsaved(room, date).unwrap().1.unwrap(), sample);
        stored.memory.read(room, Some(sample.as_bytes())).unwrap();
        assert_eq!(stored.users(room, &Link::new("https://pots.example"), date), 2);
    }
}
