//! What an invitation or a decline may carry.
//!
//! Prosody sends both from the room's own address, with all that their sender wrote. Cut down to an address and a
//! reason, they get Prosody's own text, which names the sender and cannot pass for the room's.

use crate::base::text;
use crate::checkpoint::reading::Invitation;
use crate::checkpoint::rule::{Attempt, CHECKPOINT, Rule};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::msg;
use crate::xmpp::ns;
use crate::xmpp::route::Route;
use crate::xmpp::xml::Xml;

const MAX_REASON_BYTES: usize = 1024;

#[derive(Default)]
pub struct Invitations;

impl Rule for Invitations {
    fn module(&self) -> &'static str {
        CHECKPOINT
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let Some(Invitation { to, reason }) = &attempt.reading.invitation else { return Verdict::Pass };
        if attempt.standing == Standing::Banned {
            return Verdict::Refuse(Refusal::new("auth", "forbidden", msg!("invitation-from-banned")));
        }
        // Prosody adds the password, and an outsider could invite themselves.
        let is_invitation = attempt.reading.route == Route::Invitation;
        if is_invitation && attempt.standing == Standing::Outsider && attempt.room.get("password").is_some() {
            return Verdict::Refuse(Refusal::new("auth", "forbidden", msg!("invitation-from-outside")));
        }
        if reason.len() > MAX_REASON_BYTES {
            let text = msg!("invitation-reason-too-long", limit = MAX_REASON_BYTES);
            return Verdict::Refuse(Refusal::unwanted("message_length", text));
        }
        let name = if is_invitation { "invite" } else { "decline" };
        let request = Xml::in_namespace(name, ns::MUC_USER).with("to", to);
        let reason = Xml::leaf("reason", text::one_line(reason)).with("xmlns", ns::MUC_USER);
        Verdict::Rewrite(vec![Xml::in_namespace("x", ns::MUC_USER).child(request.child(reason))])
    }
}
