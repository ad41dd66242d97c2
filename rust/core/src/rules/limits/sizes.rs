//! How large a nickname, a text and a payload may be.

use unicode_segmentation::UnicodeSegmentation;

use super::rate_config::Scope;
use super::{Coverage, MODULE};
use crate::checkpoint::reading::Content;
use crate::checkpoint::rule::{Attempt, Rule};
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::config::options::{Reader, parse};
use crate::messages::Text;
use crate::msg;
use crate::xmpp::route::Route;

/// One character can carry any number of accents, so a nickname has a cap in bytes too. The longest emoji fits the least.
const NICK_BYTES_A_CHARACTER: usize = 8;
const LEAST_NICK_BYTES: usize = 64;

/// What a sender is told of each limit.
struct Wording {
    bytes: fn(usize) -> Text,
    lines: fn(usize) -> Text,
    payload: fn(usize) -> Text,
}

const MESSAGE: Wording = Wording {
    bytes: |limit| msg!("limit-message-bytes", limit = limit),
    lines: |limit| msg!("limit-message-lines", limit = limit),
    payload: |limit| msg!("limit-message-payload", limit = limit),
};

const STATUS: Wording = Wording {
    bytes: |limit| msg!("limit-status-bytes", limit = limit),
    lines: |limit| msg!("limit-status-lines", limit = limit),
    payload: |limit| msg!("limit-status-payload", limit = limit),
};

#[derive(Default)]
pub struct Sizes {
    pub(crate) is_under_guard: bool,
    coverage: Coverage,
    nick_characters: usize,
    text_bytes: usize,
    lines: usize,
    payload_bytes: usize,
}

impl Rule for Sizes {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        let size = || parse::count(1..=usize::MAX);
        let nick_default = match Scope::read(options, self.is_under_guard) {
            Scope::Room => 23,
            Scope::Account => 48,
        };
        *self = Self {
            is_under_guard: self.is_under_guard,
            nick_characters: options.read("muc_max_nick_length", nick_default, size()),
            text_bytes: options.read("muc_max_char_count", 5664, size()),
            lines: options.read("muc_max_line_count", 23, size()),
            payload_bytes: options.read("muc_max_payload_size", 8192, size()),
            coverage: Coverage::read(options),
        };
        false
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let content = &attempt.reading.content;
        match attempt.reading.route {
            _ if !self.coverage.includes(attempt) => Verdict::Pass,
            Route::Presence => self.check_nick(attempt).and_then(|()| self.check(content, &STATUS)).into(),
            Route::RoomMessage | Route::PrivateMessage | Route::Bounce | Route::Push => {
                self.check(content, &MESSAGE).into()
            }
            // Leaving always works.
            Route::Leave if self.check(content, &STATUS).is_err() => Verdict::Rewrite(Vec::new()),
            // The others are small by their nature, are cut down, or were asked for.
            _ => Verdict::Pass,
        }
    }
}

impl Sizes {
    /// A nickname that its holder has already stays.
    fn check_nick(&self, attempt: &Attempt) -> Result<(), Refusal> {
        let Some(nick) = attempt.nick.filter(|_| attempt.holder.is_none()) else { return Ok(()) };
        let characters = String::from_utf8_lossy(nick).graphemes(true).count();
        within(characters, self.nick_characters, "nick_length", |limit| {
            msg!("limit-nickname-characters", limit = limit)
        })?;
        let max_bytes = self.nick_characters.saturating_mul(NICK_BYTES_A_CHARACTER).max(LEAST_NICK_BYTES);
        within(nick.len(), max_bytes, "nick_length", |limit| msg!("limit-nickname-bytes", limit = limit))
    }

    fn check(&self, content: &Content, wording: &Wording) -> Result<(), Refusal> {
        within(content.text.bytes, self.text_bytes, "message_length", wording.bytes)?;
        within(content.text.lines, self.lines, "line_count", wording.lines)?;
        within(content.payload_bytes, self.payload_bytes, "payload_size", wording.payload)
    }
}

fn within(size: usize, limit: usize, label: &'static str, text: fn(usize) -> Text) -> Result<(), Refusal> {
    if size <= limit { Ok(()) } else { Err(Refusal::unwanted(label, text(limit))) }
}
