//! Every way to say no, with its stanza error.

use thiserror::Error;

use super::Id;
use crate::checkpoint::verdict;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub enum Refusal {
    #[error("This room does not take messages for review")]
    Disabled,
    #[error("No moderator is present to review your message")]
    Stopped,
    #[error("Messages here need a moderator's approval, and none is present. Try again later.")]
    Unattended,
    #[error("You have voice: send your message without asking for review")]
    HasVoice,
    #[error("You do not currently have permission to speak in this chat")]
    Muted,
    #[error("Messages here need a moderator's approval, so only messages with text can be sent")]
    NoText,
    #[error("{0}")]
    Malformed(&'static str),
    #[error("This message is too large to hold for review")]
    TooLarge,
    #[error("You have too much waiting for review. Try again later.")]
    AccountFull,
    #[error("You have cancelled too many messages. Try again later.")]
    Wavering,
    #[error("Too many messages wait for review in this room. Try again later.")]
    RoomFull,
    #[error("Too many messages wait for review on this server. Try again later.")]
    ComponentFull,
    #[error("The moderation queue could not be saved. Try again later.")]
    Storage,
    #[error("Only moderators in this room can use its moderation queue")]
    NotModerator,
    #[error("No such message waits here. It may have been decided, cancelled or ended already.")]
    NotFound,
    #[error(
        "The author has left, and someone else holds their nickname. \
        Type !accept {0} anyway to publish it under another."
    )]
    NicknameTaken(Id),
    #[error(
        "This message may have gone out just before a crash. \
        If the room does not have it, type !accept {0} anyway. Otherwise reject it."
    )]
    MayBePublished(Id),
    #[error("A held message cannot be edited. Accept it as it is, or reject it.")]
    Edited,
    #[error("No message that you were told of waits here. Type !queue to see what does.")]
    NothingSeen,
    #[error("An earlier decision on many messages is still being carried out. Try again in a moment.")]
    Busy,
    #[error("You have no recent message here to take back. A moderator can remove an older one.")]
    NothingToRetract,
    #[error("Another of the room's filters refused the message")]
    Filtered,
}

impl Refusal {
    /// The error's type and condition. None is `not-acceptable`, which makes clients rejoin.
    fn stanza_error(self) -> (&'static str, &'static str) {
        match self {
            Self::Disabled | Self::Stopped | Self::HasVoice => ("cancel", "bad-request"),
            Self::Malformed(_) | Self::Edited => ("cancel", "bad-request"),
            Self::Unattended => ("wait", "policy-violation"),
            Self::NoText | Self::NothingToRetract => ("modify", "policy-violation"),
            Self::Muted | Self::NotModerator => ("auth", "forbidden"),
            Self::TooLarge | Self::AccountFull | Self::Wavering | Self::RoomFull | Self::ComponentFull => {
                ("wait", "resource-constraint")
            }
            Self::Busy => ("wait", "resource-constraint"),
            Self::Storage => ("wait", "internal-server-error"),
            Self::NotFound | Self::NothingSeen => ("cancel", "item-not-found"),
            Self::NicknameTaken(_) | Self::MayBePublished(_) => ("cancel", "conflict"),
            Self::Filtered => ("cancel", "not-allowed"),
        }
    }
}

impl From<Refusal> for verdict::Refusal {
    fn from(refusal: Refusal) -> Self {
        let (error_type, condition) = refusal.stanza_error();
        Self::new(error_type, condition, refusal.to_string())
    }
}
