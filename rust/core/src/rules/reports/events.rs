//! Which of moderators' acts close a case, and who is told that some wait.

use super::{CAUSE, Case, Reports};
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::handles::Handles;
use crate::checkpoint::people::Topic;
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
        // The word of someone whom a moderator has sanctioned silences nobody.
        if let Some(by) = event.sanctioned_account().map(|account| Handles::of_room(room).in_full(account)) {
            let is_theirs = |case: &Case| case.reports.iter().any(|report| report.by == by);
            let void = |case: &mut Case| {
                case.reports.iter_mut().filter(|it| it.by == by).for_each(|it| it.counts_until = None)
            };
            cx.emit_all(self.change(room.key(), date, is_theirs, void).then_some(Effect::SaveNotes(Case::NAME)));
        }
        let is_upheld = |case: &Case| match event {
            // It may be a whole domain's.
            Event::AffiliationSet { affiliation: Affiliation::Outcast, .. } => {
                room.affiliation(&case.account) == Affiliation::Outcast
            }
            Event::Retracted { id, by, .. } => {
                let is_own =
                    by.as_ref().and_then(|by| by.session.as_deref()).is_some_and(|by| bare(by) == case.account);
                case.reported_message() == Some(id) && !case.has_silenced && !is_own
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
