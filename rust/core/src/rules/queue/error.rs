//! Every way for the queue to say no, with its stanza error.

use super::id::{Id, NoId};
use crate::checkpoint::verdict::Refusal;
use crate::messages::Text;
use crate::msg;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum QueueError {
    Disabled,
    Stopped,
    Unattended,
    HasVoice,
    Muted,
    NoText,
    Malformed(Text),
    TooLarge,
    AccountFull,
    TooManyCancellations,
    TooManyCopies,
    RoomFull,
    ComponentFull,
    Storage,
    NotModerator,
    NotFound,
    NicknameTaken(Id),
    MayBePublished(Id),
    Edited,
    NothingSeen,
    Busy,
    NothingToRetract,
    Filtered,
    Failed,
}

/// None is `not-acceptable`, which makes clients rejoin.
impl From<QueueError> for Refusal {
    fn from(error: QueueError) -> Self {
        let bad_request = |text| Self::new("cancel", "bad-request", text);
        let against_policy = |error_type, text| Self::new(error_type, "policy-violation", text);
        let conflict = |text| Self::new("cancel", "conflict", text);
        match error {
            QueueError::Disabled => bad_request(msg!("queue-disabled")),
            QueueError::Stopped => bad_request(msg!("queue-stopped")),
            QueueError::HasVoice => bad_request(msg!("queue-has-voice")),
            QueueError::Edited => bad_request(msg!("queue-edited")),
            QueueError::Malformed(text) => bad_request(text),
            QueueError::Unattended => against_policy("wait", msg!("queue-unattended")),
            QueueError::TooManyCopies => against_policy("wait", msg!("queue-too-many-copies")),
            QueueError::NoText => against_policy("modify", msg!("queue-no-text")),
            QueueError::NothingToRetract => against_policy("modify", msg!("queue-nothing-to-retract")),
            QueueError::Muted => Self::forbidden(msg!("queue-muted")),
            QueueError::NotModerator => Self::forbidden(msg!("queue-not-moderator")),
            QueueError::TooLarge => Self::full(msg!("queue-too-large")),
            QueueError::AccountFull => Self::full(msg!("queue-account-full")),
            QueueError::TooManyCancellations => Self::full(msg!("queue-too-many-cancellations")),
            QueueError::RoomFull => Self::full(msg!("queue-room-full")),
            QueueError::ComponentFull => Self::full(msg!("queue-component-full")),
            QueueError::Busy => Self::full(msg!("queue-busy")),
            QueueError::Storage => Self::internal(msg!("queue-storage")),
            QueueError::NotFound => Self::not_found(msg!("queue-not-found")),
            QueueError::NothingSeen => Self::not_found(msg!("queue-nothing-seen")),
            QueueError::NicknameTaken(id) => conflict(msg!("queue-nickname-taken", id = id.0)),
            QueueError::MayBePublished(id) => conflict(msg!("queue-may-be-published", id = id.0)),
            QueueError::Failed => Self::failure(),
            QueueError::Filtered => Self::not_allowed(msg!("queue-filtered")),
        }
    }
}

impl From<NoId> for QueueError {
    fn from(_: NoId) -> Self {
        Self::NotFound
    }
}
