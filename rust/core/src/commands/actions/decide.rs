//! Lists, accepts and rejects held messages.

use crate::base::letters::name_key;
use crate::base::text::split_word;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::{Action, Rooms};
use crate::commands::arguments::Parameter;
use crate::commands::people::{Person, Trace};
use crate::commands::rank::Need;
use crate::commands::request::{Answer, Medium, Request};
use crate::config::setting::Field;
use crate::messages::Text;
use crate::msg;
use crate::review::{self, Decided, Decider};
use crate::rules::queue::{self, Decision, Entry, Id, QueueError, Selection, notice, spell};
use crate::work::Context;

/// In the languages that we ship, as a moderator types in the one that they read.
const NARROWING_WORDS: &str = "except but from by of with without apart other before \
    sauf excepté hormis mais de du par avec sans avant \
    außer ausser ausgenommen aber bis von mit ohne vor \
    excepto salvo menos pero del con sin antes \
    кроме но от с без до";
/// Chinese has no spaces, and may put these anywhere.
const NARROWING_SIGNS: [&str; 5] = ["除了", "除外", "以外", "之外", "但"];
const MAX_COMPARED_WORDS: usize = 12;

pub fn list(cx: &Context) -> Action {
    let action = Action::new("held", msg!("held-title"), show).takes(&[Parameter::Value], msg!("held-usage"));
    let rooms = Rooms::Each(|cx| cx.rules.queue.queues.listed(cx.room.address()).next().is_some());
    Action {
        is_about_anyone: true,
        rooms,
        field: Some(Field::line(msg!("held-label"), None)),
        ..of_the_queue(cx, action)
    }
}

pub fn accept(cx: &Context) -> Action {
    let action = Action::new("accept", msg!("accept-title"), |cx, request| decide(cx, request, true));
    of_the_queue(cx, action.takes(&[Parameter::Messages, Parameter::Reason], msg!("decide-usage")))
}

pub fn reject(cx: &Context) -> Action {
    let action = Action::new("reject", msg!("reject-title"), |cx, request| decide(cx, request, false));
    of_the_queue(cx, action.takes(&[Parameter::Messages, Parameter::Reason], msg!("decide-usage")))
}

fn of_the_queue(cx: &Context, action: Action) -> Action {
    let room = cx.room.key();
    let is_available = cx.rules.queue.is_on(room, cx.room.data()) || cx.rules.linked.is_moderators_room(room);
    Action { module: queue::MODULE, need: Need::Reviewer, is_available, ..action }
}

fn show(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    review::open(cx)?;
    let (room, queues) = (cx.room.address(), &mut cx.rules.queue.queues);
    let (text, element) = match &request.arguments.value {
        Some(id) => {
            let entry = queues.get(room, split_word(id).0.parse::<Id>().map_err(QueueError::from)?)?;
            (notice::review_text(entry), notice::held_element(entry))
        }
        None => {
            request.caller.briefing_key().iter().for_each(|briefing_key| queues.tell(room, briefing_key, None));
            (notice::summary_text(queues, room), notice::count_element(queues, room))
        }
    };
    request.answer(cx, Answer { elements: vec![element], ..text.into() });
    Ok(())
}

fn decide(cx: &mut Context, mut request: Request, accept: bool) -> Result<(), Refusal> {
    let arguments = &mut request.arguments;
    let is_about_one = matches!(arguments.messages, Some(Selection::One(_)));
    if !is_about_one
        && arguments.is_reason_unmarked
        && arguments.reason.as_ref().is_some_and(|reason| may_narrow(cx, reason))
    {
        return Err(QueueError::Malformed(msg!("queue-reason-narrows")).into());
    }
    let selection = arguments.messages.take().ok_or(QueueError::NotFound)?;
    let mut decision = Decision::new(selection, accept, arguments.reason.as_deref().unwrap_or_default());
    decision.insists |= arguments.is_confirmed;
    arguments.reason.clone_from(&decision.reason);

    let (outcome, caller) = (Text::verbatim(decision.outcome().name()), &request.caller);
    let decider = Decider {
        nick: caller.actor.nick.clone(),
        briefing_key: caller.briefing_key().map(str::to_owned),
        is_typing: caller.medium == Medium::RoomMessage,
    };
    review::decide(cx, decision, decider, move |cx, decided| {
        let (ids, text, elements) = match decided {
            Ok(Decided::One { id, account, nick }) => {
                request.arguments.targets = vec![Person::new(&account, Some(&nick), Trace::Waiting(id))];
                (vec![id], msg!("batch-decided", count = 1u32, ids = spell(&[id]), outcome = outcome), Vec::new())
            }
            Ok(Decided::Many(batch)) => (batch.decided().to_vec(), batch.summary(), vec![batch.result()]),
            Err(error) => return request.refuse(cx, error),
        };
        if !ids.is_empty() {
            request.arguments.value = Some(spell(&ids).english());
            request.log(cx);
        }
        request.answer(cx, Answer { text, elements, is_announced: true });
    });
    Ok(())
}

/// Whether a reason may have been meant to say which messages: "except 4", "from Ann", "Eve".
fn may_narrow(cx: &Context, reason: &str) -> bool {
    let words: Vec<_> = reason.split_whitespace().collect();
    let keys: Vec<_> = words.iter().take(MAX_COMPARED_WORDS).map(|word| name_key(word)).collect();
    let is_named = |entry: &Entry| keys.contains(&name_key(split_word(&entry.held.nick).0));
    words.first().is_some_and(|first| NARROWING_WORDS.split(' ').any(|word| word == first.to_lowercase()))
        || NARROWING_SIGNS.iter().any(|sign| reason.contains(sign))
        || words.iter().any(|word| word.contains(char::is_numeric) || word.starts_with(['@', '#']))
        || cx.rules.queue.queues.waiting(cx.room.address()).any(is_named)
}
