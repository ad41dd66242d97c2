//! How often moderators get a form that asks for voice.

use std::time::Duration;

use crate::base::bucket::{BoundedBuckets, Charge};
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::rule::{Attempt, CHECKPOINT, Rule};
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::msg;
use crate::xmpp::route::Route;

/// A second form says nothing that the first did not.
const OF_AN_ACCOUNT: Charge = Charge::every(1, Duration::from_secs(60));
/// A class can raise its hands together.
const OF_A_ROOM: Charge = Charge::every(20, Duration::from_secs(5));

#[derive(Default)]
pub struct VoiceRequests {
    accounts: BoundedBuckets<SenderKey>,
    rooms: BoundedBuckets<RoomKey>,
}

impl Rule for VoiceRequests {
    fn module(&self) -> &'static str {
        CHECKPOINT
    }

    fn judge(&mut self, &Attempt { reading, sender, now, .. }: &Attempt) -> Verdict {
        if reading.route != Route::VoiceRequest {
            return Verdict::Pass;
        }
        let refusal = |text| move |retry_at| Refusal::too_soon("voice_request", retry_at, text);
        let own = self.accounts.check(sender, OF_AN_ACCOUNT, now);
        let shared = self.rooms.check(sender.room, OF_A_ROOM, now);
        own.map_err(refusal(msg!("voice-request-repeated")))
            .and(shared.map_err(refusal(msg!("voice-request-too-many"))))
            .into()
    }

    fn charge(&mut self, &Attempt { reading, sender, now, .. }: &Attempt) {
        if reading.route == Route::VoiceRequest {
            self.accounts.take_if_there(sender, OF_AN_ACCOUNT, now);
            self.rooms.take_if_there(sender.room, OF_A_ROOM, now);
        }
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.accounts.prune(now) && self.rooms.prune(now)
    }

    fn entries(&self) -> usize {
        self.accounts.entries() + self.rooms.entries()
    }
}
