//! Bans one account a step, as each ban rewrites the room.

use std::vec;

use super::{Counts, Done};
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::Sanction;
use crate::checkpoint::people::Topic;
use crate::checkpoint::rule::TOOLS;
use crate::checkpoint::verdict::Refusal;
use crate::commands::rank::{Actor, Need};
use crate::commands::request::{Request, announce};
use crate::rules::tools::bans::TimedBan;
use crate::work::{Context, Job};
use crate::xmpp::muc::Affiliation;

/// `done` does not follow if the room is destroyed, or the tools are unloaded, meanwhile.
pub fn ban_accounts(
    cx: &mut Context,
    request: &Request,
    mut accounts: Vec<String>,
    done: impl FnOnce(&mut Context, Counts) + 'static,
) -> Result<(), Refusal> {
    let counts = Counts { spared: super::spare(cx, request, Need::Admin, &mut accounts)?, ..Counts::default() };
    let job = super::start(cx)?;
    super::log(cx, request, "ban", accounts.len());
    let (by, reason) = (request.caller.actor.session.clone(), request.arguments.reason.clone());
    let bans = Bans { job, by, reason, accounts: accounts.into_iter(), counts, done: Box::new(done) };
    cx.later(|cx| bans.step(cx));
    Ok(())
}

struct Bans {
    job: Job,
    by: Option<String>,
    reason: Option<String>,
    accounts: vec::IntoIter<String>,
    counts: Counts,
    done: Done,
}

impl Bans {
    fn step(mut self, cx: &mut Context) {
        if !self.job.is_in(cx.room) || !cx.rules.is_loaded(TOOLS) {
            return;
        }
        let Some(account) = self.accounts.next() else {
            drop(self.job);
            return (self.done)(cx, self.counts);
        };
        // Ranks may have changed since the start.
        if !Actor::of(cx.room, self.by.as_deref()).reach(cx.room)(&account) {
            self.counts.spared += 1;
            return cx.later(|cx| self.step(cx));
        }
        let (address, by, reason) = (account.clone(), self.by.clone(), self.reason.clone());
        cx.ask(
            Effect::SetAffiliation { address, affiliation: Affiliation::Outcast, by, reason },
            move |cx, outcome| {
                if outcome.is_failure() {
                    self.counts.failed += 1;
                } else {
                    self.counts.accounts += 1;
                    if cx.rules.bans.get(cx.room, &account, cx.date).is_some() {
                        cx.rules.bans.set(cx.room, &account, None, cx.date);
                        cx.emit(Effect::SaveNotes(TimedBan::NAME));
                    }
                    announce(cx, &account, Sanction::Ban);
                }
                cx.later(|cx| self.step(cx));
            },
        );
    }
}
