//! Voice that outlasts a stay. A mute or a ban takes it away.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::key::SenderKey;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::forgetting::OnForgetting;
use crate::checkpoint::people::{Memory, Stored, Topic};
use crate::checkpoint::room::{Occupant, Room};
use crate::checkpoint::rule::{Rule, Someone, TOOLS};
use crate::checkpoint::standing::Standing;
use crate::xmpp::muc::{Affiliation, Role};

#[derive(Serialize, Deserialize)]
pub struct Trusted {
    pub nick: Option<String>,
}

impl Topic for Trusted {
    const NAME: &str = "trusted";
    const CAPACITY: usize = 2000;
    const DISPLACES: bool = false;
    const IS_OF_SPEAKERS: bool = false;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Remove;
}

#[derive(Default)]
pub struct Trust {
    pub memory: Memory<Trusted>,
}

impl Trust {
    pub fn holds(&self, who: SenderKey, date: Duration) -> bool {
        self.memory.get(who, date).is_some()
    }
}

impl Rule for Trust {
    fn module(&self) -> &'static str {
        TOOLS
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.memory]
    }

    fn adjust_standing(&self, Someone { who, date, .. }: Someone, standing: Standing) -> Standing {
        if standing == Standing::Guest && self.holds(who, date) { Standing::Voiced } else { standing }
    }

    fn role_at_join(&self, room: &dyn Room, joiner: &Occupant, date: Duration) -> Option<Role> {
        (joiner.role == Role::Visitor && self.holds(room.key_of(&joiner.account), date)).then_some(Role::Participant)
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        let (Event::Shown { occupant: Occupant { account, role: Role::Visitor, .. }, .. }
        | Event::AffiliationSet { address: account, affiliation: Affiliation::Outcast, .. }) = event
        else {
            return;
        };
        if self.memory.remove(cx.room.key_of(account)).is_some() {
            cx.emit(Effect::SaveNotes(Trusted::NAME));
        }
    }
}
