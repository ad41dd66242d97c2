//! How much two texts have in common, whatever surrounds it.
//!
//! A text is cut into *grams*: every run of five letters. Padding adds grams, and takes none away. A Chinese or Korean
//! letter says about as much as two Latin ones, so there the runs are shorter, and each counts twice.

use foldhash::{HashSet, HashSetExt};

use super::letters::{is_dense, is_ideograph};

/// A text with fewer different grams is a greeting or a cheer, which any crowd repeats.
pub const DISTINCTIVE: usize = 18;

/// Multiplying by it spreads a number's low bits over the high ones.
pub const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;

const LETTER_BITS: u32 = 12;
/// Past this, the rest of a text is not compared.
const MAX_GRAMS: usize = 8192;

/// The grams of one text, each once and in order.
#[derive(Clone, Debug, Default)]
pub struct Grams {
    pub hashes: Vec<u32>,
    pub set: GramSet,
}

#[derive(Clone, Debug, Default)]
pub struct GramSet {
    hashes: HashSet<u32>,
    /// Rules out most other grams in half the time. It must not decide alone, as its mistakes depend on the seed.
    bits: Box<[u64]>,
}

impl Grams {
    /// `most` is no less than the number of letters. `seed` keeps anyone from crafting a text with another's hashes.
    pub fn of(letters: impl Iterator<Item = char>, most: usize, seed: u64) -> Self {
        let most = most.clamp(64, MAX_GRAMS);
        let set = GramSet { hashes: HashSet::with_capacity(most), bits: vec![0; most.next_power_of_two() / 2].into() };
        let (mut grams, mut window) = (Self { hashes: Vec::with_capacity(most), set }, 0_u64);
        for (count, letter) in (1..).zip(letters) {
            let code = u64::from(letter) ^ (u64::from(letter) >> LETTER_BITS);
            window = window << LETTER_BITS | code & ((1 << LETTER_BITS) - 1);
            let (length, is_dense) = if is_ideograph(letter) {
                (2, true)
            } else if is_dense(letter) {
                (3, true)
            } else {
                (5, false)
            };
            if count >= length && grams.hashes.len() < MAX_GRAMS {
                let run = window & ((1 << (LETTER_BITS * length)) - 1);
                grams.add(run, seed);
                if is_dense {
                    grams.add(!run, seed);
                }
            }
        }
        grams
    }

    pub fn is_distinctive(&self) -> bool {
        self.hashes.len() >= DISTINCTIVE
    }

    #[inline]
    fn add(&mut self, run: u64, seed: u64) {
        let mixed = (run ^ seed).wrapping_mul(MIXER);
        let hash = ((mixed ^ mixed >> 32).wrapping_mul(MIXER) >> 32) as u32;
        if self.set.hashes.insert(hash) {
            let (word, bit) = self.set.place(hash);
            self.set.bits[word] |= bit;
            self.hashes.push(hash);
        }
    }
}

impl GramSet {
    /// Whether a distinctive text is nearly the same as this one: a third of the longer is in both, or 32 letters in a row.
    pub fn resembles(&self, Grams { hashes, .. }: &Grams) -> bool {
        const PERCENT: usize = 35;
        const RUN: usize = 28;
        // Most texts have nothing in common, and a few of their grams show that.
        let stride = (hashes.len() / 12).clamp(1, RUN / 4);
        let (common, longest) = self.overlap(hashes.iter().step_by(stride));
        if longest < 3 && common < (hashes.len() / stride * PERCENT / 200).max(3) {
            return false;
        }
        let (common, longest) = self.overlap(hashes.iter());
        longest >= RUN || common >= DISTINCTIVE.max(hashes.len().max(self.hashes.len()) * PERCENT / 100)
    }

    /// How many of these it has, and the most in a row.
    fn overlap<'a>(&self, hashes: impl Iterator<Item = &'a u32>) -> (usize, usize) {
        let (mut common, mut run, mut longest) = (0, 0, 0);
        for is_common in hashes.map(|&hash| usize::from(self.has(hash))) {
            (common, run) = (common + is_common, (run + 1) * is_common);
            longest = longest.max(run);
        }
        (common, longest)
    }

    #[inline]
    fn has(&self, hash: u32) -> bool {
        let (word, bit) = self.place(hash);
        self.bits[word] & bit != 0 && self.hashes.contains(&hash)
    }

    #[inline]
    fn place(&self, hash: u32) -> (usize, u64) {
        ((hash as usize >> 6) & (self.bits.len() - 1), 1 << (hash % 64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each process has another seed, so a result that depends on it is wrong on some servers until they restart.
    fn for_each_seed(check: impl Fn(&dyn Fn(&str) -> Grams)) {
        for seed in (0..500_u64).map(|number| number.wrapping_mul(MIXER)) {
            check(&|text| Grams::of(text.chars(), text.len(), seed));
        }
    }

    #[test]
    fn the_shortest_distinctive_texts_are_so_with_any_seed() {
        for_each_seed(|grams| {
            for text in ["bestteapotsinourtownxy", "最好的茶壶就在壶店网", "최고의찻주전자를사세요"]
            {
                assert!(grams(text).is_distinctive() && grams(text).set.resembles(&grams(text)), "{text}");
                assert!(!grams(&String::from_iter(text.chars().skip(1))).is_distinctive(), "{text}");
            }
        });
    }

    #[test]
    fn thirty_two_letters_in_a_row_make_a_copy_with_any_seed_and_one_less_never_does() {
        const SHARED: &str = "bestteapotsintownathalfpricenowx";
        let padded = |letters: &str, first: char| String::from_iter((first..).take(100).chain(letters.chars()));
        for_each_seed(|grams| {
            let resembles = |letters| grams(&padded(letters, 'Ā')).set.resembles(&grams(&padded(letters, 'Ѐ')));
            assert!(resembles(SHARED));
            assert!(!resembles(&SHARED[1..]));
        });
    }
}
