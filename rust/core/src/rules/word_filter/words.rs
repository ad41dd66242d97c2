//! A text as the words that a reader sees in it, whatever their disguise.

use std::ops::Range;

use crate::base::letters::{STROKE, is_unspaced, is_visible, plain_letter};

/// A word that no entry has, so that none matches across it.
const BREAK: char = '\n';
/// Where a script has no spaces, these alone keep neighbouring words apart.
const FULL_STOPS: &str = "，。！？、；";
/// It may stand for a space, or break a word up.
const ZERO_WIDTH_SPACE: char = '\u{200B}';
const APOSTROPHES: [char; 2] = ['\'', '’'];
/// Fewer single letters in a row are ordinary talk.
const MIN_SPACED_LETTERS: usize = 3;
/// These are words by themselves, and may stand next to one that is spaced out.
const ONE_LETTER_WORDS: &str = "aeiouy|и";

#[derive(Clone, Debug)]
pub struct Word {
    letters: Range<usize>,
    pub written: Range<usize>,
    /// Where it starts in the outline.
    pub offset: usize,
    /// Whether it was written one letter at a time.
    pub is_spaced: bool,
}

#[derive(Debug)]
pub struct Words {
    /// Each word's [outline](outline_of) without repeats, between spaces. Words that could be the same are equal here.
    pub outline: String,
    pub words: Vec<Word>,
    letters: Vec<char>,
}

/// What a character that is no letter does to a word.
#[derive(Clone, Copy, PartialEq)]
enum Symbols {
    Divide,
    /// But for `*`, which is a letter.
    DivideEntry,
    /// It may be there only to break the word up, or stand for a letter.
    Disguise,
}

impl Words {
    pub fn of_entry(text: &str) -> Self {
        Self::read(text, Symbols::DivideEntry)
    }

    /// Its words as they stand, and after those what else they could spell.
    pub fn of(text: &str) -> Self {
        let mut words = Self::read(text, Symbols::Divide);
        let is_cut = |pair: &[Word]| {
            let gap = &text[pair[0].written.end..pair[1].written.start];
            match gap {
                "" => !pair.iter().map(|word| words.letters(word)[0]).any(|first| is_unspaced(first) || first == BREAK),
                _ => !gap.contains(|c: char| c.is_whitespace() || APOSTROPHES.contains(&c)),
            }
        };
        let mut first = 0;
        if words.words.windows(2).any(is_cut) || text.contains(['@', '$', '|']) {
            words.add(&[BREAK], 0..0, false);
            first = words.words.len();
            words.add_text(text, Symbols::Disguise);
        }
        words.add_spaced_out(first);
        words
    }

    pub fn letters(&self, word: &Word) -> &[char] {
        &self.letters[word.letters.clone()]
    }

    fn read(text: &str, symbols: Symbols) -> Self {
        let (outline, letters) = (String::with_capacity(text.len() + 2) + " ", Vec::with_capacity(text.len()));
        let mut words = Self { outline, words: Vec::with_capacity(text.len() / 4), letters };
        words.add_text(text, symbols);
        words
    }

    fn add_text(&mut self, text: &str, symbols: Symbols) {
        let (mut start, mut previous) = (0, ' ');
        for (at, c) in text.char_indices() {
            let end = at + c.len_utf8();
            let next = || text[end..].chars().next().unwrap_or(' ');
            match (c, plain_letter(c), symbols) {
                // A capital I among small letters looks like an l, and the other way round.
                ('I', ..)
                    if previous.is_lowercase()
                        || next().is_lowercase()
                        || (previous == 'I' && self.letters.last() == Some(&STROKE)) =>
                {
                    self.letters.push(STROKE)
                }
                ('l', ..) if previous.is_uppercase() && next().is_uppercase() => self.letters.push(STROKE),
                ('ß' | 'ﬀ'..='ﬆ', ..) => self.letters.extend(c.to_uppercase().flat_map(char::to_lowercase)),
                (_, Some(letter), _) if !is_unspaced(letter) => self.letters.push(letter),
                ('*', _, Symbols::DivideEntry) => self.letters.push('*'),
                ('@', _, Symbols::Disguise) => self.letters.push('a'),
                ('$', _, Symbols::Disguise) => self.letters.push('s'),
                ('|' | '!', _, Symbols::Disguise) if c == '|' || next().is_alphabetic() => self.letters.push(STROKE),
                // The words of a phrase are in one sentence.
                ('.' | '!' | '?', ..) if next() == ' ' && self.open_letters().len() > 1 => {
                    self.end_word(start..at, false);
                    self.add(&[BREAK], at..end, false);
                    start = end;
                }
                (_, None, _)
                    if !c.is_whitespace() && !is_visible(c) && (c, symbols) != (ZERO_WIDTH_SPACE, Symbols::Divide) =>
                {
                    continue;
                }
                (_, None, Symbols::Disguise)
                    if !c.is_whitespace() && !APOSTROPHES.contains(&c) && !FULL_STOPS.contains(c) => {}
                (_, letter, _) => {
                    self.end_word(start..at, false);
                    // Where a script has no spaces each letter is a word, and so is an emoji.
                    if !c.is_ascii() {
                        self.letters
                            .extend(letter.or(FULL_STOPS.contains(c).then_some(BREAK)).or(is_emoji(c).then_some(c)));
                        self.end_word(at..end, false);
                    }
                    start = end;
                }
            }
            previous = c;
        }
        self.end_word(start..text.len(), false);
    }

    /// Joins each row of single letters, among the words from the `first` on.
    fn add_spaced_out(&mut self, first: usize) {
        let is_single =
            |word: &Word| matches!(*self.letters(word), [letter] if !is_unspaced(letter) && letter != BREAK);
        let gap = |a: &Word, b: &Word| b.written.start - a.written.end;
        let mut rows = Vec::new();
        for row in self.words[first..]
            .chunk_by(|a, b| is_single(a) && is_single(b))
            .filter(|row| row.len() >= MIN_SPACED_LETTERS)
        {
            // Wider gaps may divide it into words.
            let narrowest = row.windows(2).map(|pair| gap(&pair[0], &pair[1])).min();
            let parts = row.chunk_by(|a, b| Some(gap(a, b)) == narrowest).filter(|part| part.len() < row.len());
            for part in parts.chain([row]) {
                let is_word = |word: &Word| usize::from(ONE_LETTER_WORDS.contains(self.letters(word)[0]));
                let ends = (0..=is_word(&part[0]))
                    .flat_map(|start| (0..=is_word(&part[part.len() - 1])).map(move |end| (start, end)));
                let spans = ends
                    .filter_map(|(start, end)| part.get(start..part.len() - end))
                    .filter(|it| it.len() >= MIN_SPACED_LETTERS);
                rows.extend(spans.map(|span| {
                    let letters = Vec::from_iter(span.iter().map(|word| self.letters(word)[0]));
                    (letters, span[0].written.start..span[span.len() - 1].written.end)
                }));
            }
        }
        for (letters, written) in rows {
            self.add(&[BREAK], 0..0, false);
            self.add(&letters, written, true);
        }
    }

    fn add(&mut self, letters: &[char], written: Range<usize>, is_spaced: bool) {
        self.letters.extend(letters);
        self.end_word(written, is_spaced);
    }

    /// Those that no word has yet.
    fn open_letters(&self) -> Range<usize> {
        self.words.last().map_or(0, |word| word.letters.end)..self.letters.len()
    }

    fn end_word(&mut self, written: Range<usize>, is_spaced: bool) {
        let letters = self.open_letters();
        if letters.is_empty() {
            return;
        }
        let (offset, mut last) = (self.outline.len(), ' ');
        for outline in self.letters[letters.clone()].iter().map(|&letter| outline_of(letter)) {
            if std::mem::replace(&mut last, outline) != outline {
                self.outline.push(outline);
            }
        }
        self.outline.push(' ');
        self.words.push(Word { letters, written, offset, is_spaced });
    }
}

/// One letter for all that could be taken for each other.
pub fn outline_of(letter: char) -> char {
    match letter {
        '0' => 'o',
        '1' | 'i' | STROKE => 'l',
        '2' => 'z',
        '3' => 'e',
        '4' => 'a',
        '5' => 's',
        '6' | '9' => 'g',
        '7' => 't',
        '8' => 'b',
        other => other,
    }
}

fn is_emoji(c: char) -> bool {
    matches!(c, '\u{2190}'..='\u{2BFF}' | '\u{1F000}'..='\u{1F3FA}' | '\u{1F400}'..='\u{1FAFF}')
}
