//! The moderation queue: messages wait here until a moderator decides.
//!
//! [`Triage`] says which messages wait, [`Queues`] holds each until it has an
//! [`Ending`], and [`notice`] writes the stanzas that tell everyone. Times are
//! durations since 1970, because a message's age must outlive the process.

mod adhoc;
mod batch;
mod briefing;
mod byline;
mod command;
mod entry;
mod ids;
mod mode;
pub mod notice;
mod page;
pub mod payload;
mod queue;
mod refusal;
mod roll;
mod selection;
mod settings;
mod stored;
#[cfg(test)]
mod tests;
mod triage;

use crate::format::StoredError;
use crate::stanza::xml::{self, Node, Xml};
use crate::{ns, text};
pub use adhoc::{REVIEW_NODE, ReviewStep, parse_review_step};
pub use batch::Batch;
pub use byline::{Seat, byline};
pub use command::{Command, Decision, parse_command, parse_decide};
pub use entry::{Cause, Ending, Entry, Held, Id, Outcome};
pub use mode::{Mode, Premoderation};
pub use page::{PageRequest, last_on_page, page, parse_page_request};
pub use queue::{Admission, Queues, RoomState};
pub use refusal::Refusal;
pub use roll::{Call, News, Rolls};
pub use selection::Selection;
pub use settings::{Settings, Usage};
pub use stored::{Record, Write, parse_record};
pub use triage::{Request, Triage};

pub const MODULE: &str = "muc_msg_moderate";
