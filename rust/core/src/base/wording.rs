//! Whether one text is a copy of another, so that a moderator who has read the one need not read the other.

use super::grams::DISTINCTIVE;
use super::letters::{is_dense, is_unspaced, letter};
use super::links::{self, Link};

/// Comparing is quadratic at worst, so a longer text should be [cut](super::text::excerpt) first.
pub const MAX_CHARS: usize = 1000;

const MAX_ADDED_BYTES: usize = 80;
/// A shorter word is only taken for part of the original together with a neighbour.
const LONG_WORD_BYTES: usize = 5;
const MAX_TYPO_LETTERS: usize = 3;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Wording {
    pub text: String,
    letters: String,
    links: Vec<Link>,
}

impl Wording {
    pub fn of(text: String) -> Self {
        let links = links::find(&text).into_iter().map(|(_, link)| link).collect();
        Self { letters: text.chars().filter_map(letter).collect(), links, text }
    }

    /// Whether they differ in no more than case, spacing, punctuation and a slip of the finger.
    pub fn is_same(&self, other: &Self) -> bool {
        let (a, b) = (&self.letters, &other.letters);
        let start = a.chars().zip(b.chars()).take_while(|(a, b)| a == b).count();
        let end = a.chars().rev().zip(b.chars().rev()).take_while(|(a, b)| a == b).count();
        let differing = a.chars().count().max(b.chars().count()).saturating_sub(start + end);
        let symbols = |text: &str| text.chars().filter(|&c| letter(c).is_none() && !c.is_whitespace()).count();
        self.text == other.text
            || (!a.is_empty()
                && self.links == other.links
                && differing <= if start + end >= DISTINCTIVE { MAX_TYPO_LETTERS } else { 0 }
                && symbols(&self.text).abs_diff(symbols(&other.text)) <= MAX_TYPO_LETTERS)
    }

    /// What a copy of this text adds to it: the padding by which a raid varies its advert. `None` if the other is no
    /// copy, which it is not once either has a link more, or two words of its own in a row.
    pub fn additions<'a>(&self, other: &'a Self) -> Option<Vec<&'a str>> {
        if self.text == other.text || (self.letters == other.letters && !self.letters.is_empty()) {
            return Some(Vec::new());
        }
        (self.links.len() == other.links.len())
            .then(|| self.padding_of(other).filter(|_| other.padding_of(self).is_some()))?
    }

    fn padding_of<'a>(&self, other: &'a Self) -> Option<Vec<&'a str>> {
        let words = other.words();
        let has = |first: usize, last: usize| self.letters.contains(&other.letters[words[first].1..words[last].2]);
        let (mut added, mut added_bytes, mut follows_own_word) = (Vec::new(), 0, false);
        for (index, &(written, start, end)) in words.iter().enumerate() {
            let is_copied = (end - start >= LONG_WORD_BYTES && has(index, index))
                || (index > 0 && has(index - 1, index))
                || (index + 1 < words.len() && has(index, index + 1));
            let is_own_word = !is_copied && !written.contains(char::is_numeric);
            if !is_copied {
                added.push(written);
                added_bytes += end - start;
            }
            if (is_own_word && follows_own_word) || added_bytes > MAX_ADDED_BYTES {
                return None;
            }
            follows_own_word = is_own_word;
        }
        let copied = other.letters.len() - added_bytes;
        (copied >= DISTINCTIVE.max(added_bytes)).then_some(added)
    }

    /// Those that have letters, each with where these start and end. Where a script has no spaces, each letter is one.
    fn words(&self) -> Vec<(&str, usize, usize)> {
        let stands_alone = |c| is_unspaced(c) || is_dense(c);
        let pieces = self.text.split_whitespace().flat_map(|word| word.split_inclusive(stands_alone));
        let split_last = |piece: &'_ str| {
            piece.len() - piece.chars().next_back().filter(|&c| stands_alone(c)).map_or(0, char::len_utf8)
        };
        let (mut words, mut start) = (Vec::new(), 0);
        for word in pieces.flat_map(|piece| <[_; 2]>::from(piece.split_at(split_last(piece)))) {
            let end = start + word.chars().filter_map(letter).map(char::len_utf8).sum::<usize>();
            words.extend((start < end).then_some((word, start, end)));
            start = end;
        }
        words
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ADVERT: &str = "Best teapots in town, half price today";

    fn additions(original: &str, other: &str) -> Option<String> {
        Wording::of(original.into()).additions(&Wording::of(other.into())).map(|words| words.join(" "))
    }

    #[test]
    fn padding_makes_a_copy_and_words_of_ones_own_do_not() {
        assert_eq!(additions(ADVERT, "b e s t TEAPOTS in tоwn half price today!").unwrap(), "");
        assert_eq!(additions(ADVERT, &format!("qzx {ADVERT} #12")).unwrap(), "qzx #12");
        assert_eq!(additions("最好的茶壶今天半价出售", "17最好的茶壶今天半价出售x9").unwrap(), "17 x9");
        for other in [&format!("do not click: {ADVERT}"), &format!("{ADVERT} is fake"), "half price today", "👏"] {
            assert_eq!(additions(ADVERT, other), None, "{other}");
        }
        assert_eq!(additions("最好的茶壶今天半价出售", "别信：最好的茶壶今天半价出售"), None);
    }

    #[test]
    fn only_a_slip_of_the_finger_leaves_a_text_the_same() {
        let is_same = |a: &str, b: &str| Wording::of(a.into()).is_same(&Wording::of(b.into()));
        assert!(is_same(ADVERT, "best tepaots in town half price today.") && is_same("👏", "👏"));
        assert!(!is_same(ADVERT, &format!("{ADVERT} fool")) && !is_same("yes", "no") && !is_same("👏", "👎"));
        assert!(!is_same(ADVERT, &format!("{ADVERT} 💩💩💩💩")));
    }
}
