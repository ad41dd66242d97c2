//! [Silence](super::silence) for a while.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::silence::Silence;
use crate::base::key::SenderKey;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::forgetting::OnForgetting;
use crate::checkpoint::people::{Entry, Memory, Stored, Topic};
use crate::checkpoint::room::{Occupant, Room};
use crate::checkpoint::rule::{Attempt, Rule, Someone, TOOLS};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::Verdict;
use crate::messages::Text;
use crate::msg;
use crate::xmpp::muc::Role;

#[derive(Default, Serialize, Deserialize)]
pub struct Timeout {
    /// The one that they had in the room when it began, and keep.
    pub nick: Option<String>,
    /// What the moderator called them, if that is another.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub known_as: Option<String>,
    pub reason: Option<String>,
    /// Whether occupants' reports have brought it about, and no moderator.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_by_reports: bool,
}

impl Topic for Timeout {
    const NAME: &str = "timeouts";
    const CAPACITY: usize = 2000;
    const DISPLACES: bool = false;
    const IS_OF_SPEAKERS: bool = false;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Keep;
}

#[derive(Default)]
pub struct Timeouts {
    pub memory: Memory<Timeout>,
    silence: Silence,
}

impl Timeouts {
    /// What its target is told.
    pub fn explanation(&self, who: SenderKey, date: Duration) -> Option<Text> {
        self.memory.get(who, date).map(|timeout| explain(timeout, date))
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
        let timeout = self.memory.get(room.key_of(&joiner.account), date).filter(|_| joiner.role != Role::Moderator)?;
        self.silence.nick_at_join(room, joiner, timeout.note.nick.clone())
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let &Attempt { sender, standing, date, .. } = attempt;
        match (standing == Standing::TimedOut).then(|| self.memory.get(sender, date)).flatten() {
            Some(timeout) => self.silence.judge(attempt, timeout.left(date), || explain(timeout, date)),
            None => Verdict::Pass,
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
    if timeout.note.is_by_reports {
        return msg!("timeout-by-reports", left = timeout.left(date));
    }
    msg!("timeout-explanation", left = timeout.left(date)).and(timeout.note.reason.as_deref().map(Text::quote))
}
