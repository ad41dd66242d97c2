//! The moderation queue: messages wait here until a moderator decides.
//!
//! [`Queue`] says which messages wait, [`Queues`] holds each until it has an
//! [`Ending`], and [`notice`] writes the stanzas that tell everyone. Times are
//! durations since 1970, because a message's age must outlive the process.

mod adhoc;
mod batch;
mod briefing;
mod command;
mod displacement;
mod entry;
mod hold_rule;
mod ids;
mod mode;
mod moderators_present;
pub mod notice;
mod page;
pub mod payload;
mod publish_nick;
mod queues;
mod refusal;
mod selection;
mod settings;
mod stored;
#[cfg(test)]
mod tests;

use crate::base::format::StoredError;
use crate::base::text;
use crate::xmpp::ns;
use crate::xmpp::xml::{self, Node, Xml};
pub use adhoc::{REVIEW_NODE, ReviewStep, parse_review_step};
pub use batch::Batch;
pub use command::{Command, Decision, parse_command, parse_decide};
pub use entry::{Cause, Ending, Entry, Held, Id, Outcome};
pub use hold_rule::{ON_CALL_KEY, Queue, Request};
pub use mode::Mode;
pub use moderators_present::{Call, News, Rolls};
pub use page::{PageRequest, last_on_page, page, parse_page_request};
pub use publish_nick::{Seat, publish_nick};
pub use queues::{Admission, Queues, RoomState};
pub use refusal::Refusal;
pub use selection::Selection;
pub use settings::{Settings, Usage};
pub use stored::{Record, Write, parse_record};

pub const MODULE: &str = "muc_msg_moderate";
