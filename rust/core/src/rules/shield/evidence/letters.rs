//! Text as a reader takes it in: its letters and digits, whatever their case, script, accents and spacing.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use unicode_security::skeleton;

/// Unicode's tables take some 100 ns for a character, and a text uses few different ones.
const CACHED: usize = 1024;

pub struct Letters {
    /// A character, and what it reads as.
    cache: Box<[(char, Option<char>); CACHED]>,
}

impl Default for Letters {
    fn default() -> Self {
        Self { cache: Box::new([('\0', None); CACHED]) }
    }
}

impl Letters {
    /// `None` for what is no letter or digit, or cannot be seen.
    pub fn read(&mut self, c: char) -> Option<char> {
        let entry = &mut self.cache[c as usize % CACHED];
        if entry.0 != c {
            *entry = (c, look_up(c));
        }
        entry.1
    }
}

fn look_up(c: char) -> Option<char> {
    const HANGUL_FILLERS: [char; 2] = ['\u{115F}', '\u{1160}'];
    let plain = c.nfkc().find(|&c| c.is_alphanumeric() && !is_combining_mark(c) && !HANGUL_FILLERS.contains(&c))?;
    let (upper, lower) = (plain.to_uppercase().next()?, plain.to_lowercase().next()?);
    // Case and shape do not commute: Cyrillic Н looks like H, and its lower case like no Latin letter.
    let latin = [plain, upper, lower].into_iter().map(outline).find(char::is_ascii_alphanumeric);
    Some(match latin.map_or(lower, |latin| latin.to_ascii_lowercase()) {
        'i' | '1' => 'l',
        '0' => 'o',
        other => other,
    })
}

/// The letter that this one is confused with (UTS 39).
fn outline(c: char) -> char {
    if c.is_ascii() { c } else { skeleton(c.encode_utf8(&mut [0; 4])).next().unwrap_or(c) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> String {
        let mut letters = Letters::default();
        text.chars().filter_map(|c| letters.read(c)).collect()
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
}
