//! Answers to iqs, and errors for private messages. They are free as long as someone waits for them.
//!
//! Each question that the room relays lets its recipient answer once. An occupant's server may also bounce what the
//! room broadcast, and Prosody would pass that on as a private message.

use std::time::Duration;

use super::{Coverage, MODULE};
use crate::base::bucket::{BoundedBuckets, Charge};
use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{AccountKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::rule::{Attempt, Rule};
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::config::options::Reader;
use crate::messages::Text;
use crate::xmpp::route::Route;

/// How long after someone's last question its answers are still expected.
const ANSWER_TIMEOUT: Duration = Duration::from_secs(5 * 60);
/// For iq answers that are later than that, or that cross a restart.
const UNEXPECTED: Charge = Charge::every(10, Duration::from_secs(10));
const MAX_UNEXPECTED_BYTES: usize = 8192;
/// Past this, further questions go unrecorded until some are pruned.
const MAX_PAIRS: usize = 500_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Exchange {
    Iq,
    PrivateMessage,
}

#[derive(Default)]
struct Expected {
    answers: u32,
    until: Instant,
}

#[derive(Default)]
pub struct Answers {
    coverage: Coverage,
    /// By who asked, and whom.
    expected: ExpiringMap<(SenderKey, AccountKey, Exchange), Expected>,
    unexpected: BoundedBuckets<AccountKey>,
}

impl Rule for Answers {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        self.coverage = Coverage::read(options);
        false
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let is_free = |answers: &mut Self| !answers.coverage.includes(attempt) || answers.awaited(attempt).is_some();
        match attempt.reading.route {
            Route::Bounce if !is_free(self) => Verdict::Drop,
            Route::Answer if !is_free(self) => {
                let content = &attempt.reading.content;
                if content.text.bytes + content.payload_bytes > MAX_UNEXPECTED_BYTES {
                    return Verdict::Drop;
                }
                let outcome = self.unexpected.check(attempt.sender.account, UNEXPECTED, attempt.now);
                outcome.map_err(|retry_at| Refusal::too_soon("answer", retry_at, Text::lines([])).quietly()).into()
            }
            _ => Verdict::Pass,
        }
    }

    fn charge(&mut self, attempt: &Attempt) {
        match attempt.reading.route {
            Route::Lookup | Route::Push => self.expect(attempt, Exchange::Iq),
            Route::PrivateMessage => self.expect(attempt, Exchange::PrivateMessage),
            Route::Answer | Route::Bounce => match self.awaited(attempt) {
                Some(expected) => expected.answers -= 1,
                None => self.unexpected.take_if_there(attempt.sender.account, UNEXPECTED, attempt.now),
            },
            _ => {}
        }
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.expected.prune(now, |_, expected| expected.answers == 0 || expected.until <= now)
            && self.unexpected.prune(now)
    }

    fn entries(&self) -> usize {
        self.expected.len() + self.unexpected.entries()
    }
}

impl Answers {
    fn expect(&mut self, question: &Attempt, exchange: Exchange) {
        // Most private messages never bounce, so their count would only ever grow.
        let most = if exchange == Exchange::Iq { u32::MAX } else { 20 };
        let Some(asked) = question.holder else { return };
        let key = (question.sender, asked, exchange);
        if self.expected.len() < MAX_PAIRS || self.expected.contains_key(&key) {
            let expected = self.expected.entry(key).or_default();
            *expected = Expected {
                answers: expected.answers.saturating_add(1).min(most),
                until: question.now + ANSWER_TIMEOUT,
            };
        }
    }

    /// What the recipient of an answer waits for.
    fn awaited(&mut self, answer: &Attempt) -> Option<&mut Expected> {
        let exchange = if answer.reading.route == Route::Answer { Exchange::Iq } else { Exchange::PrivateMessage };
        let asker = SenderKey { account: answer.holder?, ..answer.sender };
        self.expected
            .get_mut(&(asker, answer.sender.account, exchange))
            .filter(|expected| expected.answers > 0 && answer.now < expected.until)
    }
}
