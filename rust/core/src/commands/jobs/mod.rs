//! Actions on many accounts or many messages, which go on in steps after they have been answered.

mod archive;
mod bans;
mod purge;
mod take_down;

pub use archive::MOST_SEARCHED;
pub use bans::{ban_accounts, ban_for_good};
pub use purge::{Extent, purge, purge_accounts};
pub use take_down::take_down;

use super::arguments::Arguments;
use super::rank::Need;
use super::request::Request;
use crate::checkpoint::verdict::Refusal;
use crate::messages::Text;
use crate::msg;
use crate::work::{Context, Job};

const MAX_JOBS_OF_A_ROOM: usize = 20;

#[derive(Debug, Default)]
pub struct Counts {
    /// Those acted on.
    pub accounts: usize,
    /// Those beyond the moderator's rank.
    pub spared: usize,
    pub failed: usize,
    pub retracted: usize,
    pub rejected: usize,
    /// What kept a purge from retracting.
    pub missing: Option<Text>,
    /// Whether a purge has stopped searching before it was back at the start of its period.
    pub is_cut_short: bool,
}

impl Counts {
    /// For a purge in several rooms.
    pub fn add(&mut self, other: Self) {
        self.failed += other.failed;
        self.retracted += other.retracted;
        self.rejected += other.rejected;
        self.is_cut_short |= other.is_cut_short;
        self.missing = self.missing.take().or(other.missing);
    }
}

pub fn start(cx: &mut Context) -> Result<Job, Refusal> {
    cx.pending.jobs.start(cx.room, "sanction", MAX_JOBS_OF_A_ROOM).ok_or_else(|| Refusal::full(msg!("jobs-full")))
}

/// Leaves out the accounts that the moderator cannot act on. Returns how many those are.
fn spare(cx: &Context, request: &Request, need: Need, accounts: &mut Vec<String>) -> Result<usize, Refusal> {
    request.caller.actor.meets(cx, need)?;
    let (reaches, count) = (request.caller.actor.reach(cx), accounts.len());
    accounts.retain(|account| reaches(account));
    Ok(count - accounts.len())
}

/// One entry for all.
fn log(cx: &mut Context, request: &Request, action: &str, count: usize) {
    let value = Some(msg!("log-accounts", count = count).english());
    let arguments = Arguments { value, reason: request.arguments.reason.clone(), ..Arguments::default() };
    if count > 0 {
        Request { action: action.to_owned(), caller: request.caller.clone(), arguments }.log(cx);
    }
}
