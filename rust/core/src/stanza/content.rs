//! What a message carries, as far as the limits and slow mode care.

use super::{Child, Element};
use crate::filter::MAX_DEPTH;

/// In rising order of weight: a message is of the kind of its weightiest child.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    #[default]
    Empty,
    /// Chat states, markers and receipts, which clients send unasked and nobody misses.
    Signal,
    /// Something other than text, such as a reaction.
    Payload,
    Subject,
    Body,
}

/// The sizes cover every `<body/>` and `<subject/>` together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Content {
    pub kind: Kind,
    pub bytes: usize,
    pub lines: usize,
    pub line_breaks: usize,
}

impl Content {
    pub fn of(message: &mut impl Element) -> Self {
        let mut content = Self::default();
        message.visit_children(|child| {
            let Child::Element(child) = child else { return };
            let kind = kind_of(child);
            content.kind = content.kind.max(kind);
            if kind >= Kind::Subject {
                let bytes_before = content.bytes;
                content.add_text(child, MAX_DEPTH);
                content.lines += usize::from(content.bytes > bytes_before);
            }
        });
        content.lines += content.line_breaks;
        content
    }

    pub fn has_text(&self) -> bool {
        self.kind >= Kind::Subject
    }

    /// Markup is not allowed in a body, but clients show the text inside it.
    fn add_text(&mut self, element: &mut impl Element, depth_left: usize) {
        element.visit_children(|child| match child {
            Child::Text(text) => {
                self.bytes += text.len();
                self.line_breaks += count_line_breaks(text);
            }
            Child::Element(markup) if depth_left > 0 => self.add_text(markup, depth_left - 1),
            Child::Element(_) => {}
        });
    }
}

fn kind_of(child: &impl Element) -> Kind {
    match child.namespace() {
        // Another stream's namespace passes through Prosody, and is the real thing to a reader on such a stream.
        None | Some(b"jabber:client" | b"jabber:server" | b"jabber:component:accept") => match child.name() {
            b"body" => Kind::Body,
            b"subject" => Kind::Subject,
            _ => Kind::Empty,
        },
        Some(b"http://jabber.org/protocol/chatstates" | b"urn:xmpp:chat-markers:0" | b"urn:xmpp:receipts") => {
            Kind::Signal
        }
        Some(
            b"urn:xmpp:hints"
            | b"urn:xmpp:sid:0"
            | b"urn:xmpp:occupant-id:0"
            | b"urn:xmpp:carbons:2"
            | b"http://jabber.org/protocol/muc#user",
        ) => Kind::Empty,
        Some(_) => Kind::Payload,
    }
}

/// LF, CR, CRLF, and Unicode's line and paragraph separators.
fn count_line_breaks(text: &[u8]) -> usize {
    let is_break = |&at: &usize| match text[at..] {
        [b'\r', b'\n', ..] => false,
        [b'\n' | b'\r', ..] | [0xE2, 0x80, 0xA8 | 0xA9, ..] => true,
        _ => false,
    };
    memchr::memchr3_iter(b'\n', b'\r', 0xE2, text).filter(is_break).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stanza::tree::xml;

    fn content(payload: &str) -> Content {
        Content::of(&mut xml(&format!("<message>{payload}</message>")))
    }

    #[test]
    fn sizes_are_bytes_of_every_body_and_subject() {
        let measured = content("<body/><body xml:lang='fr'>é\nb</body><subject>c</subject><thread>long</thread>");
        assert_eq!(measured, Content { kind: Kind::Body, bytes: 5, lines: 3, line_breaks: 1 });
    }

    #[test]
    fn text_cannot_hide_in_markup_or_another_streams_namespace() {
        assert_eq!(content("<body>a<b>cd</b></body>").bytes, 3);
        assert_eq!(content("<body xmlns='jabber:server'>abc</body>").bytes, 3);
    }

    #[test]
    fn every_kind_of_line_break_counts_once() {
        assert_eq!(count_line_breaks("a\nb\r\nc\rd\u{2028}e\u{2029}f…".as_bytes()), 5);
    }

    #[test]
    fn a_message_is_of_the_kind_of_its_weightiest_child() {
        let typing = "<composing xmlns='http://jabber.org/protocol/chatstates'/><no-store xmlns='urn:xmpp:hints'/>";
        assert_eq!(content(typing).kind, Kind::Signal);
        assert_eq!(content(&format!("{typing}<reactions xmlns='urn:xmpp:reactions:0'/>")).kind, Kind::Payload);
        assert_eq!(content(&format!("{typing}<body/>")).kind, Kind::Body);
    }
}
