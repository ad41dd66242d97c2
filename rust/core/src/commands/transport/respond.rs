//! Answers, for programs and for people.

use std::rc::Rc;

use crate::checkpoint::effect::Effect;
use crate::checkpoint::verdict::Refusal;
use crate::commands::rank::Actor;
use crate::commands::request::{Answer, Caller, Medium, Respond};
use crate::messages::Text;
use crate::msg;
use crate::work::Context;
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

/// A caller whose request gets a reply, with the payload or the error that `write` makes of the answer.
pub fn replying(
    actor: Actor,
    write: impl Fn(&mut Context, Result<Answer, Refusal>) -> Result<Option<Xml>, Refusal> + 'static,
) -> Caller {
    let respond = Rc::new(move |cx: &mut Context, result| {
        let reply = write(cx, result);
        cx.emit(Effect::Reply(reply));
    });
    Caller::new(actor, Medium::Other, respond)
}

/// One whose reply is `<done/>`.
pub fn with_done(actor: Actor) -> Caller {
    replying(actor, |_, result| {
        let Answer { text, elements, .. } = result?;
        let text = Xml::saying("text", &text).with("xmlns", ns::GUARD);
        Ok(Some(Xml::in_namespace("done", ns::GUARD).child(text).children(elements)))
    })
}

/// A refusal is a notice too, as some clients show no error's text.
pub fn with_notices(session: String, medium: Medium, syntax: Option<Text>) -> Respond {
    Rc::new(move |cx, result| {
        let text = match result {
            Ok(answer) if answer.is_announced && medium == Medium::RoomMessage => return,
            Ok(answer) => answer.text,
            Err(Refusal { text, condition, .. }) => {
                let syntax = syntax.clone().filter(|_| condition == "bad-request");
                text.and(syntax.map(|syntax| msg!("command-syntax", syntax = syntax)))
            }
        };
        let notifier = &cx.rules.notifier;
        cx.emit(match medium {
            Medium::PrivateMessage => notifier.whisper(cx.room, &session, &text),
            _ => notifier.notify(cx.room, vec![session.clone()], &text, true),
        });
    })
}
