//! What occupants report to the moderators. Reports of one message are one [`Case`], which waits for a moderator.
//!
//! Anyone can make accounts, so only *established* people's reports count towards anything but a notice.

mod case;
mod events;
mod mode;
#[cfg(test)]
mod tests;

pub use case::{Case, Report};
pub use mode::Mode;

use std::collections::BTreeSet;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::bucket::{BoundedBuckets, Buckets, Charge};
use crate::base::counts::Counts;
use crate::base::key::{RoomKey, SenderKey, lasting_hash};
use crate::base::time::{DAY, Instant};
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::forgetting::{OnForgetting, Revised};
use crate::checkpoint::people::{Entry, Memory, Stored, Topic};
use crate::checkpoint::regulars::Regulars;
use crate::checkpoint::room::Room;
use crate::checkpoint::rule::{Metric, Rule};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::Refusal;
use crate::config::choice::Chooser;
use crate::config::options::{Reader, parse};
use crate::config::setting::{RoomData, Setting};
use crate::msg;
use crate::xmpp::ns;

pub const MODULE: &str = "muc_reports";
/// Of the messages that reports have taken down.
pub const CAUSE: &str = "reports";

const PACE: Charge = Charge::every(5, Duration::from_secs(60));
/// Of all in a room who are not established. Each report has the archive read.
const UNESTABLISHED_PACE: Charge = Charge::every(30, Duration::from_secs(5));

const MAX_REPORTS_OF_A_CASE: usize = 10;
const MAX_CASES_OF_A_REPORTER: usize = 10;
/// With no established reporter. The other places stay free for those who are.
const MAX_UNESTABLISHED_CASES: usize = 50;
/// Of those, about one person. An owner may have nobody to dismiss them.
const MAX_CASES_OF_A_PERSON: usize = 10;

/// Of a case, and of the count of someone's dismissed reports.
const LIFE: Duration = DAY.saturating_mul(90);
/// So many established people silence a newcomer.
const ENOUGH: f64 = 3.0;

/// It is kept under a reporter's handle.
#[derive(Serialize, Deserialize)]
struct Reporter {
    /// Less one for each report that was upheld since.
    dismissed: u32,
}

impl Topic for Reporter {
    const NAME: &str = "reporters";
    const CAPACITY: usize = 2000;
    const DISPLACES: bool = true;
    const IS_OF_SPEAKERS: bool = false;
    const ON_FORGETTING: OnForgetting<Self> =
        OnForgetting::Revise(
            |handle, _, who| if who.handle == Some(handle) { Revised::Removed } else { Revised::Unrelated },
        );
}

#[derive(Default)]
pub struct Reports {
    is_loaded: bool,
    setting: Chooser<Mode>,
    established_after: Duration,
    cases: Memory<Case>,
    reporters: Memory<Reporter>,
    paces: BoundedBuckets<SenderKey>,
    unestablished_paces: Buckets<RoomKey>,
    counts: Counts,
}

impl Reports {
    pub fn is_on(&self, room: &dyn RoomData) -> bool {
        self.is_loaded && self.setting.of(room) == Mode::On
    }

    /// A member, someone trusted, or a regular of some days.
    pub fn is_established(&self, who: SenderKey, standing: Standing, regulars: &Regulars, date: Duration) -> bool {
        standing >= Standing::Voiced
            || (standing == Standing::Regular
                && regulars.is_proven_since(who, date.saturating_sub(self.established_after), date))
    }

    /// Counts an attempt to report, unless it comes too soon.
    pub fn allow(&mut self, who: SenderKey, is_established: bool, now: Instant) -> Result<(), Refusal> {
        let too_soon = |at| Refusal::too_soon("report", at, msg!("report-too-fast"));
        self.paces.check(who, PACE, now).map_err(too_soon)?;
        if !is_established {
            self.unestablished_paces.check(who.room, UNESTABLISHED_PACE, now).map_err(too_soon)?;
            self.unestablished_paces.take(who.room, UNESTABLISHED_PACE, now);
        }
        self.paces.take(who, PACE, now);
        Ok(())
    }

    /// The oldest first.
    pub fn cases(&self, room: RoomKey, date: Duration) -> impl Iterator<Item = &Case> {
        self.cases.all(room, date).map(|entry| &entry.note)
    }

    /// Adds a report to the case that is like `new`, or opens that. Returns the case if it is news to moderators.
    pub fn add(&mut self, room: RoomKey, new: Case, report: Report, date: Duration) -> Result<Option<Case>, Refusal> {
        let subject = new.message.as_ref().or(new.text.as_ref()).filter(|_| !new.is_about_person);
        let name = format!("{:016x}", lasting_hash(format!("{}/{subject:?}", new.account).as_bytes()));
        let earlier = self.cases.get(SenderKey::in_room(room, name.as_bytes()), date).cloned();
        let full = || Refusal::full(msg!("report-full"));
        let count = |is_counted: &dyn Fn(&Case) -> bool| self.cases(room, date).filter(|case| is_counted(case)).count();
        let is_theirs = |case: &Case| case.reports.iter().any(|other| other.by == report.by);
        let is_crowded = count(&|case| !case.has_established()) >= MAX_UNESTABLISHED_CASES
            || count(&|case| case.account == new.account) >= MAX_CASES_OF_A_PERSON;
        if earlier.is_none() && (count(&is_theirs) >= MAX_CASES_OF_A_REPORTER || (is_crowded && !report.is_established))
        {
            return Err(full());
        }
        let is_new = earlier.is_none();
        let (mut case, until) = earlier.map_or((new, date + LIFE), |it| (it.note, Duration::from_secs(it.until)));
        if is_theirs(&case) {
            return Ok(None);
        }
        // However many fresh accounts come first, they leave the established their say.
        case.reports.push(report);
        case.reports.sort_by_key(|report| !report.is_established);
        case.reports.truncate(MAX_REPORTS_OF_A_CASE);
        let news = is_new.then(|| case.clone());
        self.cases.put(room, name.as_bytes(), case, until, date).then_some(()).ok_or_else(full)?;
        self.counts.add("received", 1);
        Ok(news)
    }

    /// Whether enough established people have reported an account. Each counts for less, the more of their reports
    /// were dismissed.
    pub fn are_enough(&self, room: RoomKey, account: &str, date: Duration) -> bool {
        let cases = self.cases(room, date).filter(|case| case.account == account && !case.has_silenced);
        let reports = cases.flat_map(|case| &case.reports).filter(|report| report.counts_until > Some(date.as_secs()));
        let reporters: BTreeSet<_> = reports.map(|report| report.by.as_str()).collect();
        reporters.into_iter().map(|by| 1.0 / f64::from(1 + self.dismissed(room, by, date))).sum::<f64>() >= ENOUGH
    }

    /// Their cases are then used up, and outlast the retraction of their messages.
    pub fn note_silencing(&mut self, room: RoomKey, account: &str, date: Duration) {
        self.change(room, date, |case| case.account == account, |case| case.has_silenced = true);
        self.counts.add("silenced", 1);
    }

    /// Closes the cases that are meant, as right or as wrong. Returns the effects that store that, if there were any.
    pub fn close(
        &mut self,
        room: RoomKey,
        is_meant: impl Fn(&Case) -> bool,
        is_upheld: bool,
        date: Duration,
    ) -> Vec<Effect> {
        let reports = self.cases(room, date).filter(|case| is_meant(case)).flat_map(|case| &case.reports);
        let reporters: BTreeSet<_> = reports.filter(|it| it.is_established).map(|it| it.by.clone()).collect();
        let count = self.cases.retain(room, |entry| !is_meant(&entry.note));
        if count == 0 {
            return Vec::new();
        }
        self.counts.add(if is_upheld { "upheld" } else { "dismissed" }, count);
        for by in reporters {
            match self.dismissed(room, &by, date).saturating_add_signed(if is_upheld { -1 } else { 1 }) {
                0 => _ = self.reporters.remove(SenderKey::in_room(room, by.as_bytes())),
                dismissed => _ = self.reporters.put(room, by.as_bytes(), Reporter { dismissed }, date + LIFE, date),
            }
        }
        vec![Effect::SaveNotes(Case::NAME), Effect::SaveNotes(Reporter::NAME)]
    }

    /// Returns whether any was meant.
    fn change(
        &mut self,
        room: RoomKey,
        date: Duration,
        is_meant: impl Fn(&Case) -> bool,
        change: impl Fn(&mut Case),
    ) -> bool {
        let meant: Vec<_> = self.cases.all(room, date).filter(|entry| is_meant(&entry.note)).cloned().collect();
        for Entry { account: name, until, mut note } in meant.iter().cloned() {
            change(&mut note);
            self.cases.put(room, name.as_bytes(), note, Duration::from_secs(until), date);
        }
        !meant.is_empty()
    }

    fn dismissed(&self, room: RoomKey, by: &str, date: Duration) -> u32 {
        self.reporters
            .get(SenderKey::in_room(room, by.as_bytes()), date)
            .map_or(0, |entry| entry.note.dismissed.min(1000))
    }
}

impl Rule for Reports {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        self.is_loaded = true;
        self.established_after =
            options.read("muc_reports_established_after", "3 days", parse::period(Duration::ZERO..=DAY * 90));
        std::mem::replace(&mut self.setting, Chooser::read(options)) != self.setting
    }

    fn unload(&mut self) {
        *self = Self::default();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&self.setting]
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.cases, &mut self.reporters]
    }

    fn features(&self, room: &dyn Room) -> Vec<&'static str> {
        Vec::from_iter(self.is_on(room.data()).then_some(ns::GROUP_CHAT_REPORTING))
    }

    fn needs_regulars(&self) -> bool {
        true
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        self.follow(event, cx);
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.paces.prune(now) && self.unestablished_paces.prune(now)
    }

    fn entries(&self) -> usize {
        self.paces.entries()
    }

    fn metrics(&self) -> Vec<Metric> {
        self.counts.named("reports").collect()
    }
}
