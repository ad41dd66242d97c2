//! Lists the latest entries of the log.

use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::commands::request::{Answer, Request};
use crate::config::setting::Field;
use crate::msg;
use crate::rules::tools::log_reader::LogReader;
use crate::work::Context;

const SHOWN_UNASKED: i32 = 10;

pub fn action(_: &Context) -> Action {
    let action = Action::new("log", msg!("log-title"), list).takes(&[Parameter::Value], msg!("log-usage"));
    let field = Some(Field::line(msg!("log-label"), Some(SHOWN_UNASKED.into())));
    Action { is_about_anyone: true, is_prominent: true, field, ..action }
}

fn list(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    let count = request.arguments.value.as_ref().map_or(Some(SHOWN_UNASKED), |count| count.parse().ok());
    let count = count.filter(|count| (1..1000).contains(count));
    let count = count.ok_or_else(|| Refusal::not_acceptable(msg!("log-bad-count")))?;
    let (reader, entries) =
        (LogReader::new(cx.room, request.caller.session().is_none()), cx.rules.log.latest(cx.room.key(), cx.date));
    let (lines, elements): (Vec<_>, Vec<_>) =
        entries.take(count as usize).map(|entry| (reader.describe(entry), reader.element(entry).into())).unzip();
    let text = if lines.is_empty() { msg!("log-empty") } else { msg!("log-heading").and(lines) };
    request.answer(cx, Answer { elements, ..text.into() });
    Ok(())
}
