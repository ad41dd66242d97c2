//! XML in the shape of Prosody's stanza tables.
//!
//! A held message must come out exactly as it went in, so it is never parsed
//! again: `xmlns` stays an attribute, and a namespaced attribute keeps
//! Prosody's key.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::base::text::is_char;
use crate::messages::{Language, Text};
use crate::xmpp::ns;

/// The most that a stanza we read may weigh. A notice holds its message twice,
/// and must stay under the 512 KiB at which Prosody closes a server's stream.
pub const MAX_WEIGHT: usize = 64 * 1024;
/// The deepest stanza that we read. JSON spends two of its 128 levels on each.
pub const MAX_DEPTH: usize = 32;

/// What a name, value or text costs in memory and on the wire, roughly.
pub fn weigh(text: &str) -> usize {
    const OVERHEAD: usize = 16;
    OVERHEAD + escaped_length(text.as_bytes())
}

/// The most that text can take on the wire.
pub fn escaped_length(text: &[u8]) -> usize {
    let escaped = text.iter().filter(|byte| matches!(byte, b'<' | b'>' | b'&' | b'\'' | b'"'));
    text.len() + escaped.count() * ("&quot;".len() - 1)
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Xml {
    pub name: String,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub attr: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<Node>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Node {
    Text(String),
    Element(Xml),
    /// Words of our own, until the element is [rendered](Xml::render) for a reader.
    #[serde(skip)]
    Words(Box<Text>),
}

impl Xml {
    /// An element in its parent's namespace.
    pub fn new(name: &str) -> Self {
        Self { name: name.to_owned(), attr: BTreeMap::new(), children: Vec::new() }
    }

    pub fn in_namespace(name: &str, namespace: &str) -> Self {
        Self::new(name).with("xmlns", namespace)
    }

    pub fn leaf(name: &str, text: impl ToString) -> Self {
        Self { children: vec![Node::Text(text.to_string())], ..Self::new(name) }
    }

    pub fn saying(name: &str, words: &Text) -> Self {
        Self { children: vec![Node::Words(Box::new(words.clone()))], ..Self::new(name) }
    }

    pub fn has_words(&self) -> bool {
        self.children.iter().any(|node| matches!(node, Node::Words(_))) || self.elements().any(Self::has_words)
    }

    /// With its words in this language, and marked as such if it has any.
    pub fn render(mut self, language: &Language) -> Self {
        fn fill_in(element: &mut Xml, language: &Language) {
            for node in &mut element.children {
                match node {
                    Node::Words(words) => *node = Node::Text(words.render(language).into()),
                    Node::Element(child) => fill_in(child, language),
                    Node::Text(_) => {}
                }
            }
        }
        if !self.has_words() {
            return self;
        }
        fill_in(&mut self, language);
        self.marked(language)
    }

    pub fn marked(self, language: &Language) -> Self {
        self.with("xml:lang", language.tag())
    }

    pub fn with(mut self, key: &str, value: impl ToString) -> Self {
        self.attr.insert(key.to_owned(), value.to_string());
        self
    }

    pub fn with_some(self, key: &str, value: Option<impl ToString>) -> Self {
        value.into_iter().fold(self, |xml, value| xml.with(key, value))
    }

    pub fn child(self, child: Xml) -> Self {
        self.children([child])
    }

    pub fn children(mut self, children: impl IntoIterator<Item = Xml>) -> Self {
        self.children.extend(children.into_iter().map(Node::Element));
        self
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.attr.get(key).map(String::as_str)
    }

    /// `None` in the stream's own namespace, which is not the empty one.
    pub fn namespace(&self) -> Option<&str> {
        self.get("xmlns")
    }

    pub fn is<'a>(&self, name: &str, namespace: impl Into<Option<&'a str>>) -> bool {
        self.name == name && self.namespace() == namespace.into()
    }

    pub fn elements(&self) -> impl Iterator<Item = &Xml> {
        self.children.iter().filter_map(|node| match node {
            Node::Element(element) => Some(element),
            Node::Text(_) | Node::Words(_) => None,
        })
    }

    pub fn find<'a>(&self, name: &str, namespace: impl Into<Option<&'a str>> + Copy) -> Option<&Xml> {
        self.elements().find(|element| element.is(name, namespace))
    }

    /// All the text inside, at any depth.
    pub fn text(&self) -> String {
        let text_of = |node: &Node| match node {
            Node::Text(text) => text.clone(),
            Node::Element(element) => element.text(),
            Node::Words(words) => words.english(),
        };
        self.children.iter().map(text_of).collect()
    }

    /// The sum of [`weigh`] over every name, value and text.
    pub fn weight(&self) -> usize {
        let attributes = self.attr.iter().map(|(key, value)| weigh(key) + weigh(value));
        let children = self.children.iter().map(|node| match node {
            Node::Text(text) => weigh(text),
            Node::Element(element) => element.weight(),
            Node::Words(words) => weigh(&words.english()),
        });
        weigh(&self.name) + attributes.chain(children).sum::<usize>()
    }

    /// Whether Prosody would write this without breaking the reader's stream.
    pub fn is_well_formed(&self) -> bool {
        // Prosody reads `xml:anything`, and then declares its namespace, which XML forbids.
        let is_key = |key: &str| match key.split_once('\u{1}') {
            Some((namespace, name)) => is_text(namespace) && namespace != ns::XML && is_name(name),
            None => is_name(key),
        };
        is_name(&self.name)
            && self.namespace() != Some(ns::XML)
            && self.attr.iter().all(|(key, value)| is_key(key) && is_text(value))
            && self.children.iter().all(|node| match node {
                Node::Text(text) => is_text(text),
                Node::Element(element) => element.is_well_formed(),
                Node::Words(words) => is_text(&words.english()),
            })
    }
}

pub fn is_text(text: &str) -> bool {
    text.chars().all(is_char)
}

fn is_name(name: &str) -> bool {
    let allowed = |c: char| !c.is_ascii() || c.is_ascii_alphanumeric() || "_-.:".contains(c);
    !name.is_empty() && name.chars().all(allowed)
}
