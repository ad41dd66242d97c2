//! Silence for a while, on every route. Its target can still join, read, ping themselves and leave.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::key::SenderKey;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::people::{Entry, Memory, Stored, Topic};
use crate::checkpoint::room::{Occupant, Room};
use crate::checkpoint::rule::{Attempt, Rule, Someone, TOOLS};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::messages::Text;
use crate::msg;
use crate::xmpp::muc::Role;
use crate::xmpp::route::Route;
use crate::xmpp::stanza::error;

/// Past this, someone who has no nickname to keep cannot join.
const MAX_STAND_INS: u32 = 10_000;

#[derive(Serialize, Deserialize)]
pub struct Timeout {
    /// The one that they had in the room when it began, and keep. Any other could say anything.
    pub nick: Option<String>,
    /// What the moderator called them, if that is another.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub known_as: Option<String>,
    pub reason: Option<String>,
}

impl Topic for Timeout {
    const NAME: &str = "timeouts";
    const CAPACITY: usize = 2000;
    const DISPLACES: bool = false;
}

#[derive(Default)]
pub struct Timeouts {
    pub memory: Memory<Timeout>,
    /// The nickname that the join under way was given.
    assigned: Option<(SenderKey, String)>,
}

impl Timeouts {
    /// What its target is told.
    pub fn explanation(&self, who: SenderKey, date: Duration) -> Option<Text> {
        self.memory.get(who, date).map(|timeout| explain(timeout, date))
    }

    /// The room tells others of a registration, so that is a route too.
    pub fn registration_refusal(&self, who: SenderKey, date: Duration) -> Option<Refusal> {
        self.explanation(who, date).map(|text| Refusal::new("wait", "policy-violation", text))
    }
}

impl Rule for Timeouts {
    fn module(&self) -> &'static str {
        TOOLS
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.memory]
    }

    fn sends_notices(&self) -> bool {
        true
    }

    fn adjust_standing(&self, Someone { who, date, .. }: Someone, standing: Standing) -> Standing {
        let is_beyond = matches!(standing, Standing::Banned | Standing::Moderator);
        if !is_beyond && self.memory.get(who, date).is_some() { Standing::TimedOut } else { standing }
    }

    fn nick_at_join(&mut self, room: &dyn Room, joiner: &Occupant, date: Duration) -> Option<String> {
        let who = room.key_of(&joiner.account);
        let kept = self.memory.get(who, date).filter(|_| joiner.role != Role::Moderator)?.note.nick.clone();
        let stand_ins = (1..MAX_STAND_INS).map(|number| msg!("timeout-nickname", number = number).to_string());
        let nick = kept.into_iter().chain(stand_ins).find(|nick| room.is_free(nick, &joiner.account))?;
        self.assigned = Some((who, nick.clone()));
        Some(nick)
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let &Attempt { reading, sender, standing, nick, holder, now, date, .. } = attempt;
        let Some(timeout) = (standing == Standing::TimedOut).then(|| self.memory.get(sender, date)).flatten() else {
            return Verdict::Pass;
        };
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

            _ => Verdict::Refuse(Refusal::too_soon("timeout", now + timeout.left(date), explain(timeout, date))),
        }
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        if let Event::Joined { occupant, session } = event
            && occupant.role != Role::Moderator
            && let Some(explanation) = self.explanation(cx.room.key_of(&occupant.account), cx.date)
        {
            cx.notify(vec![session.clone()], &explanation, true);
        }
    }
}

fn explain(timeout: &Entry<Timeout>, date: Duration) -> Text {
    msg!("timeout-explanation", left = timeout.left(date)).and(timeout.note.reason.as_deref().map(Text::quote))
}
