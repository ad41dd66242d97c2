//! Who wrote a room's latest texts, for a command that only quotes one. An archive will not do: it lacks what was
//! retracted, or marked as not to be stored, and would then put a spammer's words down to someone who has them too.

use std::collections::VecDeque;
use std::time::Duration;

use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{AccountKey, IdKey, RoomKey};
use crate::base::time::{DAY, Instant};
use crate::checkpoint::rule::{Attempt, Rule, TOOLS};
use crate::xmpp::route::Route;

pub const LATEST_MESSAGES: usize = 200;
/// After the room's last message.
const LIFE: Duration = DAY;

#[derive(Default)]
struct Texts {
    latest: VecDeque<(IdKey, AccountKey)>,
    at: Instant,
}

#[derive(Default)]
pub struct Authors(ExpiringMap<RoomKey, Texts>);

impl Authors {
    pub fn of(&self, room: RoomKey, text: &str) -> impl Iterator<Item = AccountKey> + use<'_> {
        let (latest, wanted) = (self.0.get(&room).into_iter().flat_map(|texts| &texts.latest), IdKey::of(text.trim()));
        latest.filter(move |(text, _)| *text == wanted).map(|&(_, author)| author)
    }
}

impl Rule for Authors {
    fn module(&self) -> &'static str {
        TOOLS
    }

    fn charge(&mut self, &Attempt { reading, sender, now, .. }: &Attempt) {
        if reading.route == Route::RoomMessage && !reading.content.body.is_empty() {
            let texts = self.0.entry(sender.room).or_default();
            texts.latest.truncate(LATEST_MESSAGES - 1);
            texts.latest.push_front((IdKey::of(reading.content.body.trim()), sender.account));
            texts.at = now;
        }
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.0.prune(now, |_, texts| now.since(texts.at) >= LIFE)
    }

    fn forget(&mut self, room: RoomKey) {
        self.0.remove(&room);
    }
}
