//! Whom a command would hit, as each moderator was last told. A confirmation covers no others.

use std::collections::{BTreeSet, VecDeque};
use std::time::Duration;

use crate::base::key::{AccountKey, IdKey, RoomKey};
use crate::base::time::Instant;

const LIFE: Duration = Duration::from_secs(60 * 60);
/// Past these, the oldest question of the room, or of all, must be asked again.
const MOST_OF_A_ROOM: usize = 8;
const MOST: usize = 256;

struct Question {
    room: RoomKey,
    key: IdKey,
    accounts: BTreeSet<AccountKey>,
    at: Instant,
}

/// The latest first.
#[derive(Default)]
pub struct Confirmations(VecDeque<Question>);

impl Confirmations {
    /// `question` says who asked for what.
    pub fn ask(&mut self, room: RoomKey, question: &str, accounts: &[String], now: Instant) {
        let (key, accounts) = (IdKey::of(question), accounts.iter().map(|it| AccountKey::of(it.as_bytes())).collect());
        let mut of_room = 0;
        self.0.retain(|earlier| {
            of_room += usize::from(earlier.room == room);
            earlier.room != room || (earlier.key != key && of_room < MOST_OF_A_ROOM)
        });
        self.0.truncate(MOST - 1);
        self.0.push_front(Question { room, key, accounts, at: now });
    }

    /// Those of `accounts` whom the question was about, if it was asked. It can be answered once.
    pub fn answer(&mut self, room: RoomKey, question: &str, accounts: &[String], now: Instant) -> Option<Vec<String>> {
        let index = self.0.iter().position(|asked| (asked.room, asked.key) == (room, IdKey::of(question)))?;
        let asked = self.0.remove(index).filter(|asked| now.since(asked.at) < LIFE)?;
        Some(accounts.iter().filter(|it| asked.accounts.contains(&AccountKey::of(it.as_bytes()))).cloned().collect())
    }
}
