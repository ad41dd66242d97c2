//! Stanzas that reach nobody else, and so cost nothing.
//!
//! Prosody refuses most of them itself. On some it raises an error, with a traceback in the log for each, so
//! those end here.

use crate::checkpoint::rule::{Attempt, CHECKPOINT, Rule};
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::msg;
use crate::xmpp::muc::Role;
use crate::xmpp::route::Route;

#[derive(Default)]
pub struct Undeliverable;

impl Rule for Undeliverable {
    fn module(&self) -> &'static str {
        CHECKPOINT
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let is_outside = attempt.role == Role::None;
        let is_to_nobody = attempt.holder.is_none();
        let is_to_self = attempt.holder == Some(attempt.sender.account);
        let leads_nowhere = match attempt.reading.route {
            Route::Presence if attempt.reading.is_join && attempt.nick.is_none() => {
                return Verdict::Refuse(Refusal::new("modify", "jid-malformed", msg!("join-without-nickname")));
            }
            Route::Bounce if is_to_nobody => return Verdict::Drop,
            Route::VoiceRequest if is_outside => return Verdict::Refuse(Refusal::not_in_room()),
            Route::Presence => attempt.nick.is_none() || !(is_to_nobody || is_to_self),
            Route::RoomMessage => attempt.role < Role::Participant && !attempt.is_held,
            Route::PrivateMessage | Route::Bounce => is_outside || is_to_nobody,
            Route::Lookup | Route::Push => is_outside || is_to_nobody || is_to_self,
            // A server answers for an account from its bare address, which is not in the room.
            Route::Answer => is_to_nobody || is_to_self,
            Route::VoiceRequest => attempt.role != Role::Visitor,
            Route::Leave | Route::Invitation | Route::Decline => false,
            Route::Other => true,
        };
        if leads_nowhere { Verdict::Exempt } else { Verdict::Pass }
    }
}
