//! Hands out IDs that no restart repeats.

use super::error::QueueError;
use super::id::Id;
use super::stored::Write;

/// IDs are reserved in storage this many at a time, so that a submission
/// seldom writes more than its own record. A restart skips the rest.
const BLOCK: u64 = 100;

#[derive(Debug, Default)]
pub(super) struct Ids {
    last: Id,
    reserved: Id,
    /// The stored reservation could not be read, so any ID might be a repeat.
    unknown: bool,
}

impl Ids {
    /// The next ID, and the reservation to store before it is used.
    pub fn next(&mut self) -> Result<(Id, Option<Write>), QueueError> {
        if self.unknown || self.last.0 + BLOCK > Id::MAX {
            return Err(QueueError::Storage);
        }
        self.last.0 += 1;
        let reservation = (self.last > self.reserved).then(|| Write::reservation(block_end(self.last)));
        Ok((self.last, reservation))
    }

    /// The writes for `id` have succeeded.
    pub fn confirm(&mut self, id: Id) {
        self.reserved = self.reserved.max(block_end(id));
    }

    pub fn skip_past(&mut self, id: Id) {
        self.last = self.last.max(id);
    }

    /// The stored reservation has been read.
    pub fn resume_after(&mut self, reserved: Id) {
        self.skip_past(reserved);
        self.unknown = false;
    }

    pub fn lose_track(&mut self) {
        self.unknown = true;
    }
}

fn block_end(id: Id) -> Id {
    Id(id.0.next_multiple_of(BLOCK))
}
