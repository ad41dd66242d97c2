//! Replies (XEP-0461), and the part of a body that only quotes what they answer (XEP-0428).

use std::ops::Range;

use crate::xmpp::ns;
use crate::xmpp::stanza::Element;

/// As the client stated it. Nothing here has been checked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reply {
    pub id: Option<String>,
    pub to: Option<String>,
    /// In characters of the first body. It may be backwards, or reach past the end.
    pub quote: Option<Range<usize>>,
}

impl Reply {
    /// Of a message's child. The quote is in another: see [`quote_of`].
    pub(super) fn of(part: &impl Element) -> Option<Self> {
        let text = |key| part.attribute(key).map(|value| String::from_utf8_lossy(value).into());
        part.is("reply", ns::REPLY).then(|| Self { id: text(c"id"), to: text(c"to"), quote: None })
    }
}

/// The first range of the body that a message's child marks as the fallback for a reply.
pub(super) fn quote_of(part: &mut impl Element) -> Option<Range<usize>> {
    let mut quote = None;
    if part.is("fallback", ns::FALLBACK) && part.attribute(c"for") == Some(ns::REPLY.as_bytes()) {
        part.visit_elements(|child| quote = quote.take().or_else(|| range_of(child)));
    }
    quote
}

fn range_of(element: &impl Element) -> Option<Range<usize>> {
    let offset = |key| str::from_utf8(element.attribute(key)?).ok()?.parse().ok();
    element.is("body", ns::FALLBACK).then_some(offset(c"start")?..offset(c"end")?)
}
