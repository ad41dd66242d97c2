//! Answers for programs.

use std::rc::Rc;

use crate::checkpoint::effect::Effect;
use crate::checkpoint::verdict::Refusal;
use crate::commands::rank::Actor;
use crate::commands::request::{Answer, Caller, Medium};
use crate::work::Context;
use crate::xmpp::dom::{element, leaf};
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
    Caller { actor, medium: Medium::Other, respond }
}

/// One whose reply is `<done/>`.
pub fn with_done(actor: Actor) -> Caller {
    replying(actor, |_, result| {
        let Answer { text, elements, .. } = result?;
        Ok(Some(Xml::from(element("done", ns::GUARD).append(leaf("text", ns::GUARD, text))).children(elements)))
    })
}
