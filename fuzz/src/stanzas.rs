//! Stanzas made of the words that the rules look for, and of any others.

use libfuzzer_sys::arbitrary::{Arbitrary, Result, Unstructured};
use muc_guard_core::xmpp::ns;
use muc_guard_core::xmpp::stanza::MAX_DEPTH;
use muc_guard_core::xmpp::xml::{Node, Xml};

use crate::simulation::{ROOM, message};

pub const MUC: &str = "http://jabber.org/protocol/muc";
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";

const NAMES: &str = "message presence iq body subject x action mav x-livechat-terms X-Livechat-Terms active \
    reason set max after field value html url reply fallback replace retract invite status occupant-id stanza-id report text";
const NAMESPACES: [&str; 17] = [
    MUC,
    XML,
    ns::MODERATE,
    ns::GUARD,
    ns::CLIENT,
    ns::DATA_FORMS,
    ns::PAGING,
    ns::REPLY,
    ns::FALLBACK,
    ns::CORRECTION,
    ns::OCCUPANT_ID,
    ns::STANZA_IDS,
    ns::REPORTING,
    "jabber:x:oob",
    "urn:xmpp:muc:affiliations:0",
    "urn:xmpp:muc:affiliations:1",
    "http://jabber.org/protocol/chatstates",
];
const KEYS: &str = "type to id action var for start end by reason urn:xmpp:muc:affiliations:0\x01since urn:xmpp:muc:affiliations:1\x01until \
    http://www.w3.org/XML/1998/namespace\x01odd a&b\x01c";
const TEXTS: &str = "groupchat unavailable error cancel accept reject skip next complete id action reason 0 1 17 \
    room room@muc room@muc/nick urn:xmpp:reply:0 https://pots.example !queue !accept\t1";

/// A room message, which may reply to someone's and mark any range as its quote.
pub fn reply(body: &str, to: Option<&str>, quote: Option<(u8, u8)>) -> Xml {
    let reply =
        to.map(|nick| Xml::in_namespace("reply", ns::REPLY).with("id", "1").with("to", format!("{ROOM}/{nick}")));
    let range = quote.map(|(start, end)| Xml::new("body").with("start", start).with("end", end));
    let fallback = range.map(|range| Xml::in_namespace("fallback", ns::FALLBACK).with("for", ns::REPLY).child(range));
    reply.into_iter().chain(fallback).fold(message(body), Xml::child)
}

#[derive(Debug)]
pub struct Stanza(pub Xml);

impl<'a> Arbitrary<'a> for Stanza {
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
        element(input, 0).map(Self)
    }
}

fn element(input: &mut Unstructured, depth: usize) -> Result<Xml> {
    let mut tree = Xml::new(&word(input, NAMES)?);
    if input.arbitrary()? {
        tree = tree.with("xmlns", input.choose(&NAMESPACES)?);
    }
    while input.arbitrary()? {
        tree.attr.entry(word(input, KEYS)?).or_insert(word(input, TEXTS)?);
    }
    while depth <= MAX_DEPTH + 1 && input.arbitrary()? {
        tree.children.push(if input.arbitrary()? {
            Node::Element(element(input, depth + 1)?)
        } else {
            Node::Text(word(input, TEXTS)?)
        });
    }
    Ok(tree)
}

/// One of the words, or any text.
fn word(input: &mut Unstructured, words: &str) -> Result<String> {
    let index = input.int_in_range(0..=words.split(' ').count())?;
    words.split(' ').nth(index).map_or_else(|| input.arbitrary(), |word| Ok(word.to_owned()))
}
