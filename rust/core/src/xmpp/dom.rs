//! Our own protocols are read and written with `minidom`. [`Xml`] only carries them to and from Prosody.

use minidom::{Element, ElementBuilder, IntoAttributeValue};

use super::ns;
use super::xml::{Node, Xml};

pub fn element(name: &str, namespace: &str) -> ElementBuilder {
    Element::builder(name, namespace)
}

pub fn leaf(name: &str, namespace: &str, text: impl ToString) -> ElementBuilder {
    element(name, namespace).append(text.to_string())
}

pub trait Build {
    /// Sets an attribute, unless its value is `None`.
    fn with(self, name: &'static str, value: impl IntoAttributeValue) -> Self;
}

impl Build for ElementBuilder {
    fn with(self, name: &'static str, value: impl IntoAttributeValue) -> Self {
        self.attr(name.try_into().expect("our attributes have plain names"), value)
    }
}

/// Leaves out attributes in a namespace, which none of our protocols has.
impl From<&Xml> for Element {
    fn from(xml: &Xml) -> Self {
        let attributes = xml.attr.iter().filter(|(key, _)| *key != "xmlns");
        let attributes = attributes.filter_map(|(key, value)| Some((key.as_str().try_into().ok()?, value)));
        let builder = element(&xml.name, xml.namespace().unwrap_or(ns::CLIENT));
        let children = xml.children.iter().map(|node| match node {
            Node::Text(text) => minidom::Node::Text(text.clone()),
            Node::Element(child) => minidom::Node::Element(child.into()),
            Node::Words(words) => minidom::Node::Text(words.english()),
        });
        attributes.fold(builder, |builder, (key, value)| builder.attr(key, value)).append_all(children).build()
    }
}

impl From<&Element> for Xml {
    fn from(element: &Element) -> Self {
        let mut xml = Self::in_namespace(element.name(), &element.ns());
        xml.attr.extend(element.attrs().iter().map(|((_, name), value)| (name.to_string(), value.clone())));
        xml.children.extend(element.nodes().map(|node| match node {
            minidom::Node::Text(text) => Node::Text(text.clone()),
            minidom::Node::Element(child) => Node::Element(child.into()),
        }));
        xml
    }
}

impl From<ElementBuilder> for Xml {
    fn from(builder: ElementBuilder) -> Self {
        (&builder.build()).into()
    }
}
