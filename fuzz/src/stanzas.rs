//! Stanzas made of the words that the rules look for, and of any others.

use libfuzzer_sys::arbitrary::{Arbitrary, Result, Unstructured};
use muc_guard_core::xmpp::ns;
use muc_guard_core::xmpp::stanza::MAX_DEPTH;
use muc_guard_core::xmpp::xml::{Node, Xml};

use crate::tree::Tree;

pub const MUC: &str = "http://jabber.org/protocol/muc";
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";

const NAMES: &str = "message presence iq body subject x action mav x-livechat-terms X-Livechat-Terms active \
    reason set max after field value";
const NAMESPACES: [&str; 10] = [
    MUC,
    XML,
    ns::MODERATE,
    ns::GUARD,
    ns::CLIENT,
    ns::DATA_FORMS,
    ns::PAGING,
    "urn:xmpp:muc:affiliations:0",
    "urn:xmpp:muc:affiliations:1",
    "http://jabber.org/protocol/chatstates",
];
const KEYS: &str = "type to id action var urn:xmpp:muc:affiliations:0\x01since urn:xmpp:muc:affiliations:1\x01until \
    http://www.w3.org/XML/1998/namespace\x01odd a&b\x01c";
const TEXTS: &str = "groupchat unavailable error cancel accept reject skip next complete id action reason 0 1 17 \
    room@muc room@muc/nick !queue !accept\t1";

#[derive(Debug)]
pub struct Stanza(pub Tree);

impl<'a> Arbitrary<'a> for Stanza {
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
        element(input, 0).map(Self)
    }
}

fn element(input: &mut Unstructured, depth: usize) -> Result<Tree> {
    let mut tree = Tree { name: word(input, NAMES)?, attributes: Vec::new(), children: Vec::new() };
    if input.arbitrary()? {
        tree.attributes.push(("xmlns".into(), input.choose(&NAMESPACES)?.to_string()));
    }
    while input.arbitrary()? {
        let (key, value) = (word(input, KEYS)?, word(input, TEXTS)?);
        if tree.attributes.iter().all(|(other, _)| *other != key) {
            tree.attributes.push((key, value));
        }
    }
    while depth <= MAX_DEPTH + 1 && input.arbitrary()? {
        tree.children.push(if input.arbitrary()? { Ok(element(input, depth + 1)?) } else { Err(word(input, TEXTS)?) });
    }
    Ok(tree)
}

/// One of the words, or any text.
fn word(input: &mut Unstructured, words: &str) -> Result<String> {
    let index = input.int_in_range(0..=words.split(' ').count())?;
    words.split(' ').nth(index).map_or_else(|| input.arbitrary(), |word| Ok(word.to_owned()))
}

/// The same stanza, as the moderation queue reads it.
pub fn to_xml(tree: &Tree) -> Xml {
    let node = |child: &std::result::Result<Tree, String>| match child {
        Ok(element) => Node::Element(to_xml(element)),
        Err(text) => Node::Text(text.clone()),
    };
    Xml {
        name: tree.name.clone(),
        attr: tree.attributes.iter().cloned().collect(),
        children: tree.children.iter().map(node).collect(),
    }
}
