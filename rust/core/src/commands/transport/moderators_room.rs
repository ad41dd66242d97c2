//! Commands that are typed in a moderators' room. Only their sender sees the answer, as it may be for admins alone.

use std::rc::Rc;

use super::respond::with_notices;
use super::which_room::{self, Found};
use crate::checkpoint::effect::{Effect, Outcome};
use crate::checkpoint::linked::About;
use crate::checkpoint::reading::{Archived, Reply};
use crate::checkpoint::verdict::Refusal;
use crate::commands::actions::external::External;
use crate::commands::arguments::{Input, Parameter};
use crate::commands::dispatch::dispatch;
use crate::commands::line::Command;
use crate::commands::people::{Replied, is_marked};
use crate::commands::rank::Actor;
use crate::commands::registry;
use crate::commands::request::{Answer, Caller, Medium, Respond};
use crate::messages::Text;
use crate::moderators_room::{Reach, each_linked_room, heading, without_links};
use crate::msg;
use crate::rules::queue::{Id, Selection};
use crate::work::Context;

/// Unless they name a room, these are about the moderators' room itself, whose words all linked rooms share.
const OWN_ACTIONS: [&str; 4] = ["help", "block", "unblock", "blocked"];

pub struct Typed<'a> {
    pub command: Command<'a>,
    pub quote: &'a str,
    pub reply: Option<&'a Reply>,
    pub medium: Medium,
}

/// A command on its way to the room that it is about.
#[derive(Clone)]
pub struct Order {
    pub action: String,
    pub line: String,
    pub actor: Actor,
    moderators_room: String,
    medium: Medium,
    respond: Respond,
}

pub fn serve(cx: &mut Context, externals: Vec<External>, typed: Typed, session: &str) {
    let Typed { command, quote, reply, medium } = typed;
    let (rooms, _) = cx.rules.links.rooms(cx.room.key(), &cx.rules.linked, cx.date);
    let rooms = [rooms, vec![cx.room.address().to_owned()]].concat();
    let (first, command) = match which_room::named_first(&command, &rooms) {
        Ok(Some((room, rest))) => (Some(room), Command::of(rest)),
        Ok(None) => (None, command),
        Err(refusal) => return with_notices(session.to_owned(), medium, None)(cx, Err(refusal)),
    };
    let actions = registry::all(cx, externals);
    let action = actions.iter().find(|action| action.is_named(&command.action));
    let order = Order {
        action: action.map_or(command.action.clone(), |action| action.name.to_string()),
        line: command.arguments.to_owned(),
        actor: Actor::of(cx, Some(session)),
        moderators_room: cx.room.address().to_owned(),
        medium,
        respond: with_notices(
            session.to_owned(),
            medium,
            action.map(|action| action.syntax().and(action.hint.clone())),
        ),
    };
    let Some(action) = action.cloned() else {
        return order.refuse(cx, Refusal::not_implemented(msg!("command-unknown")));
    };
    let takes_person = action.takes_person();
    match (first, which_room::named_last(&order.line, &rooms)) {
        (Some(room), _) => return order.carry_out(cx, &room, None),
        (None, Some((room, line))) if takes_person => return which_room::check_end(cx, order, room, line),
        (None, Some((room, line))) => return order.with_line(line).carry_out(cx, &room, None),
        (None, None) if OWN_ACTIONS.contains(&&*order.action) => {
            let caller = Caller::new(order.actor.as_moderator(), medium, order.respond);
            return dispatch(cx, &actions, caller, &order.action, Input::Line(order.line), None);
        }
        (None, None) => {}
    }
    let (id, quoted) = (reply.and_then(|reply| reply.id.clone()), which_room::quoted(quote, &rooms));
    let is_reply = id.is_some() || !quote.trim().is_empty();
    cx.ask_all(
        Vec::from_iter(id.clone().map(|id| Effect::FindMessages { id: Some(id), count: 1 })),
        move |cx, found| {
            let messages = found.into_iter().flat_map(Outcome::messages);
            let post = messages.filter(|message| message.id == id).find_map(|message| about(cx, &message));
            match post.or(quoted.map(|room| (room, About::default()))) {
                Some((room, about)) if action.parameters.contains(&Parameter::Messages) => {
                    order.decide(cx, Some(room), about.held)
                }
                Some((room, About { handle: Some(handle), message, .. })) => {
                    order.carry_out(cx, &room, Some(Replied::of_post(handle, message)));
                }
                Some((room, _)) => order.carry_out(cx, &room, None),
                // A line that is meant for a message's author could pass for a name.
                None if is_reply && takes_person && !is_marked(&order.line) => {
                    order.refuse(cx, Refusal::not_found(msg!("reply-to-no-post")));
                }
                None if takes_person => which_room::by_person(cx, order),
                None if action.parameters.contains(&Parameter::Messages)
                    || order.action == "held" && !order.line.is_empty() =>
                {
                    order.decide(cx, None, None);
                }
                None if ["held", "reports"].contains(&&*order.action) => order.list_all(cx),
                None => order.carry_out_in_one(cx, &rooms[..rooms.len() - 1]),
            }
        },
    );
}

/// Only we write this markup, and under this nickname.
fn about(cx: &Context, message: &Archived) -> Option<(String, About)> {
    About::of(message.stanza.as_ref().filter(|_| message.nick.as_ref() == Some(&cx.rules.notifier.nickname.name))?)
}

impl Order {
    pub fn with_line(self, line: String) -> Self {
        Self { line, ..self }
    }

    pub fn refuse(&self, cx: &mut Context, refusal: Refusal) {
        self.respond_at_home(cx, Err(refusal));
    }

    pub fn carry_out(self, cx: &mut Context, room: &str, replied: Option<Replied>) {
        cx.in_room(room, move |cx| {
            let moderators_room = cx.rules.linked.moderators_room(cx.room.key()).map(|it| it.address.as_str());
            if ![moderators_room, Some(cx.room.address())].contains(&Some(&self.moderators_room)) {
                return self
                    .refuse(cx, Refusal::not_found(msg!("link-missing", room = Text::verbatim(cx.room.address()))));
            }
            let actor = self.actor.moved(cx);
            let order = self.clone();
            let respond: Respond = Rc::new(move |cx, result| order.respond_about_room(cx, result));
            let caller =
                Caller { moderators_room: Some(self.moderators_room), ..Caller::new(actor, Medium::Other, respond) };
            dispatch(cx, &registry::all(cx, Vec::new()), caller, &self.action, Input::Line(self.line), replied);
        });
    }

    /// If there are several, it asks which.
    pub fn carry_out_in_one(self, cx: &mut Context, rooms: &[String]) {
        match rooms {
            [room] => self.carry_out(cx, room, None),
            _ => self.ask_which(cx, rooms.iter().map(|room| Found { room: room.clone(), text: None }).collect()),
        }
    }

    pub fn ask_which(&self, cx: &mut Context, found: Vec<Found>) {
        self.refuse(cx, which_room::question(&self.action, found));
    }

    /// `room` and `replied` are those of the post that it replies to.
    fn decide(mut self, cx: &mut Context, room: Option<String>, replied: Option<u64>) {
        let selection = match (Selection::split(&self.line).map(|(selection, _)| selection), replied) {
            (Ok(selection), Some(id)) if selection != Selection::One(Id(id)) && selection != Selection::All => {
                return self.refuse(cx, Refusal::unclear(msg!("reply-or-id", id = id)));
            }
            (Err(_), Some(id)) if !self.line.starts_with(char::is_numeric) => {
                self.line = format!("{id} {}", self.line);
                Selection::One(Id(id))
            }
            (Ok(selection), _) => selection,
            (Err(_), None) if self.line.is_empty() => {
                return self.refuse(cx, Refusal::bad_request(msg!("queue-needs-ids")));
            }
            (Err(error), _) => return self.refuse(cx, error.into()),
        };
        match (room.filter(|_| selection == Selection::All), which_room::by_messages(cx, &selection)) {
            (Some(room), _) => self.carry_out(cx, &room, None),
            (None, rooms) if rooms.is_empty() => self.refuse(cx, Refusal::not_found(msg!("queue-not-found"))),
            (None, rooms) => self.carry_out_in_one(cx, &rooms),
        }
    }

    /// The held messages or the reports of each room that has any.
    fn list_all(self, cx: &mut Context) {
        let order = self.clone();
        let list = move |cx: &mut Context, is_empty: &mut bool| {
            let (room, rules) = (cx.room.address(), &cx.rules);
            let has_any = match &*order.action {
                "held" => rules.queue.queues.listed(room).next().is_some(),
                _ => rules.reports.cases(cx.room.key(), cx.date).next().is_some(),
            };
            if has_any {
                *is_empty = false;
                order.clone().carry_out(cx, room, None);
            }
        };
        let done = move |cx: &mut Context, is_empty| {
            if is_empty {
                self.respond_at_home(cx, Ok(msg!("linked-nothing-waits").into()));
            }
        };
        each_linked_room(cx, Reach::Recent, true, list, done);
    }

    fn respond_about_room(&self, cx: &mut Context, result: Result<Answer, Refusal>) {
        let titled = |text| heading(cx.room.address()).and([text]);
        let result = match result {
            Ok(answer) => Ok(titled(answer.text).into()),
            Err(refusal) => Err(Refusal { text: titled(refusal.text.clone()), ..refusal }),
        };
        self.respond_at_home(cx, result);
    }

    /// Whoever asks in private wants to see a link as it is.
    fn respond_at_home(&self, cx: &mut Context, result: Result<Answer, Refusal>) {
        let result =
            result.map(|it| if self.medium == Medium::RoomMessage { without_links(&it.text).into() } else { it });
        let respond = self.respond.clone();
        cx.in_room(&self.moderators_room, move |cx| respond(cx, result));
    }
}
