//! Removes, from what occupants send, the markup that only the room may write.
//!
//! It also removes two kinds of name that Prosody takes in but mishandles, each of which lets one stanza break a room.
//! A name in XML's own namespace is written out in a form that ends every recipient's stream. An attribute whose
//! namespace has a character such as `&` makes the archive or the stored room unreadable.

use crate::messages::Text;
use crate::msg;
use crate::xmpp::ns;
use crate::xmpp::route::Route;
use crate::xmpp::stanza::{Child, Element, MAX_DEPTH};

const TERMS: &[u8] = b"x-livechat-terms";
// Prosody's strings come as bytes.
const XML: &[u8] = ns::XML.as_bytes();
const VERSIONING: [&[u8]; 2] = [ns::VERSIONING[0].as_bytes(), ns::VERSIONING[1].as_bytes()];
const MODERATION: &[u8] = ns::MODERATE.as_bytes();
const GUARD: &[u8] = ns::GUARD.as_bytes();

/// The features whose markup is protected.
#[derive(Clone, Copy, Debug, Default)]
pub struct Filter {
    pub terms: bool,
    pub versioning: bool,
    pub moderation: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfit {
    TooDeep,
    OnlyForgery,
}

impl From<Unfit> for Text {
    fn from(unfit: Unfit) -> Self {
        match unfit {
            Unfit::TooDeep => msg!("stanza-too-deep", depth = MAX_DEPTH),
            Unfit::OnlyForgery => msg!("stanza-only-forgery"),
        }
    }
}

impl Filter {
    /// Returns how many forgeries it removed, or why the stanza must be refused.
    pub fn scrub(self, stanza: &mut impl Element) -> Result<usize, Unfit> {
        let route = Route::of(stanza);
        let mut walk = Walk::default();
        let mut has_payload = false;
        walk.scrub_attributes(self, stanza);
        stanza.retain_children(|child| {
            let Child::Element(child) = child else { return true };
            let is_kept = walk.keeps(self.sparing_requests(route, child), child, 1);
            has_payload |= is_kept;
            is_kept
        });
        // Leaving always works. What lay too deep is gone.
        if walk.found_too_deep && route != Route::Leave {
            Err(Unfit::TooDeep)
        } else if walk.removed > 0 && !has_payload && stanza.name() == b"iq" {
            Err(Unfit::OnlyForgery)
        } else {
            Ok(walk.removed)
        }
    }

    /// Clients ask in the markup that the room answers in. A request is never relayed:
    /// Prosody drops the `<x/>` of a join, and the queue takes or refuses a submission.
    fn sparing_requests(mut self, route: Route, payload: &impl Element) -> Self {
        match route {
            Route::Presence if payload.is("x", ns::MUC) => self.versioning = false,
            Route::RoomMessage if payload.namespace() == Some(MODERATION) => self.moderation = false,
            _ => {}
        }
        self
    }

    fn is_forged(self, element: &impl Element) -> bool {
        let namespace = element.namespace().unwrap_or_default();
        namespace == XML
            || (self.terms && element.name().eq_ignore_ascii_case(TERMS))
            || (self.versioning && VERSIONING.contains(&namespace))
            || (self.moderation && [MODERATION, GUARD].contains(&namespace))
    }

    /// Prosody gives `xml:lang` and the other standard attributes no namespace.
    fn is_forged_attribute(self, key: &[u8]) -> bool {
        let Some(end) = key.iter().position(|&byte| byte == 1) else { return false };
        let namespace = &key[..end];
        namespace == XML
            || namespace.iter().any(|byte| b"<>& '\"".contains(byte))
            || (self.versioning && VERSIONING.contains(&namespace))
    }
}

#[derive(Default)]
struct Walk {
    removed: usize,
    found_too_deep: bool,
}

impl Walk {
    /// Scrubs an element, and says whether it may stay.
    fn keeps(&mut self, filter: Filter, element: &mut impl Element, depth: usize) -> bool {
        if depth > MAX_DEPTH {
            self.found_too_deep = true;
            return false;
        }
        if filter.is_forged(element) {
            self.removed += 1;
            return false;
        }
        self.scrub_attributes(filter, element);
        element.retain_children(|child| match child {
            Child::Element(child) => self.keeps(filter, child, depth + 1),
            Child::Text(_) => true,
        });
        true
    }

    fn scrub_attributes(&mut self, filter: Filter, element: &mut impl Element) {
        element.retain_attributes(|key, _| {
            let is_forged = filter.is_forged_attribute(key);
            self.removed += usize::from(is_forged);
            !is_forged
        });
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::xmpp::tree::xml;

    const ALL: Filter = Filter { terms: true, versioning: true, moderation: true };

    fn nested(depth: usize) -> String {
        "<a>".repeat(depth) + &"</a>".repeat(depth)
    }

    #[test]
    fn only_the_markup_of_loaded_features_is_removed() {
        let mut stanza = xml("<message><x-livechat-terms/><mav xmlns='urn:xmpp:muc:affiliations:1'/></message>");
        assert_eq!(Filter { terms: true, ..Filter::default() }.scrub(&mut stanza), Ok(1));
        assert_eq!(stanza, xml("<message><mav xmlns='urn:xmpp:muc:affiliations:1'/></message>"));
    }

    #[test]
    fn a_request_is_spared_only_where_it_is_never_relayed() {
        let join = "<x xmlns='http://jabber.org/protocol/muc' xmlns:v='urn:xmpp:muc:affiliations:0' v:since=''>\
            <mav xmlns='urn:xmpp:muc:affiliations:1'/></x>";
        let submission = "<x xmlns='http://jabber.org/protocol/muc#msg_moderate'/>";
        for (stanza, removed) in [
            (format!("<presence>{join}</presence>"), 0),
            (format!("<presence><a>{join}</a></presence>"), 2),
            (format!("<message type='groupchat'>{join}</message>"), 2),
            (format!("<message type='groupchat'>{submission}</message>"), 0),
            (format!("<message type='groupchat'><a>{submission}</a></message>"), 1),
            (format!("<message to='room@muc/nick' type='groupchat'>{submission}</message>"), 1),
            (format!("<message>{submission}</message>"), 1),
        ] {
            assert_eq!(ALL.scrub(&mut xml(&stanza)), Ok(removed), "{stanza}");
        }
    }

    #[test]
    fn nesting_past_the_limit_is_refused_but_never_stops_a_leave() {
        let scrub = |open: &str, depth| ALL.scrub(&mut xml(&format!("<{open}>{}</presence>", nested(depth))));
        assert_eq!(scrub("presence", MAX_DEPTH), Ok(0));
        assert_eq!(scrub("presence", MAX_DEPTH + 1), Err(Unfit::TooDeep));
        assert_eq!(scrub("presence type='unavailable'", MAX_DEPTH + 1), Ok(0));
    }

    #[test]
    fn an_iq_is_never_left_without_its_payload() {
        assert_eq!(ALL.scrub(&mut xml("<iq type='set'><x-livechat-terms/></iq>")), Err(Unfit::OnlyForgery));
    }

    /// Some XML with forgeries in it, and the same without them.
    fn forged_and_honest() -> impl Strategy<Value = (String, String)> {
        let forgery = prop::sample::select(vec![
            "<x-livechat-terms type='muc'/>",
            "<x-livechat-terms xmlns='other'><a/></x-livechat-terms>",
            "<mav xmlns='urn:xmpp:muc:affiliations:1'/>",
            "<held xmlns='urn:x-muc-guard:0'/>",
        ]);
        let leaf = prop_oneof![
            forgery.prop_map(|forgery| (forgery.to_owned(), String::new())),
            Just(("<a xmlns:v='urn:xmpp:muc:affiliations:0' v:until='1' b='c'/>".into(), "<a b='c'/>".into())),
            "[a-z]{1,3}".prop_map(|text| format!("<t>{text}</t>")).prop_map(|honest| (honest.clone(), honest)),
        ];
        leaf.prop_recursive(5, 40, 5, |inner| {
            prop::collection::vec(inner, 0..5).prop_map(|children| {
                let (forged, honest): (String, String) = children.into_iter().unzip();
                (format!("<p xmlns='q'>{forged}</p>"), format!("<p xmlns='q'>{honest}</p>"))
            })
        })
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn forgeries_go_and_all_else_stays((forged, honest) in forged_and_honest()) {
            let mut stanza = xml(&format!("<message>{forged}</message>"));
            prop_assert_eq!(ALL.scrub(&mut stanza).map(|removed| removed > 0), Ok(forged != honest));
            prop_assert_eq!(stanza, xml(&format!("<message>{honest}</message>")));
        }
    }
}
