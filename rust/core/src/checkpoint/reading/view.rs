//! A stanza's text as rules read it: in parts and words, folded to [letters](letter), with quotes and links marked.

use std::cell::OnceCell;
use std::iter;
use std::ops::Range;
use std::str::Chars;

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
        let parts = texts().zip(folded).map(|((origin, written), folded)| Part { origin, written, folded });
        parts.filter(|part| !part.folded.words.is_empty())
    }
}

/// One body, subject, status or URL.
#[derive(Clone, Copy, Debug)]
pub struct Part<'a> {
    pub origin: Origin,
    pub written: &'a str,
    folded: &'a Folded,
}

/// What stands between spaces. A link is a word of its own.
#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    pub written: &'a str,
    /// Empty for punctuation or an emoji.
    pub letters: &'a str,
    /// Whether its line starts with `>`, or it lies within a reply's quote. Anyone can make it so.
    pub is_quoted: bool,
    is_link: bool,
}

impl<'a> Part<'a> {
    /// Those of all its words, with nothing between them.
    pub fn letters(self) -> &'a str {
        &self.folded.letters
    }

    pub fn words(self) -> impl Iterator<Item = Word<'a>> {
        self.folded.words.iter().map(move |word| Word {
            written: &self.written[word.written.clone()],
            letters: &self.folded.letters[word.letters.clone()],
            is_quoted: word.is_quoted,
            is_link: word.is_link,
        })
    }
}

impl<'a> Word<'a> {
    pub fn link(self) -> Option<Link<'a>> {
        self.is_link.then(|| Link::new(self.written))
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
    is_quoted: bool,
    is_link: bool,
}

impl Folded {
    fn of(text: &str, quote: Range<usize>) -> Self {
        const BYTES_A_WORD: usize = 4;
        let mut letters = String::with_capacity(text.len());
        let mut words = Vec::with_capacity(text.len() / BYTES_A_WORD);
        let (mut chars, mut is_quoted_line) = (text.chars(), text.starts_with('>'));
        while !chars.as_str().is_empty() {
            let (start, first_letter) = (text.len() - chars.as_str().len(), letters.len());
            let (space, has_dot) = fold_word(&mut chars, &mut letters);
            let end = text.len() - chars.as_str().len() - space.map_or(0, char::len_utf8);
            let is_quoted = is_quoted_line || (quote.start <= start && end <= quote.end);
            let word = Span { written: start..end, letters: first_letter..letters.len(), is_quoted, is_link: false };
            // Every link has a dot, so most words need no search.
            if has_dot {
                word.split_at_links(text, &mut words);
            } else if start < end {
                words.push(word);
            }
            if space == Some('\n') {
                is_quoted_line = chars.as_str().starts_with('>');
            }
        }
        Self { letters, words }
    }
}

/// Returns the white space that ends the word, and whether the word has a dot.
fn fold_word(chars: &mut Chars, letters: &mut String) -> (Option<char>, bool) {
    let mut has_dot = false;
    for c in chars {
        match letter(c) {
            Some(letter) => letters.push(letter),
            None if c.is_whitespace() => return (Some(c), has_dot),
            None => has_dot |= c == '.',
        }
    }
    (None, has_dot)
}

impl Span {
    fn split_at_links(mut self, text: &str, words: &mut Vec<Self>) {
        let start = self.written.start;
        for link in links::find(&text[self.written.clone()]) {
            words.extend(self.take_until(start + link.start, text));
            words.extend(self.take_until(start + link.end, text).map(|word| Self { is_link: true, ..word }));
        }
        words.extend((!self.written.is_empty()).then_some(self));
    }

    fn take_until(&mut self, end: usize, text: &str) -> Option<Self> {
        let written = self.written.start..end;
        let letter_bytes: usize = text[written.clone()].chars().filter_map(letter).map(char::len_utf8).sum();
        let letters = self.letters.start..self.letters.start + letter_bytes;
        (self.written.start, self.letters.start) = (written.end, letters.end);
        (!written.is_empty()).then_some(Self { written, letters, ..*self })
    }
}

fn byte_offset(text: &str, characters: usize) -> usize {
    text.char_indices().nth(characters).map_or(text.len(), |(offset, _)| offset)
}
