//! Who joins hidden. It follows from the audience's threshold and from the shield.

use std::time::Duration;

use super::Guard;
use crate::checkpoint::room::{Occupant, Room};
use crate::checkpoint::rule::Someone;
use crate::checkpoint::standing::Standing;
use crate::rules::audience::{self, RoomView};

impl Guard {
    pub fn view<'a>(&self, room: &'a dyn Room) -> RoomView<'a> {
        let (key, data, must_show_everyone) =
            (room.key(), room.data(), room.is_members_only() || room.is_non_anonymous());
        RoomView { key, data, must_show_everyone, is_raided: self.rules.shield.is_raided(key, data) }
    }

    /// For an account that is not hidden yet, in a room that may hide some and shows this many.
    pub fn joins_hidden(
        &self,
        room: &dyn Room,
        view: RoomView,
        joiner: &Occupant,
        shown: usize,
        is_shown: bool,
        date: Duration,
    ) -> bool {
        !is_shown
            && audience::is_guest(room.affiliation(&joiner.account), joiner.role)
            && (self.rules.audience.is_crowded(view, shown) || self.is_shut_out(room, joiner, date))
    }

    /// Whether a hidden account stays so with one more nickname. One that is shut out must not get itself shown.
    pub fn can_hide(&self, room: &dyn Room, occupant: &Occupant, address: &str, date: Duration) -> bool {
        self.rules.audience.can_hide(room.key_of(&occupant.account), address) || self.is_shut_out(room, occupant, date)
    }

    /// Whether an occupant is a newcomer, or would be one if they were not muted or timed out.
    pub fn is_shut_out(&self, room: &dyn Room, occupant: &Occupant, date: Duration) -> bool {
        self.rules.standing(room, occupant, date) <= Standing::Newcomer
            && self.rules.shield.shuts_out(Someone {
                who: room.key_of(&occupant.account),
                room: room.data(),
                regulars: &self.rules.regulars,
                date,
            })
    }
}
