//! Which of moderators' acts close a case, and who is told that some wait.

use super::{CAUSE, Case, Reports};
use crate::checkpoint::event::{Event, EventContext};
use crate::msg;
use crate::xmpp::address::bare;
use crate::xmpp::muc::{Affiliation, Role};

impl Reports {
    pub(super) fn follow(&mut self, event: &Event, cx: &mut EventContext) {
        let (room, date) = (cx.room, cx.date);
        if self.cases(room.key(), date).next().is_none() {
            return;
        }
        if let Event::Joined { occupant, session } = event {
            let count = self.cases(room.key(), date).filter(|case| case.account != occupant.account).count();
            if occupant.role == Role::Moderator && count > 0 {
                cx.notify(vec![session.clone()], &msg!("reports-wait", count = count), false);
            }
            return;
        }
        let is_upheld = |case: &Case| match event {
            // It may be a whole domain's.
            Event::AffiliationSet { affiliation: Affiliation::Outcast, .. } => {
                room.affiliation(&case.account) == Affiliation::Outcast
            }
            Event::Retracted { id, by, .. } => {
                let is_own =
                    by.as_ref().and_then(|by| by.session.as_deref()).is_some_and(|by| bare(by) == case.account);
                case.message.as_ref() == Some(id) && !case.is_about_person && !case.has_silenced && !is_own
            }
            Event::Decided { account, cause, is_accepted: false, .. } => {
                *account == case.account && cause.as_deref() == Some(CAUSE)
            }
            Event::Warned { account } => *account == case.account,
            _ => event.sanctioned_account() == Some(&case.account),
        };
        let saves = self.close(room.key(), is_upheld, true, date);
        cx.emit_all(saves);
    }
}
