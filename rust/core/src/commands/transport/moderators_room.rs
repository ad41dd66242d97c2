//! Commands that are typed in a moderators' room.

use super::respond::with_notices;
use super::routed::Routed;
use super::which_room;
use crate::checkpoint::effect::{Effect, Outcome};
use crate::checkpoint::linked::About;
use crate::checkpoint::reading::{Archived, Reply};
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Rooms;
use crate::commands::actions::external::External;
use crate::commands::arguments::Input;
use crate::commands::dispatch::dispatch;
use crate::commands::line::Command;
use crate::commands::people::{Replied, is_marked};
use crate::commands::rank::{Actor, Need};
use crate::commands::registry;
use crate::commands::request::{Caller, Medium};
use crate::msg;
use crate::rules::tools::authors::LATEST_MESSAGES;
use crate::work::Context;

pub struct Typed<'a> {
    pub command: Command<'a>,
    pub quote: &'a str,
    pub reply: Option<&'a Reply>,
    pub medium: Medium,
}

/// What a command says of its room, beside its arguments.
struct Clues {
    /// Before the action.
    first: Option<String>,
    /// At the end, and the line without that.
    last: Option<(String, String)>,
    is_reply: bool,
    /// The room of the post that it replies to, and what that is about.
    post: Option<(String, About)>,
}

pub fn serve(
    cx: &mut Context,
    externals: Vec<External>,
    Typed { command, quote, reply, medium }: Typed,
    session: &str,
) {
    let moderators_room = cx.room.address().to_owned();
    let rooms = [which_room::linked(cx), vec![moderators_room.clone()]].concat();
    let refuse = |cx: &mut Context, refusal| with_notices(session.to_owned(), medium, None)(cx, Err(refusal));
    let (first, command) = match which_room::named_first(&command, &rooms) {
        Ok(Some((room, rest))) => (Some(room), Command::of(rest)),
        Ok(None) => (None, command),
        Err(refusal) => return refuse(cx, refusal),
    };
    let actions = registry::all(cx, externals);
    let Some(action) = actions.iter().find(|action| action.is_named(&command.action)).cloned() else {
        return refuse(cx, Refusal::not_implemented(msg!("command-unknown")));
    };
    let (actor, line) = (Actor::of(cx, Some(session)), command.arguments.to_owned());
    let respond = with_notices(session.to_owned(), medium, Some(action.syntax().and(action.hint.clone())));
    let last = match if first.is_some() { Ok(None) } else { which_room::named_last(&line, &rooms) } {
        Ok(last) => last,
        Err(refusal) => return refuse(cx, refusal),
    };
    if matches!(action.rooms, Rooms::ModeratorsRoom) && first.is_none() && last.is_none() {
        let caller = Caller::new(actor.as_moderator(), medium, respond);
        return dispatch(cx, &actions, caller, &action.name, Input::Line(line), None);
    }
    let command = Routed { action, line, actor, moderators_room, medium, respond };
    let (id, quoted) = (reply.and_then(|reply| reply.id.clone()), which_room::quoted(cx, quote, &rooms));
    let quote = without_marks(quote);
    let is_reply = id.is_some() || !quote.is_empty();
    let search = is_reply.then(|| Effect::FindMessages { id: id.clone(), count: LATEST_MESSAGES });
    cx.ask_all(Vec::from_iter(search), move |cx, found| {
        // Some clients only quote, and two posts may read alike.
        let is_meant =
            |it: &Archived| if id.is_some() { it.id == id } else { without_marks(&it.content.body) == quote };
        let replied = found.into_iter().flat_map(Outcome::messages).filter(is_meant);
        let mut posts = Vec::from_iter(replied.filter_map(|message| about(cx, &message)));
        posts.dedup();
        let post = posts.pop().filter(|_| posts.is_empty()).or(quoted.map(|room| (room, About::default())));
        route(cx, command, Clues { first, last, is_reply, post });
    });
}

fn route(cx: &mut Context, command: Routed, Clues { first, last, is_reply, post }: Clues) {
    let named = first.clone().or(last.as_ref().map(|(room, _)| room.clone()));
    let (room, about) = post.filter(|(room, _)| named.as_ref().is_none_or(|named| named == room)).unzip();
    let About { held, handle, message } = about.unwrap_or_default();
    let replied = handle.map(|handle| Replied::of_post(handle, message));
    let takes_person = command.action.takes_person();
    match last {
        // What is meant as the reason for a message's author could pass for a name.
        _ if takes_person && is_reply && replied.is_none() && !is_marked(&command.line) => {
            command.refuse(cx, Refusal::not_found(msg!("reply-to-no-post")));
        }
        Some((room, line)) if takes_person && replied.is_none() => {
            which_room::unless_end_is_nick(cx, command, room, line)
        }
        last => {
            let command = Routed { line: last.map_or(command.line.clone(), |(_, line)| line), ..command };
            match (command.action.rooms, named.clone().or(room.clone())) {
                (Rooms::Each(has_any), None) if command.line.is_empty() => which_room::in_each(cx, command, has_any),
                (Rooms::Each(_), Some(room)) if command.line.is_empty() => command.carry_out(cx, &room, None),
                _ if command.action.need == Need::Reviewer => {
                    which_room::by_messages(cx, command, named, room, held);
                }
                (_, Some(room)) => command.carry_out(cx, &room, replied),
                (_, None) if takes_person => which_room::by_person(cx, command),
                (_, None) => which_room::in_one(cx, command, &which_room::linked(cx)),
            }
        }
    }
}

/// Only we write this markup, and under this nickname.
fn about(cx: &Context, message: &Archived) -> Option<(String, About)> {
    About::of(message.stanza.as_ref().filter(|_| message.nick.as_ref() == Some(&cx.rules.notifier.nickname.name))?)
}

fn without_marks(text: &str) -> String {
    let lines = text.lines().map(|line| line.trim_start_matches(['>', ' ']).trim_end());
    Vec::from_iter(lines.filter(|line| !line.is_empty())).join("\n")
}
