//! What the shield learns from moderators.

use super::Shield;
use super::mode::Mode;
use super::watch::Trigger;
use crate::base::wording::Wording;
use crate::checkpoint::event::{Event, EventContext, Removal, Sanction};
use crate::checkpoint::reading::Content;
use crate::checkpoint::regulars::Acquaintance;
use crate::checkpoint::room::Occupant;
use crate::checkpoint::standing::Standing;
use crate::xmpp::muc::Affiliation;

impl Shield {
    /// Clears all who posted that text, and lowers a shield that they had raised. `author` is whom the moderator saw.
    pub(super) fn note_accepted_text(&mut self, cx: &EventContext, author: Option<&str>, content: &Content) {
        let (watch, wording) = (self.watch(cx.room.address()), Wording::of(content.excerpt()));
        watch.evidence.accept(&wording, cx.now);
        let has_cleared_some = watch.suspects.spare_text(wording.key());
        author.into_iter().for_each(|author| watch.suspects.spare(cx.room.key_of(author).account));
        if let Some(alarm) = watch.alarm.as_mut().filter(|alarm| matches!(alarm.cause, Trigger::Wave(_))) {
            alarm.is_mistaken |= has_cleared_some && watch.suspects.are_mostly_spared();
        }
    }

    /// Makes a regular of someone whose message was accepted, unless they are listed for another.
    pub(super) fn admit(&mut self, cx: &mut EventContext, account: &str) {
        let who = cx.room.key_of(account);
        if !self.suspects(who.room).is_some_and(|suspects| suspects.has(who.account)) {
            cx.regulars.admit(who, account, cx.date);
        }
    }

    /// Voice or a role ends with the stay, and suspicion must not return then.
    pub(super) fn note_standing(&mut self, cx: &EventContext, account: &str) {
        let is_trusted = |occupant: &Occupant| (cx.standing)(occupant, cx.regulars) >= Standing::Voiced;
        // Only trust is given to someone who is not in the room.
        if cx.room.occupants_of(account).iter().all(is_trusted) {
            let (watch, key) = (self.watch(cx.room.address()), cx.room.key_of(account).account);
            watch.suspects.spare(key);
            watch.sanctions.exempt(key, cx.now);
        }
    }

    pub(super) fn note_sanction(&mut self, event: &Event, cx: &mut EventContext) {
        let Some(account) = event.sanctioned_account() else { return };
        let (room, who, mode) = (cx.room, cx.room.key_of(account), self.mode(cx.room.data()));
        if mode == Mode::Off && !self.watches.contains_key(&who.room) {
            return;
        }
        let acquaintance = cx.regulars.acquaintance(who, cx.date);
        let (affiliation, is_evidence) = match event {
            Event::Removed { removal: Removal::Ban, .. } => {
                self.last_banned = Some(who.account);
                (Affiliation::None, false)
            }
            // The ban of an account that the room has never seen, as from a list, is no sign of a raid.
            Event::AffiliationSet { previous, .. } => {
                (*previous, self.last_banned.take() == Some(who.account) || acquaintance == Acquaintance::Recent)
            }
            Event::Sanctioned { sanction: Sanction::Purge, .. } => {
                (room.listed(account), acquaintance == Acquaintance::Recent)
            }
            _ => (room.affiliation(account), true),
        };
        let watch = self.watch(room.address());
        watch.evidence.forget_talk(who.account);
        if acquaintance == Acquaintance::Regular || affiliation >= Affiliation::Member || room.was_given_voice(account)
        {
            watch.sanctions.exempt(who.account, cx.now);
        }
        // Clearing up after a wave must not raise the shield again.
        if is_evidence
            && mode == Mode::Auto
            && !watch.suspects.has(who.account)
            && watch.sanctions.add(who.account, cx.now)
        {
            watch.raise(Trigger::Sanctions, cx.now, cx.date);
        }
        if matches!(event, Event::AffiliationSet { .. }) {
            watch.suspects.note_ban(who.account);
        }
    }
}
