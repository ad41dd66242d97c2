//! The moderation queue: messages wait here until a moderator decides.
//!
//! [`Queue`] is the rule, [`Queues`] holds each message until it has an [`Ending`], and [`notice`] writes the stanzas
//! that tell everyone. Times are durations since 1970, because a message's age must outlive the process.

mod announcements;
mod batch;
mod briefing;
mod copies;
mod decision;
mod displacement;
mod entry;
mod error;
mod events;
mod hold_rule;
mod id;
mod ids;
mod mode;
mod moderators_present;
pub mod notice;
mod page;
pub mod payload;
mod publish_nick;
mod queues;
mod room_queue;
mod selection;
mod settings;
mod stored;
mod temporary_queue;
#[cfg(test)]
mod tests;

pub use batch::Batch;
pub use decision::Decision;
pub use entry::{Ending, Entry, ErrorCause, Held, Outcome};
pub use error::QueueError;
pub use hold_rule::CAUSE;
pub use id::Id;
pub use mode::Mode;
pub use page::{Page, PageRequest};
pub use publish_nick::publish_nick;
pub use queues::{Admission, Queues, RoomState};
pub use selection::{Selection, spell};
pub use settings::{Settings, Usage};
pub use stored::{Record, Write, parse_record};

use self::moderators_present::ModeratorsPresent;
use self::temporary_queue::TemporaryQueues;
use crate::base::bucket::BoundedBuckets;
use crate::base::counts::Counts;
use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{AccountKey, RoomKey};
use crate::base::time::Instant;
use crate::checkpoint::linked::LinkedRooms;
use crate::checkpoint::reading::Retractable;
use crate::config::choice::Chooser;
use crate::config::setting::RoomData;

pub const MODULE: &str = "muc_msg_moderate";

/// In a room's data. It tells the room from an earlier one at its address, whose queue it must not inherit.
pub const TOKEN_KEY: &str = "muc_guard_queue_token";

#[derive(Default)]
pub struct Queue {
    pub queues: Queues,
    /// Whether storage has listed what waits. Until it has, nothing is held or decided.
    pub is_read: bool,
    setting: Chooser<Mode>,
    pub moderators: ModeratorsPresent,
    temporary: TemporaryQueues,
    /// When each room's queue was last turned off.
    closed: ExpiringMap<RoomKey, Instant>,
    cancellations: BoundedBuckets<AccountKey>,
    accepted: Retractable,
    /// Messages that gave way to another room's. Their own room is told at its next turn.
    displaced: Vec<Ending>,
    outcomes: Counts,
}

impl Queue {
    /// Drops what waits, for storage to list it anew.
    pub fn clear(&mut self) {
        self.is_read = false;
        self.queues.clear();
    }

    /// What the queue holds of its own accord.
    pub fn mode(&self, data: &dyn RoomData) -> Mode {
        self.setting.of(data)
    }

    /// Whether a room has a queue: by its mode, or for what another rule holds.
    pub fn is_on(&self, room: RoomKey, data: &dyn RoomData) -> bool {
        self.mode(data) != Mode::Off || self.temporary.is_open(room)
    }

    /// Whether a moderator would learn of a held message.
    pub fn is_attended(&self, room: RoomKey, linked: &LinkedRooms) -> bool {
        self.moderators.in_room(room).next().is_some() || linked.is_linked(room)
    }

    /// Whether a room's visitors can submit.
    fn takes_submissions(&self, data: &dyn RoomData) -> bool {
        self.mode(data) != Mode::Off && data.is_moderated()
    }
}
