//! The core's turns in a room: after an event, and after a verdict that leaves work to do.

use std::time::Duration;

use super::Guard;
use crate::base::time::Instant;
use crate::checkpoint::event::Event;
use crate::checkpoint::reading::Reading;
use crate::checkpoint::room::{Room, RoomStatus};
use crate::checkpoint::verdict::{Diversion, Refusal};
use crate::commands::{External, reports, typed};
use crate::config::options::Value;
use crate::config::setting::Source;
use crate::messages::Text;
use crate::rules::{moderators_room as links, queue};
use crate::work::{Context, Step};
use crate::xmpp::address::bare;
use crate::{moderators_room, msg, review};

impl Guard {
    /// Lends `work` a context, and returns the steps that it has gathered.
    pub fn turn(
        &mut self,
        room: &dyn Room,
        now: Instant,
        date: Duration,
        work: impl FnOnce(&mut Context),
    ) -> Vec<Step> {
        let Self { rules, pending, .. } = self;
        let mut cx = Context { rules, pending, room, now, date, steps: Vec::new() };
        work(&mut cx);
        if cx.rules.is_loaded(queue::MODULE) {
            let is_needed = cx.rules.loaded().any(|rule| rule.needs_queue(room));
            cx.with_queue(|queue, cx| queue.keep_open(cx, is_needed));
        }
        if cx.rules.linked.outbox.has_any(room.key()) {
            moderators_room::send_posts(&mut cx, false);
        }
        let steps = cx.steps;
        if room.status() == RoomStatus::Destroyed {
            // Work that has emptied a temporary room goes on after its end, and must leave nothing behind.
            self.forget_room(room.key());
        } else if self.is_flooded(now) && !steps.is_empty() {
            self.reconsider_room(room.key());
        }
        steps
    }

    /// Tells the rules of an event.
    pub fn handle(&mut self, event: Event, room: &dyn Room, now: Instant, date: Duration) -> Vec<Step> {
        if let Some(account) = event.changed_account() {
            self.reconsider(room.key_of(account));
        }
        self.turn(room, now, date, |cx| {
            if room.status() != RoomStatus::Open
                && !matches!(event, Event::Due | Event::Destroyed | Event::Forgotten { .. })
            {
                return;
            }
            moderators_room::follow(cx, &event);
            match event {
                Event::Opened => return moderators_room::open(cx),
                _ => cx.report(&event),
            }
            match event {
                // What a moderator gives is in force once that presence is out.
                Event::Shown { occupant, is_by_moderator: true } => {
                    cx.later(|cx| cx.report(&Event::StandingChanged { account: occupant.account }));
                }
                Event::Stopping => moderators_room::send_posts(cx, true),
                _ => {}
            }
        })
    }

    /// The rooms that should get [`Event::Due`] by now.
    pub fn rooms_due(&self, now: Instant, date: Duration) -> Vec<&str> {
        let mut rooms: Vec<_> = self.rules.loaded().flat_map(|rule| rule.rooms_due(now, date)).collect();
        rooms.sort_unstable();
        rooms.dedup();
        self.rules.linked.outbox.rooms_due(now).chain(rooms).collect()
    }
}

/// Serves a message that was [diverted](crate::checkpoint::verdict::Verdict::Divert). `id` is the stanza's.
pub fn divert(
    cx: &mut Context,
    to: Diversion,
    externals: Vec<External>,
    reading: &Reading,
    session: &str,
    id: Option<String>,
) {
    match to {
        _ if cx.room.status() != RoomStatus::Open => cx.refuse(Refusal::not_found(msg!("room-unknown"))),
        Diversion::Command => typed::serve(cx, externals, reading, session),
        Diversion::Report => reports::serve_typed(cx, reading, session),
        Diversion::Withdrawal => {
            review::withdraw(cx, reading, session, id).unwrap_or_else(|refusal| cx.refuse(refusal))
        }
    }
}

/// Refuses a value for the setting with this index, if it will not do. `session` is the owner's whose form has it.
pub fn check_setting(cx: &mut Context, index: usize, typed: Option<&Value>, session: Option<String>) {
    let setting = cx.rules.settings()[index];
    let (declaration, source) = (setting.declaration(), if session.is_some() { Source::Form } else { Source::Command });
    let stored = cx.room.data().get(declaration.key);
    match setting.revise(stored.as_ref(), typed, source) {
        Err(why) if source == Source::Form => cx.refuse(Refusal::not_acceptable(declaration.titled(why))),
        Err(why) => cx.refuse(Refusal::not_acceptable(why)),
        Ok(revised) if declaration.module == links::MODULE && revised != stored => {
            moderators_room::ask_consent(cx, revised.as_ref(), session);
        }
        Ok(_) => {}
    }
}

/// Tells a chat client why its message was refused, unless that happens too often.
pub fn explain(cx: &mut Context, session: String, text: Text) {
    if !cx.rules.notifier.is_chat_session(cx.room, &session) {
        return;
    }
    let sender = cx.room.key_of(bare(&session));
    let Some(wait) = cx.pending.explanations.note(sender, cx.now) else { return };
    cx.after(wait, move |cx| {
        if cx.pending.explanations.is_due(sender) && cx.room.occupant_at(&session).is_some() {
            cx.emit(cx.rules.notifier.notify(cx.room, vec![session], &text, false));
        }
    });
}
