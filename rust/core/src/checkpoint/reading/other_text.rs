//! What a client could show beside the first body. An ordinary message has none, and nothing is copied for it.

use crate::xmpp::ns;
use crate::xmpp::stanza::{Child, Element, text_of};

/// Where in a stanza some text stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// In any language or namespace, and at any depth.
    Body,
    Subject,
    /// Or the text of an error, which Prosody makes a status.
    Status,
    /// A spoiler's hint, a reaction, or the caption, name or title of a file or a link.
    Label,
    /// The target of a formatted link, or an attachment's URL.
    Url,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct OtherText {
    parts: Vec<(Origin, String)>,
    /// Apart, as one may stand in the middle of a part.
    urls: Vec<String>,
    labels: Vec<String>,
}

impl OtherText {
    pub fn iter(&self) -> impl Iterator<Item = (Origin, &str)> {
        let parts = self.parts.iter().map(|(origin, text)| (*origin, text.as_str()));
        let labels = self.labels.iter().map(|label| (Origin::Label, label.as_str()));
        parts.chain(labels).chain(self.urls.iter().map(|url| (Origin::Url, url.as_str())))
    }

    pub fn start_part(&mut self, name: &[u8]) {
        let origin = match name {
            b"body" => Origin::Body,
            b"subject" => Origin::Subject,
            _ => Origin::Status,
        };
        self.parts.push((origin, String::new()));
    }

    pub fn add_text(&mut self, text: &[u8]) {
        if let Some((_, part)) = self.parts.last_mut() {
            part.push_str(&String::from_utf8_lossy(text));
        }
    }

    /// For where an element starts or ends inside a part. Only XHTML's blocks break a word.
    pub fn add_tag(&mut self, name: &[u8]) {
        if matches!(name, b"p" | b"br" | b"div" | b"li" | b"blockquote" | b"pre" | [b'h', b'1'..=b'6']) {
            self.add_text(b"\n");
        }
    }

    /// Those of XHTML, references (XEP-0372) and shared files (XEP-0447). A mention's only names an occupant.
    pub fn add_url(&mut self, element: &impl Element) {
        let url = match element.name() {
            b"a" => element.attribute(c"href"),
            b"img" => element.attribute(c"src"),
            b"reference" if element.attribute(c"type") != Some(b"mention") => element.attribute(c"uri"),
            b"url-data" => element.attribute(c"target"),
            _ => None,
        };
        if let Some(url) = url {
            self.urls.push(String::from_utf8_lossy(url).into());
        }
    }

    /// Of any element, and of the text directly inside it. Other payloads, such as keys and hashes, are never shown.
    pub fn add_label(&mut self, element: &mut impl Element) {
        let mut label = match element.name() {
            b"img" => element.attribute(c"alt").unwrap_or_default().to_vec(),
            b"x" if element.is("x", ns::DIRECT_INVITATION) => element.attribute(c"reason").unwrap_or_default().to_vec(),
            b"spoiler" | b"reaction" | b"desc" | b"description" | b"title" | b"name" | b"nick" | b"reason"
            | b"text" => Vec::new(),
            _ => return,
        };
        element.visit_children(|child| {
            if let Child::Text(text) = child {
                label.extend(text);
            }
        });
        self.labels.extend((!label.is_empty()).then(|| String::from_utf8_lossy(&label).into()));
    }

    /// Of a stanza's child.
    pub fn add_attachment(&mut self, part: &mut impl Element) {
        if part.is("x", ns::OUT_OF_BAND) {
            part.visit_elements(|child| self.urls.extend((child.name() == b"url").then(|| text_of(child))));
        }
    }
}
