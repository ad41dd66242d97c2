//! The state of one component, and the one verdict on a stanza.
//!
//! The rules are asked in turn. The first that refuses, drops, delays, diverts or exempts the stanza decides. If none
//! does, all of them charge for it.

pub mod advice;
pub mod cleanup;
mod exemptions;
mod floods;
mod hiding;
pub mod simulation;
mod tally;
#[cfg(test)]
mod tests;
mod turns;

pub use tally::Tally;
pub use turns::{check_setting, divert, explain};

use std::borrow::Cow;
use std::ops::ControlFlow::{self, Break, Continue};
use std::time::Duration;

use self::cleanup::Cleanup;
use self::exemptions::Exemptions;
use self::floods::Floods;
use crate::base::key::{AccountKey, RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::notifier::Notifier;
use crate::checkpoint::reading::{Kind, Lane, Reading};
use crate::checkpoint::room::{Occupant, Room};
use crate::checkpoint::rule::{Attempt, CHECKPOINT, Rule};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::commands::{reports, typed};
use crate::config::options::{Preset, Reader, parse};
use crate::config::setting::RoomData;
use crate::messages::Language;
use crate::msg;
use crate::rules::queue::QueueError;
use crate::rules::{Rules, limits, slow_mode};
use crate::work::Pending;
use crate::xmpp::muc::{Affiliation, Role};
use crate::xmpp::route::Route;
use crate::xmpp::stanza::{Element, room_and_account};

/// The module that turns floods away on arrival.
pub const GATE: &str = "muc_guard_gate";
/// The module that reports events and carries out effects.
pub const RUNTIME: &str = "muc_guard_runtime";

/// What Prosody knows beside the stanza. The addresses are bare.
#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub room: &'a [u8],
    pub data: &'a dyn RoomData,
    pub account: &'a [u8],
    pub affiliation: Affiliation,
    pub role: Role,
    pub was_given_voice: bool,
    /// The nickname that the stanza is addressed to, or that a presence would get.
    pub nick: Option<&'a [u8]>,
    /// The account that holds it now.
    pub holder: Option<&'a [u8]>,
    /// The time since 1970.
    pub date: Duration,
}

/// Names a charge, so that no other is refunded in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Receipt(pub u32);

/// The state of one component.
#[derive(Default)]
pub struct Guard {
    pub rules: Rules,
    pub tally: Tally,
    pending: Pending,
    cleanup: Cleanup,
    exemptions: Exemptions,
    floods: Floods,
    ignores_floods: bool,
    checks: u32,
    last_receipt: Option<Receipt>,
    /// When the pass of [`prune`](Self::prune) that is under way began.
    pruning_since: Option<Instant>,
}

impl Guard {
    /// The Prosody modules that have rules or options here.
    pub fn modules(&self) -> Vec<&'static str> {
        let mut modules: Vec<_> = self.rules.all().iter().map(|rule| rule.module()).chain([GATE, RUNTIME]).collect();
        modules.sort_unstable();
        modules.dedup();
        modules
    }

    /// Turns a module's rules on, with these options. Returns whether rooms must be told of a change.
    pub fn configure(&mut self, module: &str, options: &mut Reader) -> bool {
        match module {
            GATE => self.ignores_floods = options.read("muc_guard_ignore_floods", false, parse::flag),
            CHECKPOINT => self.exemptions = Exemptions::read(options),
            RUNTIME => {
                Preset::report(options);
                self.rules.notifier = Notifier::read(options);
                self.cleanup.configure(options);
            }
            _ => {}
        }
        // Those refusals were made under other rules.
        self.floods = Floods::default();
        self.rules.load(module, options)
    }

    pub fn unload(&mut self, module: &str) {
        self.floods = Floods::default();
        self.rules.unload(module);
    }

    /// Judges a stanza, and charges for it if it passes or is held.
    pub fn check(&mut self, reading: &Reading, facts: &Facts, now: Instant) -> Verdict {
        self.decide(reading, facts, self.exemptions.covers(facts.account), now)
    }

    /// The same for a stanza that was [delayed](Verdict::Delay) and is now due. The limits have had their say.
    pub fn check_due(&mut self, reading: &Reading, facts: &Facts, now: Instant) -> Verdict {
        self.decide(reading, facts, true, now)
    }

    /// Whether a message that has [waited](Verdict::PublishLater) may go out. `role` is the one that its sender had.
    pub fn check_waited(
        &mut self,
        room: &dyn Room,
        session: &str,
        role: Role,
        now: Instant,
        date: Duration,
    ) -> Result<(), Refusal> {
        // Another module may have let a visitor speak.
        let may_speak = |sender: &Occupant| match self.rules.standing(room, sender, date) {
            Standing::Banned | Standing::TimedOut => false,
            _ => sender.role != Role::Visitor || role == Role::Visitor,
        };
        room.occupant_at(session)
            .filter(may_speak)
            .ok_or_else(|| Refusal::forbidden(msg!("limit-silenced-meanwhile")))?;
        self.rules.rate.begin_message(room.key(), now);
        Ok(())
    }

    fn decide(&mut self, reading: &Reading, facts: &Facts, is_unlimited: bool, now: Instant) -> Verdict {
        let lane = reading.lane();
        let sender = SenderKey::of(facts.room, facts.account);
        self.checks = self.checks.wrapping_add(1);
        self.last_receipt = None;
        match self.ask_rules(reading, facts, sender, is_unlimited, now) {
            Verdict::Refuse(refusal) => {
                let language = || self.rules.notifier.room_language(facts.data);
                let is_sustained = self.floods.strike(sender, lane, reading.route, &refusal, language, now);
                let refusal = self.count(refusal, is_sustained, sender, facts.room, facts.account);
                let is_signal = lane == Lane::Textless && reading.content.kind == Kind::Signal;
                Verdict::Refuse(if is_signal && refusal.retry_at.is_some() { refusal.quietly() } else { refusal })
            }
            Verdict::Rewrite(payload) => {
                let language = self.rules.notifier.room_language(facts.data);
                Verdict::Rewrite(payload.into_iter().map(|element| element.render(&language)).collect())
            }
            verdict => verdict,
        }
    }

    /// For the last stanza checked, if it was charged for.
    pub fn receipt(&self) -> Option<Receipt> {
        self.last_receipt
    }

    /// For a stanza that something else then refused. If another was checked in between, the charge stands.
    pub fn refund(&mut self, receipt: Receipt) {
        if self.last_receipt.take_if(|last| *last == receipt).is_some() {
            self.rules.loaded_mut().for_each(|rule| rule.refund());
            self.rules.regulars.refund();
        }
    }

    /// Refuses more of a sustained flood from the stanza alone. All else is left to [`check`](Self::check).
    /// With the refusal comes the room's language.
    pub fn check_early(&mut self, stanza: &mut impl Element, now: Instant) -> Option<(Refusal, Language)> {
        let route = Route::of(stanza);
        let mut has_body = false;
        stanza.visit_elements(|child| has_body |= Kind::of(child.name(), None) == Kind::Body);
        if route != Route::Presence && !has_body {
            return None;
        }
        let (room, account) = room_and_account(stanza);
        let sender = SenderKey::of(room, account);
        let (refusal, language) = self.floods.repeat(sender, route, now)?;
        Some((self.count(refusal, true, sender, room, account), language))
    }

    /// While this is false, [`check_early`](Self::check_early) refuses nothing.
    pub fn is_flooded(&self, now: Instant) -> bool {
        self.floods.has_verdicts(now)
    }

    /// For when an account's affiliation or role has changed.
    fn reconsider(&mut self, sender: SenderKey) {
        self.floods.reconsider(sender);
    }

    /// For when a room's settings have changed.
    pub fn reconsider_room(&mut self, room: RoomKey) {
        self.floods.reconsider_room(room);
    }

    fn forget_room(&mut self, room: RoomKey) {
        self.rules.all_mut().into_iter().for_each(|rule| rule.forget(room));
        self.rules.memories().for_each(|memory| memory.close(room));
        self.rules.linked.forget(room);
        self.floods.forget(room);
    }

    /// Takes one short step of freeing what has expired. Returns whether that completed a pass.
    pub fn prune(&mut self, now: Instant) -> bool {
        let pass = self.pruning_since.unwrap_or(now);
        let is_complete = self.rules.all_mut().into_iter().all(|rule| rule.prune(pass))
            && self.rules.regulars.saves.0.prune(pass)
            && self.rules.linked.outbox.prune(pass)
            && self.floods.prune(pass);
        self.pruning_since = (!is_complete).then_some(pass);
        is_complete
    }

    /// How many buckets, timers and other records are held.
    pub fn entries(&self) -> usize {
        self.rules.all().iter().map(|rule| rule.entries()).sum::<usize>() + self.floods.entries()
    }

    fn ask_rules(
        &mut self,
        reading: &Reading,
        facts: &Facts,
        sender: SenderKey,
        is_unlimited: bool,
        now: Instant,
    ) -> Verdict {
        let standing = Standing::of(facts.affiliation, facts.role, facts.was_given_voice);
        let standing = self.rules.adjust_standing(sender, standing, facts.data, facts.date);
        let is_flooder = self.floods.is_flooder(sender, reading.lane(), now);
        if (standing == Standing::Moderator || self.rules.linked.is_member(sender))
            && let Some(verdict) =
                typed::recognise(&self.rules, reading, sender.room, facts.data, facts.role, facts.nick)
        {
            return verdict;
        }
        if let Some(verdict) =
            reports::recognise(&mut self.rules, reading, (sender, standing), facts.data, now, facts.date)
        {
            return verdict;
        }
        let (mut judges, regulars, linked) = self.rules.judges();
        let attempt = &mut Attempt {
            reading,
            sender,
            account: facts.account,
            standing,
            role: facts.role,
            nick: facts.nick,
            holder: facts.holder.map(AccountKey::of),
            room: facts.data,
            room_address: facts.room,
            regulars,
            linked,
            is_flooder,
            is_held: false,
            now,
            date: facts.date,
        };
        let mut verdict = Verdict::Pass;
        let asked = judges.try_each(
            #[inline(always)]
            |rule| match rule.judge(&as_seen_by(rule, attempt, is_unlimited)) {
                Verdict::Pass => Continue(()),
                answer => combine(&mut verdict, answer, attempt),
            },
        );
        if asked.is_break() {
            return verdict;
        }
        _ = judges.try_each::<()>(
            #[inline(always)]
            |rule| {
                rule.charge(&as_seen_by(rule, attempt, is_unlimited));
                Continue(())
            },
        );
        let published = (reading.route == Route::RoomMessage && verdict == Verdict::Pass).then_some(&reading.content);
        self.rules.regulars.charge(published, sender, facts.account, standing, facts.date);
        self.last_receipt = Some(Receipt(self.checks));
        match self.rules.rate.take_ticket() {
            Some(ticket) if verdict == Verdict::Pass => return Verdict::PublishLater(ticket),
            // That is a retraction, which overtakes nothing that it could be about.
            Some(ticket) => self.rules.rate.line().cancel(ticket),
            None => {}
        }
        verdict
    }

    fn count(&mut self, refusal: Refusal, is_sustained: bool, key: SenderKey, room: &[u8], account: &[u8]) -> Refusal {
        if let Some(label) = refusal.label {
            self.tally.count(label, key, room, account);
        }
        Refusal { is_sustained, is_quiet: refusal.is_quiet || (is_sustained && self.ignores_floods), ..refusal }
    }
}

/// Takes one more rule's answer into the verdict, and breaks if that is final.
fn combine(verdict: &mut Verdict, answer: Verdict, attempt: &mut Attempt) -> ControlFlow<()> {
    match answer {
        Verdict::Exempt => return Break(()),
        Verdict::Rewrite(_) if attempt.is_held => {}
        Verdict::Hold(later)
            if !later.waits_unattended && matches!(verdict, Verdict::Hold(it) if it.waits_unattended) => {}
        Verdict::Hold(_) if !attempt.reading.can_be_held() => *verdict = Verdict::Refuse(QueueError::NoText.into()),
        answer => *verdict = answer,
    }
    attempt.is_held = matches!(verdict, Verdict::Hold(_));
    if attempt.is_held || matches!(verdict, Verdict::Rewrite(_)) { Continue(()) } else { Break(()) }
}

/// The limits and slow mode take an unlimited sender for a moderator. They are still asked, as they must count
/// that sender's questions to let the answers through.
#[inline(always)]
fn as_seen_by<'a, 'b>(rule: &dyn Rule, attempt: &'a Attempt<'b>, is_unlimited: bool) -> Cow<'a, Attempt<'b>> {
    if is_unlimited && [limits::MODULE, slow_mode::MODULE].contains(&rule.module()) {
        return Cow::Owned(Attempt { standing: Standing::Moderator, ..*attempt });
    }
    Cow::Borrowed(attempt)
}
