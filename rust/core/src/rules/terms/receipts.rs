//! Which terms an account has been sent, for clients that keep every copy as a message.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use siphasher::sip::SipHasher13;

use crate::base::key::SenderKey;
use crate::base::time::DAY;
use crate::checkpoint::forgetting::OnForgetting;
use crate::checkpoint::people::{Memory, Topic};

/// Someone who stays away this long reads the terms again.
const LIFE: Duration = DAY.saturating_mul(365);
/// A join renews a receipt only once it is this old, so that most joins write nothing.
const RENEWAL: Duration = DAY.saturating_mul(30);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Receipt {
    /// SipHash-1-3 of the text, with a key of zeros, in hexadecimal.
    digest: String,
}

impl Topic for Receipt {
    const NAME: &str = "receipts";
    const CAPACITY: usize = 10_000;
    /// Whoever is pushed out only reads the terms once more.
    const DISPLACES: bool = true;
    const IS_OF_SPEAKERS: bool = true;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Remove;
}

impl Memory<Receipt> {
    /// Notes that an account has this text of a room, or of the component. Returns whether it is news to them.
    pub fn deliver(&mut self, owner: &str, account: &str, text: &str, date: Duration) -> bool {
        let who = SenderKey::of(owner.as_bytes(), account.as_bytes());
        let receipt = Receipt { digest: format!("{:016x}", SipHasher13::new().hash(text.as_bytes())) };
        let until = self.get(who, date).filter(|entry| entry.note == receipt).map(|entry| entry.until);
        if until.is_none_or(|until| Duration::from_secs(until) <= date + LIFE - RENEWAL) {
            self.put(who.room, account.as_bytes(), receipt, date + LIFE, date);
        }
        until.is_none()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_is_news_once_and_again_when_it_changes_or_after_a_long_absence() {
        let mut receipts = Memory::<Receipt>::default();
        let joins = [("a", 0), ("a", 1), ("b", 2), ("b", 300), ("b", 600), ("b", 1000)];
        let news = joins.map(|(text, day)| receipts.deliver("room", "hag", text, Duration::from_secs(day * 86_400)));
        assert_eq!(news, [true, false, true, false, false, true]);
    }
}
