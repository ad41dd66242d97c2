//! What a timeout stops, on every route. Its target can still join, read, ping themselves and leave.

use std::time::Duration;

use crate::base::key::SenderKey;
use crate::checkpoint::room::{Occupant, Room};
use crate::checkpoint::rule::Attempt;
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::messages::Text;
use crate::xmpp::muc::Role;
use crate::xmpp::route::Route;
use crate::xmpp::stanza::error;

/// Past this, someone who has no nickname to keep cannot join.
const MAX_STAND_INS: u32 = 10_000;

#[derive(Default)]
pub struct Silence {
    /// The nickname that the join under way was given.
    assigned: Option<(SenderKey, String)>,
}

impl Silence {
    /// Any nickname but the one that is `kept` could say anything.
    pub fn nick_at_join(&mut self, room: &dyn Room, joiner: &Occupant, kept: Option<String>) -> Option<String> {
        let stand_ins = (1..MAX_STAND_INS).map(|number| format!("Guest {number}"));
        let nick = kept.into_iter().chain(stand_ins).find(|nick| room.is_free(nick, &joiner.account))?;
        self.assigned = Some((room.key_of(&joiner.account), nick.clone()));
        Some(nick)
    }

    pub fn judge(&mut self, attempt: &Attempt, left: Duration, explanation: impl FnOnce() -> Text) -> Verdict {
        let &Attempt { reading, sender, nick, holder, now, .. } = attempt;
        let is_to_self = holder == Some(sender.account);
        let assigned = self.assigned.take_if(|(who, _)| *who == sender);
        let is_assigned = assigned.is_some_and(|(_, assigned)| nick == Some(assigned.as_bytes()));
        match reading.route {
            // These reach nobody else.
            Route::Other => Verdict::Pass,
            Route::Presence if nick.is_none() && attempt.role == Role::None => Verdict::Pass,
            Route::Lookup | Route::Push | Route::Answer if is_to_self => Verdict::Pass,

            Route::Leave => Verdict::Rewrite(Vec::new()),
            Route::Presence if reading.is_join && (is_assigned || holder.is_some()) => Verdict::Rewrite(Vec::new()),
            // Whoever has asked waits for an answer, and gets one with no word of theirs.
            Route::Answer => Verdict::Rewrite(vec![error("cancel", "service-unavailable")]),

            // Clients send these unasked, so an error would only puzzle.
            Route::Presence if is_to_self => Verdict::Drop,
            Route::RoomMessage | Route::PrivateMessage if reading.content.is_idle => Verdict::Drop,
            Route::Bounce => Verdict::Drop,

            _ => Verdict::Refuse(Refusal::too_soon("timeout", now + left, explanation())),
        }
    }
}
