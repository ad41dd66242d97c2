//! A stanza's text as rules read it: in parts and words, folded to [letters](letter), with quotes and links marked.

use std::cell::OnceCell;
use std::iter;
use std::ops::Range;

use super::other_text::{Origin, OtherText};
use crate::base::letters::letter;
use crate::base::links::{self, Link};

/// What [`Content::parts`](super::Content::parts) is made from. Nothing is folded until a rule asks.
#[derive(Clone, Debug, Default)]
pub struct View {
    pub(super) other_text: OtherText,
    folded: OnceCell<Vec<Folded>>,
}

impl PartialEq for View {
    fn eq(&self, other: &Self) -> bool {
        self.other_text == other.other_text
    }
}

impl Eq for View {}

impl View {
    /// `quote` counts characters of `body`.
    pub(super) fn parts<'a>(&'a self, body: &'a str, quote: Option<&Range<usize>>) -> impl Iterator<Item = Part<'a>> {
        let texts = || iter::once((Origin::Body, body)).chain(self.other_text.iter());
        let folded = self.folded.get_or_init(|| {
            let mut quote = quote.map(|quote| byte_offset(body, quote.start)..byte_offset(body, quote.end));
            texts().map(|(_, text)| Folded::of(text, quote.take().unwrap_or_default())).collect()
        });
        let part =
            |((origin, written), folded): (_, &'a Folded)| Part { origin, written, folded, spans: &folded.words };
        texts().zip(folded).map(part).filter(|part| !part.spans.is_empty())
    }
}

/// One body, subject, status or URL, or a line of that. It has at least one word.
#[derive(Clone, Copy, Debug)]
pub struct Part<'a> {
    pub origin: Origin,
    /// For a line, too, this is the whole text.
    pub written: &'a str,
    folded: &'a Folded,
    spans: &'a [Span],
}

/// What stands between spaces. A link is a word of its own.
#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    pub written: &'a str,
    /// Empty for punctuation or an emoji.
    pub letters: &'a str,
    pub link: Option<&'a Link>,
}

impl<'a> Part<'a> {
    /// Those of all its words, with nothing between them.
    pub fn letters(self) -> &'a str {
        &self.folded.letters[self.spans[0].letters.start..self.spans[self.spans.len() - 1].letters.end]
    }

    pub fn words(self) -> impl Iterator<Item = Word<'a>> {
        self.spans.iter().map(move |word| Word {
            written: &self.written[word.written.clone()],
            letters: &self.folded.letters[word.letters.clone()],
            link: word.link.as_deref(),
        })
    }

    pub fn links(self) -> impl Iterator<Item = &'a Link> {
        self.spans.iter().filter_map(|word| word.link.as_deref())
    }

    /// A line also ends where a quote starts or ends.
    pub fn lines(self) -> impl Iterator<Item = Self> {
        let lines = self.spans.chunk_by(|a, b| (a.line, a.is_quoted) == (b.line, b.is_quoted));
        lines.map(move |spans| Self { spans, ..self })
    }

    /// Without its first words, if any are left.
    pub fn after(self, words: usize) -> Option<Self> {
        self.spans.get(words..).filter(|spans| !spans.is_empty()).map(|spans| Self { spans, ..self })
    }

    /// Whether a line starts with `>`, or lies within a reply's quote. Anyone can make it so.
    pub fn is_quoted(self) -> bool {
        self.spans[0].is_quoted
    }
}

#[derive(Clone, Debug)]
struct Folded {
    letters: String,
    words: Vec<Span>,
}

/// A [`Word`], by where it lies.
#[derive(Clone, Debug)]
struct Span {
    written: Range<usize>,
    letters: Range<usize>,
    link: Option<Box<Link>>,
    /// Where its line starts.
    line: usize,
    is_quoted: bool,
}

impl Folded {
    fn of(text: &str, quote: Range<usize>) -> Self {
        const BYTES_A_WORD: usize = 4;
        let mut letters = String::with_capacity(text.len());
        let mut words = Vec::with_capacity(text.len() / BYTES_A_WORD);
        let (mut links, mut start, mut line) = (links::find(text).into_iter().peekable(), 0, 0);
        while start < text.len() {
            let (link, first_letter) = (links.next_if(|(at, _)| at.start == start), letters.len());
            let (end, space) = match &link {
                Some((at, _)) => {
                    letters.extend(text[at.clone()].chars().filter_map(letter));
                    (at.end, None)
                }
                None => fold_word(text, start..links.peek().map_or(text.len(), |(at, _)| at.start), &mut letters),
            };
            if start < end {
                let is_quoted = text[line..].starts_with('>') || (quote.start <= start && end <= quote.end);
                let link = link.map(|(_, link)| Box::new(link));
                words.push(Span { written: start..end, letters: first_letter..letters.len(), link, line, is_quoted });
            }
            start = end + space.map_or(0, char::len_utf8);
            if space == Some('\n') {
                line = start;
            }
        }
        Self { letters, words }
    }
}

/// Returns where the first word in this range ends, and the white space that ends it.
fn fold_word(text: &str, within: Range<usize>, letters: &mut String) -> (usize, Option<char>) {
    for (offset, c) in text[within.clone()].char_indices() {
        match letter(c) {
            Some(letter) => letters.push(letter),
            None if c.is_whitespace() => return (within.start + offset, Some(c)),
            None => {}
        }
    }
    (within.end, None)
}

fn byte_offset(text: &str, characters: usize) -> usize {
    text.char_indices().nth(characters).map_or(text.len(), |(offset, _)| offset)
}
