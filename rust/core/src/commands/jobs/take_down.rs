//! What reports do with no moderator: they time a newcomer out, and move their messages from the room to the queue.
//! Each is stored before it is retracted, so a moderator can undo all of it.

use super::archive::{self, Search};
use crate::base::time::DAY;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::handles::Handles;
use crate::checkpoint::linked::{About, Post};
use crate::checkpoint::people::Topic;
use crate::checkpoint::reading::Archived;
use crate::commands::actions::timeout;
use crate::commands::report::tell_moderators;
use crate::messages::Text;
use crate::rules::queue::{self, Id};
use crate::rules::reports::Case;
use crate::rules::tools::log::{BY_REPORTS, LogEntry};
use crate::rules::tools::timeouts::Timeout;
use crate::work::{Context, Job};
use crate::xmpp::ns;
use crate::xmpp::xml::{Node, Xml};
use crate::{msg, review};

const MAX_MESSAGES: usize = 50;

pub fn take_down(cx: &mut Context, account: String, nick: String) {
    let (room, handles) = (cx.room.key(), Handles::of_room(cx.room));
    let handle = Text::verbatim(handles.of(&account));
    if !cx.rules.timeouts.memory.has_capacity(room, [&*account].into_iter(), cx.date) {
        return tell_moderators(cx, &account, msg!("take-down-full", handle = handle).into());
    }
    cx.rules.reports.note_silencing(room, &account, cx.date);
    timeout::impose(cx, &account, Timeout { nick: Some(nick.clone()), is_by_reports: true, ..Timeout::default() }, DAY);
    let entry = LogEntry { seconds: Some(DAY.as_secs()), ..LogEntry::new(BY_REPORTS, cx.room, None, None) };
    let log = cx.rules.log.record(room, entry.about(&account, Some(&nick)), cx.date);
    cx.emit_all([Effect::SaveNotes(Timeout::NAME), Effect::SaveNotes(Case::NAME)].into_iter().chain(log));

    archive::check(cx, move |cx, missing| {
        let no_queue = || msg!("missing-module", module = Text::verbatim(queue::MODULE));
        let missing = missing.or((!cx.rules.is_loaded(queue::MODULE)).then(no_queue));
        let job = super::start(cx).ok().filter(|_| missing.is_none());
        let outcome = match (missing, &job) {
            (Some(why), _) => msg!("take-down-impossible", why = why),
            (None, Some(_)) => msg!("take-down-begun"),
            (None, None) => msg!("take-down-busy"),
        };
        let text = msg!("take-down", handle = handle, duration = DAY).and([Text::quote(&nick), outcome]);
        let about = About { handle: Some(handles.in_full(&account)), ..About::default() };
        tell_moderators(cx, &account, Post { about, ..text.into() });
        if let Some(job) = job {
            let search = Search::new(cx, std::slice::from_ref(&account), MAX_MESSAGES, cx.date.saturating_sub(DAY));
            search.run(cx, |cx, Search { mut found, .. }| {
                found.truncate(MAX_MESSAGES * 2);
                TakeDown { job, account, found }.step(cx);
            });
        }
    });
}

struct TakeDown {
    job: Job,
    account: String,
    /// The oldest is last, and goes first, so that the queue has them in their order.
    found: Vec<String>,
}

impl TakeDown {
    fn step(mut self, cx: &mut Context) {
        // A moderator may have decided meanwhile.
        let timeout = cx.rules.timeouts.memory.get(cx.room.key_of(&self.account), cx.date);
        let goes_on = self.job.is_in(cx.room) && timeout.is_some_and(|timeout| timeout.note.is_by_reports);
        let Some(id) = self.found.pop().filter(|_| goes_on) else { return };
        cx.ask(Effect::FindMessages { id: Some(id.clone()), count: 1 }, move |cx, outcome| {
            let message = outcome.messages().into_iter().find(|message| message.id.as_ref() == Some(&id));
            match message.filter(|it| !it.content.body.is_empty() && it.content.retraction.is_none()) {
                Some(Archived { stanza: Some(stanza), nick: Some(nick), content, .. }) => {
                    let scope = cx.rules.lesson_scope(cx.room).to_owned();
                    cx.rules.spam_filter.disregard(&scope, &content);
                    let account = self.account.clone();
                    review::hold_again(cx, &account, nick, as_new(stanza), move |cx, held| self.retract(cx, id, held));
                }
                _ => cx.later(|cx| self.step(cx)),
            }
        });
    }

    fn retract(self, cx: &mut Context, id: String, held: Option<Id>) {
        let Some(held) = held else { return cx.later(|cx| self.step(cx)) };
        let next = move |cx: &mut Context, is_retracted: bool| {
            if !is_retracted {
                review::discard(cx, held);
            }
            cx.later(|cx| self.step(cx));
        };
        match cx.rules.retractions.note(cx.room.key(), &id, cx.now) {
            true => archive::retract(cx, id, None, Some(cx.in_room_language(&msg!("take-down-reason"))), next),
            false => next(cx, false),
        }
    }
}

/// Without what the room has added, and under other IDs, or clients would take it for the one that was retracted.
fn as_new(mut message: Xml) -> Xml {
    let rename = |element: &mut Xml| element.attr.get_mut("id").into_iter().for_each(|id| id.push_str("-again"));
    rename(&mut message);
    message.children.retain_mut(|node| {
        let Node::Element(element) = node else { return true };
        if element.is("replace", ns::CORRECTION) || element.is("origin-id", ns::STANZA_IDS) {
            rename(element);
        }
        !element.is("stanza-id", ns::STANZA_IDS) && !element.is("x", ns::MUC_USER) && element.name != "delay"
    });
    message
}
