//! Voice that outlasts a stay.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::names::{Person, Trace};
use crate::base::key::{RoomKey, SenderKey};
use crate::checkpoint::people::{Memory, Topic};
use crate::checkpoint::verdict::Refusal;

/// The end of the year 9999, as every note must expire.
const FOR_GOOD: Duration = Duration::from_secs(253_402_300_799);

#[derive(Serialize, Deserialize)]
pub(super) struct Trusted {
    nick: Option<String>,
}

impl Topic for Trusted {
    const NAME: &str = "trusted";
    const CAPACITY: usize = 2000;
    const DISPLACES: bool = false;
}

#[derive(Default)]
pub struct Trust(pub(super) Memory<Trusted>);

impl Trust {
    pub fn give(&mut self, room: RoomKey, person: Person, date: Duration) -> Result<(), Refusal> {
        let is_kept = self.0.put(room, person.account.as_bytes(), Trusted { nick: person.nick }, FOR_GOOD, date);
        let text = "This room trusts as many accounts as it can. Make some of them members.";
        is_kept.then_some(()).ok_or_else(|| Refusal::new("wait", "resource-constraint", text))
    }

    /// Returns whether they had it.
    pub fn take(&mut self, who: SenderKey) -> bool {
        self.0.remove(who).is_some()
    }

    pub fn holds(&self, who: SenderKey, date: Duration) -> bool {
        self.0.get(who, date).is_some()
    }

    pub fn people(&self, room: RoomKey, date: Duration) -> impl Iterator<Item = Person> {
        let all = self.0.all(room, date);
        all.map(|entry| Person { account: entry.account.clone(), nick: entry.note.nick.clone(), trace: Trace::Noted })
    }
}
