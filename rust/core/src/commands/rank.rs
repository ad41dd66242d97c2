//! Who may use an action, and on whom.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::key::{AccountKey, SenderKey};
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

    /// With what the moderators' room lends, unless this one has banned them.
    fn with(self, lent: Option<Affiliation>) -> Self {
        match lent.filter(|_| self.affiliation != Affiliation::Outcast) {
            Some(lent) => Self { affiliation: self.affiliation.max(lent), role: Role::Moderator },
            None => self,
        }
    }

    pub fn moderates(self) -> bool {
        self.role == Role::Moderator || self.is_admin()
    }
}

/// Whoever has asked for an action.
#[derive(Clone, Debug)]
pub struct Actor {
    /// `None` for the operator, who acts as an owner.
    pub session: Option<String>,
    /// Where they have asked, if they are in that room.
    pub nick: Option<String>,
    pub rank: Rank,
    /// Whether some of that rank is lent by the moderators' room.
    is_lent: bool,
}

impl Actor {
    pub const OPERATOR: Self = Self {
        session: None,
        nick: None,
        rank: Rank { affiliation: Affiliation::Owner, role: Role::Moderator },
        is_lent: false,
    };

    pub fn of(cx: &Context, session: Option<&str>) -> Self {
        let Some(session) = session else { return Self::OPERATOR };
        let (account, occupant) = (bare(session), cx.room.occupant_at(session));
        let role = occupant.as_ref().map_or(Role::None, |occupant| occupant.role);
        let (own, who) = (Rank { affiliation: cx.room.affiliation(account), role }, cx.room.key_of(account));
        let rank = own.with(lent_rank(cx, who));
        Self { session: Some(session.to_owned()), nick: occupant.map(|it| it.nick), rank, is_lent: rank != own }
    }

    /// With the rank that they have in this room now.
    pub fn moved(&self, cx: &Context) -> Self {
        Self { nick: self.nick.clone(), ..Self::of(cx, self.session.as_deref()) }
    }

    /// For what a member of a moderators' room may do in that room itself.
    pub fn as_moderator(&self) -> Self {
        Self { rank: Rank { role: Role::Moderator, ..self.rank }, ..self.clone() }
    }

    /// In whose name Prosody acts. It knows of no lent rank, so then the room itself does.
    pub fn by(&self) -> Option<String> {
        self.session.clone().filter(|_| !self.is_lent)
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

    pub fn may_ban(&self, cx: &Context, account: &str) -> bool {
        self.rank.is_admin() && self.reach(cx)(account)
    }

    /// Tells which accounts they may act on, as the room is now.
    pub fn reach<'a>(&self, cx: &Context<'a>) -> impl Fn(&str) -> bool + use<'a> {
        let (own, rank_of) = (self.rank, ranks(cx));
        move |account| own.reaches(rank_of(account))
    }
}

/// Tells each account's rank, as the room is now.
pub fn ranks<'a>(cx: &Context<'a>) -> impl Fn(&str) -> Rank + use<'a> {
    let (room, key) = (cx.room, cx.room.key());
    let members = cx.rules.linked.moderators_room(key).into_iter().flat_map(|it| it.ranks.keys());
    let lent: BTreeMap<_, _> =
        members.map(|&account| (account, lent_rank(cx, SenderKey { room: key, account }))).collect();
    let moderators = room.occupants().into_iter().filter(|occupant| occupant.role == Role::Moderator);
    let moderators: BTreeSet<_> = moderators.map(|occupant| occupant.account).collect();
    move |account| {
        let role = if moderators.contains(account) { Role::Moderator } else { Role::None };
        let lent = lent.get(&AccountKey::of(account.as_bytes())).copied().flatten();
        Rank { affiliation: room.affiliation(account), role }.with(lent)
    }
}

/// What the moderators' room lends someone. A timeout suspends that, as it takes a moderator's role away.
pub fn lent_rank(cx: &Context, who: SenderKey) -> Option<Affiliation> {
    cx.rules.linked.rank(who).filter(|_| cx.rules.timeouts.memory.get(who, cx.date).is_none())
}
