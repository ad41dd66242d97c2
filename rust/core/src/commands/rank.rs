//! Who may use an action, and on whom.

use std::collections::BTreeSet;

use crate::checkpoint::room::Room;
use crate::checkpoint::verdict::Refusal;
use crate::config::setting::Editors;
use crate::msg;
use crate::rules::queue::QueueError;
use crate::work::Context;
use crate::xmpp::address::bare;
use crate::xmpp::muc::{Affiliation, Role};

/// Whom an action is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// Admins and owners need not be in the room, as Prosody lets them ban from outside.
    Moderator,
    /// A moderator who is in the room.
    Reviewer,
    Admin,
    /// Whoever may change the room's switches.
    Editor,
}

#[derive(Clone, Copy, Debug)]
pub struct Rank {
    pub affiliation: Affiliation,
    pub role: Role,
}

impl Rank {
    /// As in Prosody, no role reaches a higher affiliation, and only admins reach moderators.
    pub fn reaches(self, target: Self) -> bool {
        match target.moderates() {
            true => self.is_admin() && self.affiliation > target.affiliation,
            false => self.moderates() && self.affiliation >= target.affiliation,
        }
    }

    pub fn is_admin(self) -> bool {
        self.affiliation >= Affiliation::Admin
    }

    fn moderates(self) -> bool {
        self.role == Role::Moderator || self.is_admin()
    }
}

/// Whoever has asked for an action.
#[derive(Clone, Debug)]
pub struct Actor {
    /// `None` for the operator, who acts as an owner.
    pub session: Option<String>,
    pub rank: Rank,
}

impl Actor {
    pub fn of(room: &dyn Room, session: Option<&str>) -> Self {
        let rank = session.map_or(Rank { affiliation: Affiliation::Owner, role: Role::Moderator }, |session| Rank {
            affiliation: room.affiliation(bare(session)),
            role: room.occupant_at(session).map_or(Role::None, |occupant| occupant.role),
        });
        Self { session: session.map(str::to_owned), rank }
    }

    pub fn meets(&self, cx: &Context, need: Need) -> Result<(), Refusal> {
        let is_for_owners = || cx.rules.switches.editors.of(cx.room.data()) == Editors::Owners;
        let objection = match need {
            Need::Reviewer if self.rank.role != Role::Moderator => return Err(QueueError::NotModerator.into()),
            _ if !self.rank.moderates() => msg!("rank-needs-moderator"),
            Need::Admin if !self.rank.is_admin() => msg!("rank-needs-admin"),
            Need::Editor if self.rank.affiliation != Affiliation::Owner && is_for_owners() => msg!("rank-needs-owner"),
            _ => return Ok(()),
        };
        Err(Refusal::forbidden(objection))
    }

    /// Tells which accounts they may act on, as the room is now.
    pub fn reach<'a>(&self, room: &'a dyn Room) -> impl Fn(&str) -> bool + use<'a> {
        let moderators = room.occupants().into_iter().filter(|occupant| occupant.role == Role::Moderator);
        let (own, moderators): (_, BTreeSet<_>) = (self.rank, moderators.map(|occupant| occupant.account).collect());
        move |account| {
            let role = if moderators.contains(account) { Role::Moderator } else { Role::None };
            own.reaches(Rank { affiliation: room.affiliation(account), role })
        }
    }
}
