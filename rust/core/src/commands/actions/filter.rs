//! What the spam filter has learnt, and taking that back.

use super::switches;
use crate::base::text::split_word;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::people::Topic;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::commands::rank::Need;
use crate::commands::request::Request;
use crate::config::choice::Choice;
use crate::config::setting::Field;
use crate::messages::Text;
use crate::msg;
use crate::rules::spam_filter::{self, Lesson, Mode, Report};
use crate::work::Context;
use crate::xmpp::address::is_domain;

const MAX_LISTED: usize = 10;

pub fn action(_: &Context) -> Action {
    let action = Action::new("filter", msg!("filter-title"), run);
    let action = action.takes(&[Parameter::Value], Text::verbatim("[on|off|forget NUMBER]"));
    Action { module: spam_filter::MODULE, field: Some(Field::line(msg!("filter-label"), None)), ..action }
}

fn run(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    let value = request.arguments.value.as_deref().unwrap_or_default().to_lowercase();
    match split_word(&value) {
        ("", _) => request.answer(cx, describe(cx)),
        ("on" | "off", "") => {
            request.caller.actor.meets(cx, Need::Editor)?;
            switches::set(cx, request, Mode::DECLARATION)?;
        }
        ("forget", which) if !which.is_empty() => forget(cx, request, which)?,
        _ => return Err(Refusal::bad_request(msg!("filter-how-to"))),
    }
    Ok(())
}

pub fn save_lessons(cx: &Context) -> Effect {
    Effect::SaveNotesOf(cx.rules.lesson_scope(cx.room).to_owned(), Lesson::NAME)
}

fn describe(cx: &Context) -> Text {
    let scope = cx.rules.lesson_scope(cx.room);
    let Report { lessons, honest, has_model, score } = cx.rules.spam_filter.report(scope, cx.date);
    let latest = lessons.iter().map(|&(number, age)| msg!("filter-lesson", number = number, ago = age));
    let lines = [
        Some(switches::state(cx, cx.rules.setting(Mode::DECLARATION.name))),
        is_domain(scope).then_some(msg!("filter-shared")),
        (!is_domain(scope) && scope != cx.room.address()).then_some(msg!("filter-shared-with-linked")),
        Some(msg!("filter-learnt", lessons = lessons.len(), honest = honest)),
        Some(if has_model { msg!("filter-has-model") } else { msg!("filter-lacks-model") }),
        Some(msg!(
            "filter-score",
            held = score.held,
            rejected = score.rejected,
            accepted = score.accepted,
            missed = score.missed
        )),
    ];
    Text::lines(lines.into_iter().flatten()).and(Text::list(latest, lessons.len(), MAX_LISTED))
}

fn forget(cx: &mut Context, request: Request, which: &str) -> Result<(), Refusal> {
    let numbers = match which {
        "all" => request.caller.actor.meets(cx, Need::Admin).map(|()| None)?,
        _ => {
            let words = which
                .split([' ', ','])
                .filter(|word| !word.is_empty())
                .map(|word| word.trim_start_matches('#').parse());
            Some(words.collect::<Result<Vec<u64>, _>>().map_err(|_| Refusal::bad_request(msg!("filter-how-to")))?)
        }
    };
    let is_meant = |number| numbers.as_ref().is_none_or(|numbers| numbers.contains(&number));
    let scope = cx.rules.lesson_scope(cx.room).to_owned();
    match cx.rules.spam_filter.unlearn(&scope, is_meant) {
        0 => return Err(Refusal::not_found(msg!("filter-no-such-lesson"))),
        count => request.commit(cx, vec![save_lessons(cx)], msg!("filter-forgotten", count = count)),
    }
    Ok(())
}
