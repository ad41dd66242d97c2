//! Stanzas for tests and simulations.

use super::xml::{Node, Xml};

/// Reads XML into the shape that Prosody's parser gives it.
pub fn xml(text: &str) -> Xml {
    convert(&minidom::Element::from_reader_with_prefixes(text.as_bytes(), String::from("stream")).unwrap())
}

fn convert(element: &minidom::Element) -> Xml {
    let xmlns = (element.ns() != "stream").then(|| ("xmlns".to_owned(), element.ns()));
    let attributes = element.attrs().iter().map(|((namespace, name), value)| match namespace.as_str() {
        "" => (name.to_string(), value.clone()),
        "http://www.w3.org/XML/1998/namespace" if name == "lang" => ("xml:lang".into(), value.clone()),
        namespace => (format!("{namespace}\x01{name}"), value.clone()),
    });
    let children = element.nodes().map(|node| match node {
        minidom::Node::Element(child) => Node::Element(convert(child)),
        minidom::Node::Text(text) => Node::Text(text.clone()),
    });
    Xml { name: element.name().into(), attr: attributes.chain(xmlns).collect(), children: children.collect() }
}
