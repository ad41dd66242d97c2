//! Finds words and phrases, with `*` for any letters, in one pass however many they are.
//!
//! An automaton finds the longest piece of each phrase in the text's outline. Only there is the phrase compared letter
//! by letter, which keeps "fall" from "fail", and "good" from "god".

use std::collections::BTreeMap;
use std::ops::Range;

use aho_corasick::AhoCorasick;

use super::words::{Word, Words, outline_of};
use crate::base::letters::{STROKE, is_unspaced};

/// In a word of an entry, so that a bit can stand for each.
pub const MAX_LETTERS: usize = 63;
/// One doubled letter makes another word of a shorter one.
const LONG_WORD: usize = 6;
/// The letters that are compared for one text, beside a few for each of its bytes. Only a text that was made for it needs
/// more.
const BUDGET: usize = 100_000;

struct Phrase {
    words: Vec<Vec<char>>,
    /// The index of the word that its longest piece starts in.
    anchor: usize,
    /// Whether it is a phrase written as one word, which only a row of single letters matches.
    is_joined: bool,
}

pub struct Phrases {
    pieces: AhoCorasick,
    /// For each piece.
    phrases: Vec<Vec<Phrase>>,
    /// Whether a text matches that uses up the [`BUDGET`].
    matches_in_doubt: bool,
}

impl Phrases {
    pub fn of<'a>(entries: impl Iterator<Item = &'a str>, matches_in_doubt: bool) -> Option<Self> {
        let mut by_piece = BTreeMap::<_, Vec<_>>::new();
        let mut add = |words: Words, is_joined| {
            let (start, piece) = longest_piece(&words.outline);
            let phrase = Phrase {
                anchor: word_at(&words, start),
                words: words.words.iter().map(|word| words.letters(word).to_vec()).collect(),
                is_joined,
            };
            by_piece.entry(piece.to_owned()).or_default().push(phrase);
        };
        for words in entries.map(Words::of_entry) {
            let letters = String::from_iter(words.words.iter().flat_map(|word| words.letters(word)));
            if words.words.len() > 1
                && letters.len() <= MAX_LETTERS
                && letters.chars().all(|c| c.is_alphanumeric() && !is_unspaced(c))
            {
                add(Words::of_entry(&letters), true);
            }
            add(words, false);
        }
        let pieces = (!by_piece.is_empty()).then(|| AhoCorasick::new(by_piece.keys()).expect("a list is bounded"))?;
        Some(Self { pieces, phrases: by_piece.into_values().collect(), matches_in_doubt })
    }

    /// Where each match is written.
    pub fn find<'a>(&'a self, text: &'a Words) -> impl Iterator<Item = Range<usize>> {
        let mut budget = BUDGET + text.outline.len() * 16;
        let candidates = self.pieces.find_overlapping_iter(&text.outline).flat_map(|found| {
            let index = word_at(text, found.start());
            self.phrases[found.pattern()].iter().map(move |phrase| (phrase, index))
        });
        let compared = candidates.map_while(move |(phrase, index)| {
            let words =
                index.checked_sub(phrase.anchor).and_then(|first| text.words.get(first..first + phrase.words.len()));
            let reads_as_entry = |(word, entry): (&Word, &Vec<char>)| {
                budget = budget.saturating_sub(text.letters(word).len() * entry.len());
                (word.is_spaced || !phrase.is_joined) && reads_as(text.letters(word), entry)
            };
            let is_match = words.is_some_and(|words| words.iter().zip(&phrase.words).all(reads_as_entry));
            budget = budget.saturating_sub(1);
            match words.filter(|_| is_match) {
                Some(words) if budget > 0 => Some(Some(words[0].written.start..words[words.len() - 1].written.end)),
                _ if budget > 0 => Some(None),
                _ => self.matches_in_doubt.then_some(Some(0..0)),
            }
        });
        compared.flatten()
    }
}

/// And where it starts. A piece that is only a space is none.
fn longest_piece(outline: &str) -> (usize, &str) {
    let pieces =
        outline.split('*').scan(0, |start, piece| Some((std::mem::replace(start, *start + piece.len() + 1), piece)));
    pieces.max_by_key(|(_, piece)| (piece.trim().len(), piece.len())).unwrap_or_default()
}

/// The index of the word at this offset of the outline, or else of the one after that space.
fn word_at(words: &Words, offset: usize) -> usize {
    words.words.partition_point(|word| word.offset <= offset + 1).saturating_sub(1)
}

fn reads_as(word: &[char], entry: &[char]) -> bool {
    // A number is no word, and "A55" is a road.
    let digits_are_letters = word.iter().filter(|c| !c.is_ascii_digit()).count() >= 2;
    let letters = entry.iter().filter(|&&letter| letter != '*').count();
    let may_repeat = letters >= LONG_WORD
        || (letters == entry.len() && word.len() >= letters + 2)
        || word.windows(3).any(|run| run[0] == run[1] && run[1] == run[2]);
    let mask = |is_meant: &dyn Fn(char) -> bool| {
        (1..).zip(entry).fold(0, |mask, (bit, &it)| mask | u64::from(is_meant(it)) << bit)
    };
    let (stars, repeatable) =
        (mask(&|letter| letter == '*'), if may_repeat { mask(&|letter| !letter.is_ascii_digit()) } else { 0 });
    let skip_stars = |states: u64| states | (states << 1 & stars);
    // Bit n says that the word so far could be the entry's first n letters.
    let states = word.iter().fold(skip_stars(1), |states, &written| {
        let is_vague = written == STROKE || (written.is_ascii_digit() && digits_are_letters);
        let same = mask(&|letter| {
            letter == written || ((is_vague || letter == STROKE) && outline_of(written) == outline_of(letter))
        });
        skip_stars((states << 1 & same) | (states & (stars | same & repeatable)))
    });
    states >> entry.len() & 1 == 1
}
