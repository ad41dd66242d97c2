//! Text as a reader takes it in, whatever its case, script and spacing. What looks alike is from UTS 39.
//!
//! Case and shape do not commute: Greek Ν looks like N, but its lower case like v. So each case is tried in turn.

use std::cell::Cell;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{canonical_combining_class, is_combining_mark};
use unicode_security::skeleton;

/// The one letter or digit that a character reads as, without its accents. `None` for all else.
#[inline]
pub fn letter(c: char) -> Option<char> {
    thread_local!(static CACHE: Cache<Option<char>> = const { Cache::new() });
    if c.is_ascii() { ascii_letter(c) } else { CACHE.with(|cache| cache.get(c, look_up_letter)) }
}

/// Among [plain letters](plain_letter), one that reads as both i and l.
pub const STROKE: char = '|';

/// The same, for where one letter makes another word: i, l and the digits stay apart, and vowel signs are letters.
#[inline]
pub fn plain_letter(c: char) -> Option<char> {
    thread_local!(static CACHE: Cache<Option<char>> = const { Cache::new() });
    match c.is_ascii() {
        true => c.is_ascii_alphanumeric().then(|| c.to_ascii_lowercase()),
        false => CACHE.with(|cache| cache.get(c, look_up_plain_letter)),
    }
}

/// With plain letters, and without what is invisible.
pub fn plain_text(text: &str) -> String {
    let plain = |c: char| plain_letter(c).or((c.is_whitespace() || is_visible(c)).then_some(c));
    text.chars()
        .filter_map(|c| plain(c).map(|plain| if plain == STROKE && c != STROKE { 'i' } else { plain }))
        .collect()
}

/// Whether a letter is a whole syllable or more, as in Chinese and Korean.
pub fn is_dense(letter: char) -> bool {
    is_ideograph(letter) || matches!(letter, '\u{AC00}'..='\u{D7A3}')
}

pub fn is_ideograph(letter: char) -> bool {
    matches!(letter, '\u{3400}'..='\u{9FFF}' | '\u{20000}'..='\u{3FFFF}')
}

/// Whether a letter is of a script that puts no spaces between words: Chinese, Japanese, Thai, Lao, Burmese or Khmer.
pub fn is_unspaced(letter: char) -> bool {
    is_ideograph(letter)
        || matches!(letter, '\u{3040}'..='\u{30FF}' | '\u{E00}'..='\u{EFF}' | '\u{1000}'..='\u{109F}' | '\u{1780}'..='\u{17FF}')
}

/// Whether one name could pass for the other. Accents and punctuation tell names apart, and a blank one is like none.
pub fn resembles(a: &str, b: &str) -> bool {
    Appearance::of(a).resembles(&Appearance::of(b))
}

/// A name's letters and digits, and the symbols that pass for them.
///
/// Names that [resemble](resembles) each other have one key, unless a letter's two cases look like two different
/// letters, as Ν and ν do. Each case then counts as what it looks like, or else "Dan" would have the key of "Dav".
pub fn name_key(name: &str) -> String {
    thread_local!(static CACHE: Cache<Spelling> = const { Cache::new() });
    let mut key = String::with_capacity(name.len());
    let mut push = |letter| {
        let is_m = letter == 'n' && key.ends_with('r');
        if is_m {
            key.pop();
        }
        key.push(if is_m { 'm' } else { letter });
    };
    for c in name.chars() {
        if c.is_ascii() {
            ascii_spelling(c).into_iter().for_each(&mut push);
        } else {
            CACHE.with(|cache| cache.get(c, look_up_spelling)).into_iter().flatten().for_each(&mut push);
        }
    }
    key
}

/// Whether a character shows nothing, not even a space.
pub fn is_invisible(c: char) -> bool {
    const BRAILLE_BLANK: char = '\u{2800}';
    let is_default_ignorable = matches!(c,
        '\u{AD}' | '\u{34F}' | '\u{61C}' | '\u{115F}' | '\u{1160}' | '\u{17B4}' | '\u{17B5}' | '\u{180B}'..='\u{180F}'
        | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{3164}'
        | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' | '\u{FFA0}' | '\u{FFF0}'..='\u{FFF8}' | '\u{1BCA0}'..='\u{1BCA3}'
        | '\u{1D173}'..='\u{1D17A}' | '\u{E0000}'..='\u{E0FFF}'
    );
    is_default_ignorable || c == BRAILLE_BLANK || (c.is_control() && !c.is_whitespace())
}

/// Whether a character shows something by itself.
pub fn is_visible(c: char) -> bool {
    c.is_ascii_graphic() || !(c.is_whitespace() || is_invisible(c) || is_combining_mark(c))
}

/// What a name looks like, for one that is compared often.
#[derive(Clone, Debug, PartialEq)]
pub struct Appearance {
    case_first: String,
    shape_first: String,
}

impl Appearance {
    pub fn of(name: &str) -> Self {
        let name: String = name.nfkc().collect();
        Self { case_first: outline(&name.to_lowercase()), shape_first: outline(&outline(&name).to_lowercase()) }
    }

    pub fn is_blank(&self) -> bool {
        self.case_first.is_empty()
    }

    pub fn resembles(&self, other: &Self) -> bool {
        !self.is_blank() && (self.case_first == other.case_first || self.shape_first == other.shape_first)
    }
}

fn outline(text: &str) -> String {
    // An i may be written I, which looks like l.
    skeleton(text)
        .filter(|&c| !(c.is_whitespace() || is_invisible(c)))
        .map(|c| if c == 'i' { 'l' } else { c })
        .collect()
}

fn ascii_letter(c: char) -> Option<char> {
    static LETTERS: [Option<char>; 128] = {
        let (mut letters, mut byte) = ([None; 128], 0_u8);
        while byte.is_ascii() {
            letters[byte as usize] = match byte.to_ascii_lowercase() {
                b'i' | b'1' => Some('l'),
                b'0' => Some('o'),
                lower if lower.is_ascii_alphanumeric() => Some(lower as char),
                _ => None,
            };
            byte += 1;
        }
        letters
    };
    *LETTERS.get(c as usize)?
}

fn look_up_letter(c: char) -> Option<char> {
    let plain = c.nfkc().find(|&c| c.is_alphanumeric() && !is_combining_mark(c) && !is_invisible(c))?;
    let (upper, lower) = (plain.to_uppercase().next()?, plain.to_lowercase().next()?);
    [plain, upper, lower].into_iter().find_map(|c| ascii_letter(look_alike(c)?)).or(Some(lower))
}

/// `None` for one that looks like several letters. Ы is no b, and 요 no o.
fn look_alike(c: char) -> Option<char> {
    if c.is_ascii() {
        return Some(c);
    }
    let mut bytes = [0; 4];
    let mut shapes = skeleton(c.encode_utf8(&mut bytes));
    shapes.next().filter(|_| shapes.all(|rest| is_combining_mark(rest) || !rest.is_alphanumeric()))
}

fn look_up_plain_letter(c: char) -> Option<char> {
    if is_combining_mark(c) {
        // A tone mark makes another word in Thai.
        return (!is_accent(c) || matches!(c, '\u{E00}'..='\u{EFF}')).then_some(c);
    }
    // Decorative alphabets that Unicode does not take for Latin.
    let small_capital = "ᴀʙᴄᴅᴇꜰɢʜɪᴊᴋʟᴍɴᴏᴘꞯʀꜱᴛᴜᴠᴡxʏᴢ".chars().position(|capital| capital == c);
    let enclosed =
        ['🅐', '🅰', '🇦'].into_iter().find_map(|a| (c as usize).checked_sub(a as usize).filter(|&index| index < 26));
    if let Some(index) = small_capital.or(enclosed) {
        return ('a'..='z').nth(index);
    }
    let base = if is_unspaced(c) || is_dense(c) {
        c
    } else {
        c.nfkd().find(|c| c.is_alphanumeric()).filter(|_| !is_invisible(c))?
    };
    match letter(base)? {
        _ if base.is_ascii() => plain_letter(base),
        'l' => Some(STROKE),
        letter => Some(letter),
    }
}

/// The letters that one character stands for. A Korean syllable has up to 7, and only ligatures of whole words more.
type Spelling = [Option<char>; MOST_LETTERS];
const MOST_LETTERS: usize = 7;

fn ascii_spelling(c: char) -> Option<char> {
    match c {
        '|' => Some('l'),
        // Cyrillic Б looks like b, and its lower case like 6.
        '6' => Some('b'),
        _ => ascii_letter(c),
    }
}

fn look_up_spelling(c: char) -> Spelling {
    // Without accents first, as few accented letters have a look-alike of their own.
    let mut letters = c.nfkd().filter(|&c| !is_accent(c)).flat_map(spell);
    std::array::from_fn(|_| letters.next())
}

/// In Latin letters, if either case looks like some.
fn spell(c: char) -> Vec<char> {
    let upper = shape(&c.to_uppercase().to_string());
    let in_lower_case = shape(&upper.to_lowercase()).to_lowercase();
    let shapes = [shape(&c.to_string()), shape(&c.to_lowercase().to_string()), upper];
    let latin = shapes.into_iter().find(|shape| !shape.is_empty() && shape.is_ascii());
    latin.unwrap_or(in_lower_case).chars().map(|c| ascii_spelling(c).unwrap_or(c)).collect()
}

/// The letters of an [`outline`]. Where that has a letter for one case only, this has the other case's.
fn shape(text: &str) -> String {
    let join_cases = |c| match c {
        'ʙ' | 'ß' => 'b',
        'ꞓ' => 'e',
        'ɢ' => 'g',
        'ʜ' => 'h',
        'ĸ' => 'k',
        'ʍ' => 'm',
        'ς' | 'Ʃ' | 'ʃ' => 'o',
        'ᴛ' => 't',
        other => other,
    };
    outline(text).chars().filter(|&c| c.is_alphanumeric() && !is_accent(c)).map(join_cases).collect()
}

/// The vowel signs of Indic scripts are marks too, but spell a name as letters do.
fn is_accent(c: char) -> bool {
    is_combining_mark(c) && (canonical_combining_class(c) != 0 || !c.is_alphabetic())
}

/// Unicode's tables take some 100 ns for a character, and a text uses few different ones.
struct Cache<T>([Cell<Option<(char, T)>>; 1024]);

impl<T: Copy> Cache<T> {
    const fn new() -> Self {
        Self([const { Cell::new(None) }; 1024])
    }

    fn get(&self, c: char, look_up: fn(char) -> T) -> T {
        let entry = &self.0[c as usize % self.0.len()];
        if let Some((_, value)) = entry.get().filter(|&(key, _)| key == c) {
            return value;
        }
        let value = look_up(c);
        entry.set(Some((c, value)));
        value
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn read(text: &str) -> String {
        text.chars().filter_map(letter).collect()
    }

    #[test]
    fn disguises_read_as_the_plain_text() {
        for text in [
            "BEST COINS",
            "b e s t-c.o.i.n.s",
            "Веѕt с0іns",
            "be\u{200B}st\u{3164} co\u{AD}ins",
            "𝐛𝐞𝐬𝐭 ｃｏｉｎｓ",
            "bést c\u{35B}oins",
        ] {
            assert_eq!(read(text), read("best coins"), "{text}");
        }
        assert_eq!(read("ЛУЧШИЕ МОНЕТЫ ГОДА"), read("лучшие монеты года"));
    }

    #[test]
    fn other_scripts_keep_their_letters_apart() {
        assert_ne!(read("おはよう"), read("こんばん"));
        assert_eq!(read("안녕하세요").chars().count(), 5);
    }

    #[test]
    fn a_letter_that_looks_like_several_is_not_the_first_of_them() {
        for c in ('가'..='힣').chain("ыюæœ".chars()) {
            assert_eq!([letter(c), plain_letter(c)], [Some(c); 2]);
        }
        assert_eq!(read("ЫЮÆŒ"), "ыюæœ");
        assert_ne!(name_key("괙"), name_key("괜"));
    }

    #[test]
    fn a_key_has_only_letters_and_digits() {
        for name in ["ADMIN", "Ádmín", "[a.d-m_i n]", "Adrn|n", "Аdm1n 🛎❤️", "ad\u{200B}r\u{3164}nin%", "𝐀𝐝ｍⓘn"]
        {
            assert_eq!(name_key(name), name_key("admin"), "{name}");
        }
        for (a, b) in [("Dan", "Dav"), ("user2", "user3"), ("राम", "रम"), ("田中", "山田"), ("Иван", "Иля")]
        {
            assert_ne!(name_key(a), name_key(b));
        }
        assert_eq!(name_key("😀 ..."), "");
    }

    #[test]
    fn a_blank_name_resembles_none() {
        assert!(!resembles(" \u{2800}", ""));
    }

    #[test]
    fn white_space_is_not_invisible() {
        assert!("\0\u{7F}\u{AD}\u{200D}\u{202E}\u{2800}\u{115F}\u{3164}\u{FE0F}\u{E0041}".chars().all(is_invisible));
        assert!(!" \t\n\u{85}\u{A0}\u{2028}\u{3000}a\u{301}".chars().any(is_invisible));
    }

    /// Latin, Greek and Cyrillic, in groups that resemble one of them.
    fn lookalikes() -> Vec<Vec<char>> {
        // The lower case of each looks like another letter than it does. That of Г's shape, Γ, looks like y.
        const TWO_FACED: &str = "ΗΉΝΥΎΫГЃ";
        let alphabets = ('!'..='~').chain('À'..='ſ').chain('Ά'..='ώ').chain('Ѐ'..='џ');
        let all: Vec<_> =
            alphabets.filter(|&c| !TWO_FACED.contains(c)).map(|c| (c, Appearance::of(&c.to_string()))).collect();
        let like = |one: &Appearance| all.iter().filter(|(_, other)| one.resembles(other)).map(|&(c, _)| c).collect();
        all.iter().map(|(_, one)| like(one)).collect()
    }

    fn similar_names() -> impl Strategy<Value = (String, String)> {
        let pair = (prop::sample::select(lookalikes()), any::<[prop::sample::Index; 2]>())
            .prop_map(|(group, [a, b])| (*a.get(&group), *b.get(&group)));
        prop::collection::vec(pair, 1..8).prop_map(|pairs| pairs.into_iter().unzip())
    }

    #[test]
    fn characters_that_resemble_each_other_have_one_key() {
        for group in lookalikes() {
            let keys: Vec<_> = group.iter().map(|c| name_key(&c.to_string())).collect();
            assert!(keys.iter().all(|key| *key == keys[0]), "{group:?}: {keys:?}");
        }
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn names_that_resemble_each_other_have_one_key((a, b) in similar_names()) {
            prop_assume!(resembles(&a, &b));
            prop_assert_eq!(name_key(&a), name_key(&b));
        }
    }
}
