//! Who may use an action, and on whom.

use crate::checkpoint::verdict::Refusal;
use crate::config::setting::Editors;
use crate::xmpp::muc::{Affiliation, Role};

/// Whom an action is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Moderator,
    Admin,
    /// Whoever may change the room's switches.
    Editor(Editors),
}

#[derive(Clone, Copy, Debug)]
pub struct Rank {
    pub affiliation: Affiliation,
    pub role: Role,
}

impl Rank {
    /// Admins and owners need not be in the room, as Prosody lets them ban from outside.
    pub fn meets(self, need: Need) -> Result<(), Refusal> {
        let objection = match need {
            _ if !self.moderates() => "Only a moderator can do that.",
            Need::Admin if !self.is_admin() => "Only an admin or an owner can do that.",
            Need::Editor(Editors::Owners) if self.affiliation != Affiliation::Owner => {
                "In this room only an owner can change settings."
            }
            _ => return Ok(()),
        };
        Err(Refusal::new("auth", "forbidden", objection))
    }

    /// As in Prosody, no role reaches a higher affiliation, and only admins reach moderators.
    pub fn reaches(self, target: Self) -> Result<(), Refusal> {
        let is_above = match target.moderates() {
            true => self.is_admin() && self.height() > target.height(),
            false => self.moderates() && self.height() >= target.height(),
        };
        is_above.then_some(()).ok_or_else(|| not_allowed("You cannot act on someone of your own rank or a higher one."))
    }

    /// An admin could still kick and ban, and give a reason.
    pub fn can_be_silenced(self) -> Result<(), Refusal> {
        (!self.is_admin())
            .then_some(())
            .ok_or_else(|| not_allowed("An admin cannot be timed out. Take that rank first."))
    }

    pub fn is_admin(self) -> bool {
        matches!(self.affiliation, Affiliation::Admin | Affiliation::Owner)
    }

    fn moderates(self) -> bool {
        self.role == Role::Moderator || self.is_admin()
    }

    fn height(self) -> Option<usize> {
        Affiliation::ALL.iter().position(|&affiliation| affiliation == self.affiliation)
    }
}

fn not_allowed(text: &'static str) -> Refusal {
    Refusal::new("cancel", "not-allowed", text)
}
