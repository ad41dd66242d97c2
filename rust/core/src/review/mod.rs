//! A held message's way through the queue and storage. Storage comes first, in both directions.

mod decisions;
mod submissions;
mod withdrawals;

pub use decisions::{Decided, Decider, decide};
pub use submissions::{discard, hold, hold_again};
pub use withdrawals::{supersede, withdraw};

use crate::rules::queue::{Queue, QueueError};
use crate::work::Context;

/// Call this before reading or changing a room's queue.
pub fn open(cx: &mut Context) -> Result<(), QueueError> {
    if !cx.rules.queue.is_read {
        return Err(QueueError::Storage);
    }
    cx.with_queue(Queue::end_overdue);
    Ok(())
}
