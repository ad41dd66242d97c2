//! Removes a spammer's messages, silences them, and teaches the spam filter, in one go.

use std::collections::BTreeMap;

use super::{filter, purge, timeout};
use crate::base::text::preview;
use crate::base::time::DAY;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::people::Topic;
use crate::checkpoint::reading::{Archived, Content};
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::commands::jobs::{self, Extent};
use crate::commands::people::Person;
use crate::commands::request::Request;
use crate::messages::Text;
use crate::msg;
use crate::rules::spam_filter;
use crate::rules::tools::authors::LATEST_MESSAGES;
use crate::rules::tools::timeouts::Timeout;
use crate::work::Context;

/// Of one account. The purge teaches the rest.
const MAX_LESSONS: usize = 5;

pub fn action(cx: &Context) -> Action {
    let action = Action::new("spam", msg!("spam-title"), run);
    let action = action.takes(&[Parameter::People, Parameter::Duration, Parameter::Reason], msg!("spam-usage"));
    Action { module: spam_filter::MODULE, is_available: cx.rules.spam_filter.is_on(cx.room.data()), ..action }
}

fn run(cx: &mut Context, mut request: Request) -> Result<(), Refusal> {
    // Someone known has mostly written other things, and the timeout ends that standing.
    let is_known = |person: &Person| spam_filter::is_known(cx.room, &cx.rules.regulars, &person.account, cx.date);
    let (known, new): (Vec<_>, Vec<_>) = request.targets().iter().cloned().partition(is_known);
    let duration = timeout::silence(cx, &mut request, DAY)?;
    cx.ask(Effect::FindMessages { id: None, count: LATEST_MESSAGES }, move |cx, outcome| {
        let messages = outcome.messages();
        let texts_of =
            |person| written_by(cx, person, &messages, request.arguments.replied_text.as_deref()).into_iter();
        let mut texts = Vec::from_iter(known.iter().filter_map(|person| texts_of(person).next()));
        let of_known = texts.len();
        texts.extend(new.iter().flat_map(|person| texts_of(person).take(MAX_LESSONS)));
        let scope = cx.rules.lesson_scope(cx.room).to_owned();
        texts[..of_known].iter().for_each(|text| cx.rules.spam_filter.take_from_regulars(&scope, text));
        let lessons = teach(cx, &scope, texts, &new);
        let answer = request.with_targets(cx, msg!("spam-done", duration = duration)).and([lessons]);
        let (accounts, again) = (request.targets().iter().map(|it| it.account.clone()).collect(), request.clone());
        jobs::purge(
            cx,
            &request.clone(),
            accounts,
            Extent { period: Some(DAY), count: None },
            move |cx, begun| {
                let saves = vec![Effect::SaveNotes(Timeout::NAME), filter::save_lessons(cx)];
                request.commit(cx, saves, answer.and(begun.err().map(|refusal| refusal.text)));
            },
            move |cx, counts| again.caller.tell(cx, &purge::summary(counts)),
        );
    });
    Ok(())
}

/// First the one that the command replies to, then what waits, and then from the latest.
fn written_by(cx: &Context, person: &Person, messages: &[Archived], replied: Option<&str>) -> Vec<Content> {
    let waiting = cx.rules.queue.queues.waiting(cx.room.address());
    let (held, published) =
        (waiting.filter(|it| it.held.account() == person.account), person.messages(cx.room, messages));
    let mut texts =
        Vec::from_iter(held.map(|entry| entry.held.content()).chain(published.map(|it| it.content.clone())));
    texts.sort_by_key(|content| replied.is_none_or(|replied| !content.body.contains(replied.trim())));
    texts
}

/// Says what the filter has learnt.
fn teach(cx: &mut Context, scope: &str, texts: Vec<Content>, authors: &[Person]) -> Text {
    if !cx.rules.spam_filter.is_on(cx.room.data()) {
        return msg!("spam-filter-is-off");
    }
    let (filter, mut lessons) = (&mut cx.rules.spam_filter, BTreeMap::new());
    for content in texts {
        if let Some(number) = filter.learn(scope, &content, cx.date) {
            lessons.entry(number).or_insert(Text::quote(&preview(&content.excerpt())));
        }
    }
    for number in authors.iter().flat_map(|author| filter.learn_from(scope, cx.room.key_of(&author.account), cx.date)) {
        lessons.entry(number).or_insert(msg!("spam-text-gone"));
    }
    let line = |(&number, text): (&u64, &Text)| msg!("spam-lesson", number = number).and([text.clone()]);
    match lessons.is_empty() {
        true => msg!("spam-no-lesson"),
        false => Text::lines(lessons.iter().map(line)).and([msg!("spam-how-to-forget")]),
    }
}
