//! The moderation queue: messages wait here until a moderator decides.
//!
//! [`triage`] says what a message asks for, [`Queues`] holds it until it has an
//! [`Ending`], and [`notice`] writes the stanzas that tell everyone. Times are
//! durations since 1970, because a message's age must outlive the process.

mod adhoc;
mod command;
mod entry;
mod ids;
pub mod notice;
mod page;
pub mod payload;
mod queue;
mod refusal;
mod settings;
mod stamp;
mod stored;
#[cfg(test)]
mod tests;
mod text;
mod triage;
pub mod xml;

use crate::ns;
pub use adhoc::{REVIEW_NODE, ReviewStep, parse_review_step};
pub use command::{Command, Decision, parse_command, parse_decide};
pub use entry::{Cause, Ending, Entry, Held, Id, Outcome};
pub use page::{PageRequest, page, parse_page_request};
pub use queue::{Admission, Queues, RoomState};
pub use refusal::Refusal;
pub use settings::{Mode, Settings, Usage};
pub use stored::{Record, StoredError, Write, parse_record};
pub use text::one_line;
pub use triage::{Intent, Role, Sender, triage};
pub use xml::{Node, Xml};
