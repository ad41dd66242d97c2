//! The functions that other modules call, and through them the shell. `by` is a moderator's full address, whose rank
//! is checked, or `None` for the operator.

use super::respond::with_done;
use super::review::decision;
use crate::base::text::short_line;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::verdict::Refusal;
use crate::commands::actions::external::External;
use crate::commands::arguments::{Arguments, Input};
use crate::commands::dispatch::dispatch;
use crate::commands::jobs::{self, Counts, Extent};
use crate::commands::line::Command;
use crate::commands::rank::Actor;
use crate::commands::registry;
use crate::commands::request::Request;
use crate::config::options::Value;
use crate::messages::Text;
use crate::rules::tools::log::MAX_TEXT_CHARS;
use crate::work::Context;

pub fn perform(cx: &mut Context, externals: Vec<External>, by: Option<&str>, action: &str, input: Input) {
    dispatch(cx, &registry::all(cx, externals), with_done(Actor::of(cx, by)), action, input, None);
}

/// For what would follow `!mod`.
pub fn perform_line(cx: &mut Context, externals: Vec<External>, by: Option<&str>, line: &str) {
    let command = Command::parse(line, "").unwrap_or_else(|| Command::of(line));
    perform(cx, externals, by, &command.action, Input::Line(command.arguments.to_owned()));
}

/// For the operator.
pub fn decide(cx: &mut Context, action: &str, input: Input) {
    match decision(action) {
        Ok(action) => perform(cx, Vec::new(), None, action, input),
        Err(error) => cx.refuse(error),
    }
}

pub fn ban_accounts(cx: &mut Context, accounts: Vec<String>, by: Option<&str>, reason: Option<&str>) {
    let begun = jobs::ban_accounts(cx, &request(cx, by, reason), accounts, |cx, counts| finish(cx, counts, false));
    reply(cx, begun);
}

pub fn purge_accounts(cx: &mut Context, accounts: Vec<String>, by: Option<&str>, reason: Option<&str>) {
    let done = |cx: &mut Context, counts| finish(cx, counts, true);
    jobs::purge_accounts(cx, &request(cx, by, reason), accounts, Extent::default(), reply, done);
}

/// A later word from another module's action, for the moderator who has used it.
pub fn tell(cx: &mut Context, by: Option<&str>, text: String) {
    with_done(Actor::of(cx, by)).tell(cx, &Text::verbatim(text));
}

fn request(cx: &Context, by: Option<&str>, reason: Option<&str>) -> Request {
    let arguments = Arguments { reason: reason.and_then(|it| short_line(it, MAX_TEXT_CHARS)), ..Arguments::default() };
    Request { action: String::new(), caller: with_done(Actor::of(cx, by)), arguments }
}

fn reply(cx: &mut Context, begun: Result<(), Refusal>) {
    cx.emit(Effect::Reply(begun.map(|()| None)));
}

fn finish(cx: &mut Context, counts: Counts, is_purge: bool) {
    let Counts { accounts, spared, failed, retracted, rejected, missing, .. } = counts;
    let of_purge = [("retracted", retracted), ("rejected", rejected)].into_iter().filter(|_| is_purge);
    let numbers = [("accounts", accounts), ("spared", spared), ("failed", failed)].into_iter().chain(of_purge);
    let numbers = numbers.map(|(name, count)| (name, Value::Number(count as f64)));
    cx.emit(Effect::Finish(numbers.chain(missing.map(|why| ("missing", Value::Text(why.english())))).collect()));
}
