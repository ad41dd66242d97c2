//! A command on its way from a moderators' room to the room that it is about. Only its sender sees the answer, as that
//! may be for admins alone.

use std::rc::Rc;

use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Input;
use crate::commands::dispatch::dispatch;
use crate::commands::people::Replied;
use crate::commands::rank::Actor;
use crate::commands::registry;
use crate::commands::request::{Answer, Caller, Medium, Respond};
use crate::messages::Text;
use crate::moderators_room::heading;
use crate::msg;
use crate::work::Context;

#[derive(Clone)]
pub struct Routed {
    /// As it stands in the moderators' room.
    pub action: Action,
    pub line: String,
    pub actor: Actor,
    pub moderators_room: String,
    pub medium: Medium,
    pub respond: Respond,
}

impl Routed {
    pub fn refuse(&self, cx: &mut Context, refusal: Refusal) {
        self.respond_in_moderators_room(cx, Err(refusal));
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
            dispatch(cx, &registry::all(cx, Vec::new()), caller, &self.action.name, Input::Line(self.line), replied);
        });
    }

    fn respond_about_room(&self, cx: &mut Context, result: Result<Answer, Refusal>) {
        let titled = |text| heading(cx.room.address()).and([text]);
        let result = match result {
            Ok(answer) => Ok(titled(answer.text).into()),
            Err(refusal) => Err(Refusal { text: titled(refusal.text.clone()), ..refusal }),
        };
        self.respond_in_moderators_room(cx, result);
    }

    /// Whoever asks in private wants to see a link as it is.
    pub fn respond_in_moderators_room(&self, cx: &mut Context, result: Result<Answer, Refusal>) {
        let result = result.map(|it| if self.medium == Medium::RoomMessage { it.text.defused().into() } else { it });
        let respond = self.respond.clone();
        cx.in_room(&self.moderators_room, move |cx| respond(cx, result));
    }
}
