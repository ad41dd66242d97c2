//! Whether one text is a copy of another, so that a moderator who has read the one need not read the other.

use super::grams::DISTINCTIVE;
use super::key::IdKey;
use super::letters::{is_dense, is_unspaced, is_visible, letter};
use super::links::{self, Link};

/// Comparing is quadratic at worst, so a longer text should be [cut](super::text::excerpt) first.
pub const MAX_CHARS: usize = 1000;

const MAX_ADDED_BYTES: usize = 80;
/// A shorter word is only taken for part of the original together with a neighbour.
const LONG_WORD_BYTES: usize = 5;
/// What sentences have anyway. Any other symbol, such as an emoji, says something.
const PUNCTUATION: &str = ".,:;!?'\"’-…，。！？、";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Wording {
    pub text: String,
    letters: String,
    symbols: String,
    links: Vec<Link>,
}

impl Wording {
    pub fn of(text: String) -> Self {
        let links = links::find(&text).into_iter().map(|(_, link)| link).collect();
        let is_symbol = |&c: &char| letter(c).is_none() && is_visible(c) && !PUNCTUATION.contains(c);
        Self {
            letters: text.chars().filter_map(letter).collect(),
            symbols: text.chars().filter(is_symbol).collect(),
            links,
            text,
        }
    }

    /// Texts that differ only in case, spacing and punctuation have one key.
    pub fn key(&self) -> IdKey {
        IdKey::of(&format!("{} {}", self.letters, self.symbols))
    }

    pub fn has_letters_of(&self, other: &Self) -> bool {
        self.letters == other.letters
    }

    /// Whether they differ in no more than case, spacing, punctuation, and a slip of the finger in one long word.
    pub fn is_same(&self, other: &Self) -> bool {
        let has_one_slip = || {
            let (own, others) = (self.spellings(), other.spellings());
            let differing = Vec::from_iter(own.iter().zip(&others).filter(|(a, b)| a.1 != b.1).take(2));
            let is_long_word = |(written, letters): &(&str, &str)| {
                (LONG_WORD_BYTES..=MAX_ADDED_BYTES).contains(&letters.len()) && !written.contains(char::is_numeric)
            };
            own.len() == others.len()
                && self.letters.len() >= DISTINCTIVE
                && matches!(differing[..], [(a, b)] if is_long_word(a) && is_long_word(b) && strsim::osa_distance(a.1, b.1) == 1)
        };
        self.text == other.text
            || (!self.letters.is_empty()
                && (&self.links, &self.symbols) == (&other.links, &other.symbols)
                && (self.letters == other.letters || has_one_slip()))
    }

    /// What a copy of this text adds to it: the padding by which a raid varies its advert. `None` if the other is no
    /// copy. That is a reply, a text that links to another site, or one with two words of its own in a row.
    pub fn additions(&self, other: &Self) -> Option<Vec<String>> {
        let is_reply = |wording: &Self| wording.text.lines().any(|line| line.starts_with('>'));
        let words = match self.letters == other.letters {
            _ if self.text == other.text => Vec::new(),
            _ if is_reply(self) != is_reply(other)
                || !self.links.iter().map(Link::site).eq(other.links.iter().map(Link::site)) =>
            {
                return None;
            }
            true if !self.letters.is_empty() => Vec::new(),
            _ => self.padding_of(other).filter(|_| other.padding_of(self).is_some())?,
        };
        let is_new = |&symbol: &char| !self.symbols.contains(symbol) && words.iter().all(|word| !word.contains(symbol));
        let symbols = Some(String::from_iter(other.symbols.chars().filter(is_new))).filter(|it| !it.is_empty());
        Some(words.iter().map(|&word| word.into()).chain(symbols).collect())
    }

    /// Each word as it is written, and its letters.
    fn spellings(&self) -> Vec<(&str, &str)> {
        self.words().into_iter().map(|(written, start, end)| (written, &self.letters[start..end])).collect()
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
        assert_eq!(additions(ADVERT, &format!("{ADVERT} 👎")).unwrap(), "👎");
        assert_eq!(additions("see the guide at docs.example/a", "see the guide at pots.example/a"), None);
        for other in [
            &format!("> {ADVERT}\n???"),
            &format!("do not click: {ADVERT}"),
            &format!("{ADVERT} is fake"),
            "half price today",
            "👏",
        ] {
            assert_eq!(additions(ADVERT, other), None, "{other}");
        }
        assert_eq!(additions("最好的茶壶今天半价出售", "别信：最好的茶壶今天半价出售"), None);
    }

    #[test]
    fn only_a_slip_of_the_finger_leaves_a_text_the_same() {
        let is_same = |a: &str, b: &str| Wording::of(a.into()).is_same(&Wording::of(b.into()));
        assert!(is_same(ADVERT, "best tepaots in town half price today.") && is_same("👏", "👏"));
        assert!(!is_same(ADVERT, &format!("{ADVERT} fool")) && !is_same("yes", "no") && !is_same("👏", "👎"));
        for other in [
            format!("{ADVERT} 💩"),
            format!("> {ADVERT}"),
            ADVERT.replace("half", "not half"),
            ADVERT.replace("half", "calf"),
        ] {
            assert!(!is_same(ADVERT, &other), "{other}");
        }
    }
}
