//! What a message asks of the room itself.

use crate::xmpp::ns;
use crate::xmpp::route::Route;
use crate::xmpp::stanza::{Element, text_of};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum QueueMarkup {
    Submit,
    /// With the ID as it was written.
    Cancel(String),
    Malformed,
}

impl QueueMarkup {
    pub(super) fn of(message: &mut impl Element) -> Option<Self> {
        let mut markup = None;
        message.visit_elements(|child| {
            if child.namespace() == Some(ns::MODERATE.as_bytes()) {
                let is_sole_x = markup.is_none() && child.name() == b"x";
                markup = Some(if is_sole_x { Self::of_x(child) } else { Self::Malformed });
            }
        });
        markup
    }

    fn of_x(x: &mut impl Element) -> Self {
        let mut markup = Self::Submit;
        x.visit_elements(|action| {
            let is_cancel = action.is("action", ns::MODERATE) && action.attribute(c"type") == Some(b"cancel");
            markup = match action.attribute(c"id") {
                Some(id) if is_cancel && markup == Self::Submit => Self::Cancel(String::from_utf8_lossy(id).into()),
                _ => Self::Malformed,
            };
        });
        markup
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invitation {
    pub to: String,
    pub reason: String,
}

/// Finds an invitation, a decline or a request for voice wherever Prosody would.
pub(super) fn to_the_room(stanza: &mut impl Element) -> (Route, Option<Invitation>) {
    let (mut mediated, mut asks_for_voice) = (None, false);
    if stanza.name() == b"message" && matches!(stanza.attribute(c"type"), None | Some(b"normal")) {
        stanza.visit_elements(|child| {
            if mediated.is_none() && child.is("x", ns::MUC_USER) {
                mediated = Some(first_request(child));
            }
            asks_for_voice |= child.is("x", ns::DATA_FORMS) && text_of(child).contains(ns::MUC_REQUEST);
        });
    }
    mediated.unwrap_or((if asks_for_voice { Route::VoiceRequest } else { Route::Other }, None))
}

fn first_request(x: &mut impl Element) -> (Route, Option<Invitation>) {
    let mut first = None;
    x.visit_elements(|request| _ = first.get_or_insert_with(|| read_request(request)));
    first.flatten().map_or((Route::Other, None), |(route, invitation)| (route, Some(invitation)))
}

fn read_request(request: &mut impl Element) -> Option<(Route, Invitation)> {
    let route = match request.name() {
        b"invite" => Route::Invitation,
        b"decline" => Route::Decline,
        _ => return None,
    };
    let to = String::from_utf8_lossy(request.attribute(c"to")?).into();
    let mut reason = None;
    request.visit_elements(|child| {
        if reason.is_none() && child.name() == b"reason" {
            reason = Some(text_of(child));
        }
    });
    Some((route, Invitation { to, reason: reason.unwrap_or_default() }))
}
