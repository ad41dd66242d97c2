//! Bans one account a step, as each ban rewrites the room.

use std::vec;

use super::Counts;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::Sanction;
use crate::checkpoint::rule::TOOLS;
use crate::checkpoint::verdict::Refusal;
use crate::commands::rank::{Actor, Need};
use crate::commands::request::{Request, announce};
use crate::work::{Context, Done, Job};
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
    let (actor, reason) = (request.caller.actor.clone(), request.arguments.reason.clone());
    let bans = Bans { job, actor, reason, accounts: accounts.into_iter(), counts, done: Box::new(done) };
    cx.later(|cx| bans.step(cx));
    Ok(())
}

struct Bans {
    job: Job,
    actor: Actor,
    reason: Option<String>,
    accounts: vec::IntoIter<String>,
    counts: Counts,
    done: Done<Counts>,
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
        let actor = self.actor.moved(cx);
        if !actor.may_ban(cx, &account) {
            self.counts.spared += 1;
            return cx.later(|cx| self.step(cx));
        }
        ban_for_good(cx, &actor, account, self.reason.clone(), move |cx, is_banned| {
            *(if is_banned { &mut self.counts.accounts } else { &mut self.counts.failed }) += 1;
            cx.later(|cx| self.step(cx));
        });
    }
}

/// `then` learns whether Prosody has allowed it.
pub fn ban_for_good(
    cx: &mut Context,
    actor: &Actor,
    account: String,
    reason: Option<String>,
    then: impl FnOnce(&mut Context, bool) + 'static,
) {
    let ban =
        Effect::SetAffiliation { address: account.clone(), affiliation: Affiliation::Outcast, by: actor.by(), reason };
    cx.ask(ban, move |cx, outcome| {
        if !outcome.is_failure() {
            let save = cx.rules.bans.make_lasting(cx.room, &account, cx.date);
            cx.emit_all(save);
            announce(cx, &account, Sanction::Ban);
        }
        then(cx, !outcome.is_failure());
    });
}
