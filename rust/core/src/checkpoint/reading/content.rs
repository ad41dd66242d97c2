//! What a stanza carries.
//!
//! *Text* is whatever a client could show as a body, a subject or a status. Some find a body by its name alone,
//! so neither its namespace nor its depth matters. All else is *payload*.

use std::ops::Range;

use super::reply::{Reply, quote_of};
use super::retraction::Retraction;
use super::view::{Part, View};
use crate::base::letters::is_visible;
use crate::base::links::Link;
use crate::base::text::{excerpt, own_words_first};
use crate::base::wording;
use crate::xmpp::ns;
use crate::xmpp::stanza::{Child, Element, MAX_DEPTH};
use crate::xmpp::xml::escaped_length;

/// In rising order of weight: a message is of the kind of its weightiest part.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// Hints and identifiers, which say nothing by themselves.
    #[default]
    Empty,
    /// Chat states, markers and receipts, which clients send unasked and nobody misses.
    Signal,
    /// Something other than text, such as a reaction.
    Payload,
    Subject,
    Body,
}

impl Kind {
    /// Of a message's child. The namespace is `None` if it is the stream's own.
    pub fn of(name: &[u8], namespace: Option<&[u8]>) -> Self {
        match (name, namespace) {
            (b"body", _) => Self::Body,
            (b"subject", _) => Self::Subject,
            (b"thread", None) => Self::Empty,
            (_, Some(b"http://jabber.org/protocol/chatstates" | b"urn:xmpp:chat-markers:0" | b"urn:xmpp:receipts")) => {
                Self::Signal
            }
            (_, Some(b"urn:xmpp:hints" | b"urn:xmpp:sid:0" | b"urn:xmpp:occupant-id:0" | b"urn:xmpp:carbons:2")) => {
                Self::Empty
            }
            _ => Self::Payload,
        }
    }
}

/// The size of some text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    pub bytes: usize,
    pub lines: usize,
    pub line_breaks: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Content {
    pub kind: Kind,
    /// Of all the stanza's own text together, or of all nested bodies together if that is more.
    /// So a formatted copy of a message does not count twice.
    pub text: Extent,
    /// What the rest takes on the wire at most, addresses aside.
    pub payload_bytes: usize,
    /// Whether it has a part of the kind [`Kind::Payload`].
    pub has_payload: bool,
    /// Whether there is more than white space in any element, at any depth.
    pub has_words: bool,
    /// Whether it says nothing to a reader: it has only signals, hints and blank bodies.
    pub is_idle: bool,
    /// The body that Prosody and a moderator read: the first in the stream's own namespace. Empty if that is blank.
    pub body: String,
    /// Whether a client may show something else in place of the body, as for a reaction or a correction.
    pub is_fallback: bool,
    /// Whether it has a file or a picture, in any of the ways to send one.
    pub has_attachment: bool,
    /// Whether it invites to another room (XEP-0249).
    pub has_invitation: bool,
    pub retraction: Option<Retraction>,
    pub reply: Option<Reply>,
    /// Read through [`parts`](Self::parts).
    pub view: View,
}

impl Content {
    pub fn of(stanza: &mut impl Element) -> Self {
        let mut walk = Walk::default();
        let is_presence = stanza.name() == b"presence";
        walk.weigh_tag(stanza, |key| matches!(key, b"to" | b"from"));
        stanza.visit_children(|child| match child {
            Child::Text(text) => walk.add_text(text, Place::Payload),
            Child::Element(child) => walk.add_part(child, is_presence),
        });
        walk.finish()
    }

    /// All that a client could show, unless it is blank: the first body, any other text, and then URLs.
    pub fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        self.view.parts(&self.body, self.reply.as_ref().and_then(|reply| reply.quote.as_ref()))
    }

    pub fn links(&self) -> impl Iterator<Item = &Link> {
        self.parts().flat_map(Part::links)
    }

    /// All its different parts, for a moderator to read and for comparing its [wording].
    pub fn excerpt(&self) -> String {
        let mut parts: Vec<_> = self.parts().map(|part| own_words_first(part.written)).collect();
        parts.dedup();
        excerpt(&parts.join("\n"), wording::MAX_CHARS)
    }

    /// Whether every reader sees a new message, with something in it beside a quote.
    pub fn is_new_text(&self) -> bool {
        let quote = self.reply.as_ref().and_then(|reply| reply.quote.clone()).unwrap_or_default();
        !self.is_fallback && self.body.chars().enumerate().any(|(index, c)| is_visible(c) && !quote.contains(&index))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Payload,
    /// The body that becomes [`Content::body`].
    FirstBody,
    OwnText,
    NestedBody,
}

impl Place {
    fn is_other_text(self) -> bool {
        matches!(self, Self::OwnText | Self::NestedBody)
    }
}

#[derive(Default)]
struct Walk {
    content: Content,
    nested: Extent,
    quote: Option<Range<usize>>,
    has_first_body: bool,
    says_something: bool,
}

impl Walk {
    fn add_part(&mut self, part: &mut impl Element, is_presence: bool) {
        let namespace = part.namespace();
        let mut kind = Kind::of(part.name(), namespace);
        let place = match kind {
            Kind::Body if namespace.is_none() && !self.has_first_body => Place::FirstBody,
            Kind::Body | Kind::Subject => Place::OwnText,
            _ if is_presence && part.name() == b"status" => Place::OwnText,
            // Prosody makes it the status of someone whom the error takes out of the room.
            _ if part.name() == b"error" => Place::OwnText,
            _ => Place::Payload,
        };
        self.has_first_body |= place == Place::FirstBody;
        // An empty one only marks a private message as coming through a room.
        if kind == Kind::Payload && part.is("x", ns::MUC_USER) {
            kind = Kind::Empty;
            part.visit_elements(|_| kind = Kind::Payload);
        }
        if kind == Kind::Payload {
            self.content.retraction = self.content.retraction.take().or_else(|| Retraction::of(part));
            self.content.reply = self.content.reply.take().or_else(|| Reply::of(part));
            self.quote = self.quote.take().or_else(|| quote_of(part));
            self.content.view.other_text.add_attachment(part);
            self.content.is_fallback |= match part.name() {
                b"fallback" => part.attribute(c"for") != Some(ns::REPLY.as_bytes()),
                name => matches!(name, b"retract" | b"apply-to" | b"reactions" | b"replace"),
            };
        }
        self.content.kind = self.content.kind.max(kind);
        self.content.has_payload |= kind == Kind::Payload;
        self.says_something |= matches!(kind, Kind::Payload | Kind::Subject);
        self.add_element(part, Place::Payload, place, 1);
    }

    fn add_element(&mut self, element: &mut impl Element, outside: Place, mut inside: Place, depth: usize) {
        if inside == Place::Payload && element.name() == b"body" {
            self.content.kind = Kind::Body;
            inside = Place::NestedBody;
        }
        self.weigh_tag(element, |_| false);
        if inside != Place::FirstBody {
            self.content.has_attachment |= is_attachment(element);
            self.content.has_invitation |= element.is("x", ns::DIRECT_INVITATION);
        }
        let other_text = &mut self.content.view.other_text;
        other_text.add_url(element);
        if inside == Place::Payload || element.name() == b"img" {
            other_text.add_label(element);
        }
        if outside.is_other_text() {
            other_text.add_tag(element.name());
        } else if inside.is_other_text() {
            other_text.start_part(element.name());
        }
        let bytes_before = self.extent(inside).bytes;
        element.visit_children(|child| match child {
            Child::Text(text) => self.add_text(text, inside),
            Child::Element(child) if depth < MAX_DEPTH => self.add_element(child, inside, inside, depth + 1),
            Child::Element(_) => {}
        });
        if inside != outside {
            let extent = self.extent(inside);
            extent.lines += usize::from(extent.bytes > bytes_before);
        } else if inside.is_other_text() {
            self.content.view.other_text.add_tag(element.name());
        }
    }

    fn add_text(&mut self, text: &[u8], place: Place) {
        let has_words = !text.trim_ascii().is_empty();
        self.content.has_words |= has_words;
        if place == Place::Payload {
            self.content.payload_bytes += escaped_length(text);
            return;
        }
        self.says_something |= has_words;
        let (extent, line_breaks) = (self.extent(place), count_line_breaks(text));
        extent.bytes += text.len();
        extent.lines += line_breaks;
        extent.line_breaks += line_breaks;
        if place == Place::FirstBody {
            // The check alone is several times as fast as the lossy conversion.
            self.content.body += &str::from_utf8(text).map_or_else(|_| String::from_utf8_lossy(text), Into::into);
        } else {
            self.content.view.other_text.add_text(text);
        }
    }

    fn weigh_tag(&mut self, element: &mut impl Element, is_free: impl Fn(&[u8]) -> bool) {
        // Prosody declares a prefix for each attribute that has a namespace.
        const PREFIX: usize = " xmlns:ns999='' ns999:".len();
        let mut bytes = "<></>".len() + 2 * element.name().len();
        element.retain_attributes(|key, value| {
            if !is_free(key) {
                bytes += " =''".len() + key.len() + escaped_length(value) + if key.contains(&1) { PREFIX } else { 0 };
            }
            true
        });
        self.content.payload_bytes += bytes;
    }

    fn extent(&mut self, place: Place) -> &mut Extent {
        if place == Place::NestedBody { &mut self.nested } else { &mut self.content.text }
    }

    fn finish(self) -> Content {
        let Self { mut content, nested, quote, says_something, .. } = self;
        let own = content.text;
        content.text = Extent {
            bytes: own.bytes.max(nested.bytes),
            lines: own.lines.max(nested.lines),
            line_breaks: own.line_breaks.max(nested.line_breaks),
        };
        if let Some(reply) = &mut content.reply {
            reply.quote = quote;
        }
        content.is_idle = !says_something;
        if content.body.trim().is_empty() {
            content.body.clear();
        }
        content
    }
}

fn is_attachment(element: &impl Element) -> bool {
    match element.name() {
        b"img" | b"video" | b"audio" | b"file-sharing" | b"media-sharing" | b"sticker" | b"thumbnail" | b"image" => {
            true
        }
        _ => element.is("x", ns::OUT_OF_BAND) || element.is("data", ns::BITS_OF_BINARY),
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
    use crate::xmpp::tree::xml;

    fn content(payload: &str) -> Content {
        Content::of(&mut xml(&format!("<message>{payload}</message>")))
    }

    #[test]
    fn sizes_are_bytes_of_every_body_and_subject() {
        let measured = content("<body/><body xml:lang='fr'>é\nb</body><subject>c</subject><thread>long</thread>");
        assert_eq!((measured.kind, measured.text), (Kind::Body, Extent { bytes: 5, lines: 3, line_breaks: 1 }));
    }

    #[test]
    fn a_body_cannot_hide_in_markup_a_namespace_or_another_element() {
        for body in [
            "<body>a<b>cd</b></body>",
            "<body xmlns='jabber:server'>abc</body>",
            "<body xmlns=''>abc</body>",
            "<active xmlns='http://jabber.org/protocol/chatstates'><a><body>abc</body></a></active>",
        ] {
            let content = content(body);
            assert_eq!((content.kind, content.text.bytes, content.is_idle), (Kind::Body, 3, false), "{body}");
        }
    }

    #[test]
    fn a_formatted_copy_does_not_count_twice() {
        assert_eq!(content("<body>abc</body><html xmlns='x'><body xmlns='y'><p>abc</p></body></html>").text.bytes, 3);
    }

    #[test]
    fn only_the_first_body_in_the_streams_namespace_is_the_body() {
        assert_eq!(content("<body xmlns=''>a</body><body>b</body><body>c</body>").body, "b");
        assert_eq!(content("<body> </body><body>c</body>").body, "");
    }

    #[test]
    fn a_reply_has_the_quote_that_its_client_stated() {
        let reply = "<reply xmlns='urn:xmpp:reply:0' id='a1' to='room@muc/hag'/>";
        let fallback =
            |of, range| format!("<fallback xmlns='urn:xmpp:fallback:0' for='{of}'><body {range}/></fallback>");
        let quote = fallback("urn:xmpp:reply:0", "start='2' end='900'");
        let stated = Reply { id: Some("a1".into()), to: Some("room@muc/hag".into()), quote: Some(2..900) };
        assert_eq!(content(&format!("{quote}{reply}")).reply, Some(stated));
        assert_eq!(content(&quote).reply, None);
        for other in [fallback("other", "start='0' end='1'"), fallback("urn:xmpp:reply:0", "start='-1' end='1'")] {
            assert_eq!(content(&format!("{reply}{other}")).reply.unwrap().quote, None, "{other}");
        }
    }

    #[test]
    fn every_byte_is_text_or_payload() {
        let stanza = "<message id='a&quot;'>loose<body b='c'>hi<i></i></body><x xmlns='y'>&quot;</x></message>";
        let content = Content::of(&mut xml(stanza));
        assert_eq!((content.text.bytes, content.payload_bytes), (2, stanza.len() - 2));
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
        assert_eq!(content(&format!("{typing}<unknown/>")).kind, Kind::Payload);
        assert_eq!(content(&format!("{typing}<body/>")).kind, Kind::Body);
    }
}
