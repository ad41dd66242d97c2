//! Commands that are typed in the room, or as a private message to the nickname that notices come from.

use std::cell::Cell;
use std::rc::Rc;

use super::moderators_room::{self, Typed};
use super::respond::with_notices;
use crate::base::key::RoomKey;
use crate::checkpoint::effect::{Delivery, Effect};
use crate::checkpoint::reading::{Content, Reading};
use crate::checkpoint::rule::TOOLS;
use crate::checkpoint::verdict::{Diversion, Refusal, Verdict};
use crate::commands::actions::external::External;
use crate::commands::arguments::Input;
use crate::commands::dispatch::dispatch;
use crate::commands::line::{Command, split_quote};
use crate::commands::people::Replied;
use crate::commands::rank::Actor;
use crate::commands::registry;
use crate::commands::request::{Answer, Caller, Medium, Respond};
use crate::config::setting::RoomData;
use crate::msg;
use crate::rules::{Rules, queue};
use crate::work::Context;
use crate::xmpp::muc::Role;
use crate::xmpp::route::Route;

/// The verdict on a moderator's stanza that is meant for us. No rule is asked about that.
pub fn recognise(
    rules: &Rules,
    reading: &Reading,
    room: RoomKey,
    data: &dyn RoomData,
    role: Role,
    nick: Option<&[u8]>,
) -> Option<Verdict> {
    let (content, nickname) = (&reading.content, &rules.notifier.nickname);
    let is_ours = match reading.route {
        Route::RoomMessage if role != Role::None => {
            match Command::parse(parts(content).1, &nickname.name).or_else(|| Command::misplaced(parts(content).1))? {
                Command { is_short: false, .. } => rules.is_loaded(TOOLS),
                _ if rules.linked.is_moderators_room(room) || rules.linked.is_linked(room) => true,
                _ => rules.is_loaded(queue::MODULE) && rules.queue.takes_commands(room, data),
            }
        }
        Route::PrivateMessage => {
            (rules.is_loaded(TOOLS) || rules.is_loaded(queue::MODULE))
                && nickname.resembles(&String::from_utf8_lossy(nick?))
        }
        _ => false,
    };
    // A chat state is no command, and worth no error.
    is_ours.then_some(if content.body.is_empty() { Verdict::Drop } else { Verdict::Divert(Diversion::Command) })
}

pub fn serve(cx: &mut Context, externals: Vec<External>, reading: &Reading, session: &str) {
    let (nickname, (quote, typed)) = (&cx.rules.notifier.nickname.name, parts(&reading.content));
    let parsed = Command::parse(typed, nickname);
    if parsed.is_none() && reading.route == Route::RoomMessage {
        return cx.refuse(Refusal::bad_request(msg!("command-misplaced")));
    }
    // In private there is nobody else to talk to, so `!mod` can be left out.
    let command = parsed.unwrap_or_else(|| Command::of(typed));
    let medium = if reading.route == Route::PrivateMessage { Medium::PrivateMessage } else { Medium::RoomMessage };
    let needs_echo = medium == Medium::RoomMessage && cx.rules.notifier.is_chat_session(cx.room, session);
    let reply = reading.content.reply.as_ref();
    if cx.rules.linked.is_moderators_room(cx.room.key()) {
        cx.emit_all(needs_echo.then_some(Effect::Echo));
        return moderators_room::serve(cx, externals, Typed { command, quote, reply, medium }, session);
    }
    let replied = Replied::of(cx, session, reply, quote);
    let actions = registry::all(cx, if command.is_short { Vec::new() } else { externals });
    let syntax = actions
        .iter()
        .find(|action| action.is_named(&command.action))
        .map(|action| action.syntax().and(action.hint.clone()));

    let (may_fail, has_failed) = (command.is_short && medium == Medium::RoomMessage, Rc::new(Cell::new(false)));
    let respond = match may_fail {
        true => with_errors(session.to_owned(), has_failed.clone()),
        false => with_notices(session.to_owned(), medium, syntax),
    };
    cx.emit_all((needs_echo && !may_fail).then_some(Effect::Echo));
    let caller = Caller::new(Actor::of(cx, Some(session)), medium, respond);
    dispatch(cx, &actions, caller, &command.action, Input::Line(command.arguments.to_owned()), replied);
    if needs_echo && may_fail {
        cx.then(move |cx| cx.emit_all((!has_failed.get()).then_some(Effect::Echo)));
    }
}

/// What a body quotes, and what was typed.
pub fn parts(content: &Content) -> (&str, &str) {
    split_quote(&content.body, content.reply.as_ref().and_then(|reply| reply.quote.as_ref()))
}

/// The queue's protocol marks a command that is refused as failed, and answers in its own markup.
fn with_errors(session: String, has_failed: Rc<Cell<bool>>) -> Respond {
    Rc::new(move |cx, result| match result {
        Ok(Answer { is_announced: true, .. }) => {}
        Ok(Answer { text, elements, .. }) => {
            let notice = cx.rules.notifier.notice(cx.room.address(), Some(&text), true).children(elements);
            cx.emit(Delivery::new([session.clone()], notice));
        }
        Err(refusal) => {
            has_failed.set(true);
            cx.refuse(refusal);
        }
    })
}
