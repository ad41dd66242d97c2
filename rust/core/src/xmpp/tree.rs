//! Stanzas for tests.

use std::ffi::CStr;

use super::stanza::{Child, Element};

#[derive(Clone, Debug, PartialEq)]
pub struct Tree {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Result<Tree, String>>,
}

/// Reads XML into the shape that Prosody's parser gives it.
pub fn xml(text: &str) -> Tree {
    let root = minidom::Element::from_reader_with_prefixes(text.as_bytes(), String::from("stream"));
    Tree::from(&root.unwrap())
}

impl From<&minidom::Element> for Tree {
    fn from(element: &minidom::Element) -> Self {
        let xmlns = (element.ns() != "stream").then(|| ("xmlns".to_owned(), element.ns()));
        let attributes = element.attrs().iter().map(|((namespace, name), value)| match namespace.as_str() {
            "" => (name.to_string(), value.clone()),
            "http://www.w3.org/XML/1998/namespace" if name == "lang" => ("xml:lang".into(), value.clone()),
            namespace => (format!("{namespace}\x01{name}"), value.clone()),
        });
        let children = element.nodes().map(|node| match node {
            minidom::Node::Element(child) => Ok(child.into()),
            minidom::Node::Text(text) => Err(text.clone()),
        });
        Self {
            name: element.name().into(),
            attributes: attributes.chain(xmlns).collect(),
            children: children.collect(),
        }
    }
}

impl Element for Tree {
    fn name(&self) -> &[u8] {
        self.name.as_bytes()
    }

    fn attribute(&self, key: &CStr) -> Option<&[u8]> {
        let (_, value) = self.attributes.iter().find(|(name, _)| name.as_bytes() == key.to_bytes())?;
        Some(value.as_bytes())
    }

    fn retain_attributes(&mut self, mut keep: impl FnMut(&[u8], &[u8]) -> bool) {
        self.attributes.retain(|(key, value)| keep(key.as_bytes(), value.as_bytes()));
    }

    fn retain_children(&mut self, mut keep: impl FnMut(Child<Self>) -> bool) {
        self.children.retain_mut(|child| match child {
            Ok(element) => keep(Child::Element(element)),
            Err(text) => keep(Child::Text(text.as_bytes())),
        });
    }
}
