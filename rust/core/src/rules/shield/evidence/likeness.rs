//! Which recent text a new one is nearly the same as.
//!
//! A text is cut into *grams*: every run of five letters. A table of fixed size says which text last had each gram.
//! So finding a likeness takes time in proportion to the new text's length, however many came before, and padding
//! adds grams without taking any away.

const GRAM_LETTERS: u32 = 5;

/// A text with fewer different grams is a greeting or a cheer, which any crowd repeats.
const MIN_GRAMS: usize = 18;
/// A likeness is that many grams in common, if they are this share of the new text,
const MIN_PERCENT: usize = 35;
/// or this many in a row, however much surrounds them.
const MIN_RUN: usize = 28;

/// Enough for the minute's texts of a large component, and small enough to stay in the processor's cache.
const TABLE_BITS: u32 = 16;
const SERIAL_BITS: u32 = 20;

/// How many texts are remembered.
pub const TEXTS: usize = 4096;

/// Names a text. Its place among the last [`TEXTS`] is [`slot`](Self::slot).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Serial(u32);

impl Serial {
    pub fn next(self) -> Self {
        Self((self.0 + 1) % (1 << SERIAL_BITS))
    }

    pub fn slot(self) -> usize {
        self.0 as usize % TEXTS
    }
}

/// The grams of one text, each once.
#[derive(Default)]
pub struct Grams {
    hashes: Vec<u32>,
    seen: Vec<u64>,
    window: u64,
    letters: u32,
}

impl Grams {
    pub fn start(&mut self, most_letters: usize) {
        self.hashes.clear();
        self.seen.clear();
        self.seen.resize(most_letters.next_power_of_two().max(64) / 2, 0);
        (self.window, self.letters) = (0, 0);
    }

    pub fn extend(&mut self, letters: impl Iterator<Item = char>, secret: u64) {
        const LETTER_BITS: u32 = 12;
        let (seen, mut window, mut count) = (&mut self.seen[..], self.window, self.letters);
        for letter in letters {
            let letter = u64::from(letter) ^ (u64::from(letter) >> LETTER_BITS);
            window = (window << LETTER_BITS | letter & 0xFFF) & ((1 << (LETTER_BITS * GRAM_LETTERS)) - 1);
            count += 1;
            if count >= GRAM_LETTERS {
                let hash = (window.wrapping_mul(secret | 1) >> 32) as u32;
                let bit = (hash >> 12) as usize & (seen.len() * 64 - 1);
                if seen[bit / 64] & (1 << (bit % 64)) == 0 {
                    seen[bit / 64] |= 1 << (bit % 64);
                    self.hashes.push(hash);
                }
            }
        }
        (self.window, self.letters) = (window, count);
    }

    pub fn is_distinctive(&self) -> bool {
        self.hashes.len() >= MIN_GRAMS
    }
}

pub struct Index {
    /// The low bits of a gram's hash, above the serial of its text.
    table: Box<[u32]>,
    votes: Box<[u16]>,
    candidates: Vec<Serial>,
}

impl Default for Index {
    fn default() -> Self {
        Self { table: vec![0; 1 << TABLE_BITS].into(), votes: vec![0; TEXTS].into(), candidates: Vec::new() }
    }
}

impl Index {
    /// The text that has most in common with these grams, if that is enough. `is_recent` says which still count.
    pub fn find(&mut self, grams: &Grams, is_recent: impl Fn(Serial) -> bool) -> Option<Serial> {
        let (mut run, mut run_of, mut verbatim) = (0, None, None);
        for &hash in &grams.hashes {
            let serial = self.text_with(hash).filter(|&serial| Some(serial) == run_of || is_recent(serial));
            (run, run_of) = (if serial == run_of { run + 1 } else { 1 }, serial);
            let Some(serial) = serial else { continue };
            let votes = &mut self.votes[serial.slot()];
            if *votes == 0 {
                self.candidates.push(serial);
            }
            *votes = votes.saturating_add(1);
            if run >= MIN_RUN {
                verbatim = Some(serial);
            }
        }
        let counted = self.candidates.drain(..).map(|serial| (std::mem::take(&mut self.votes[serial.slot()]), serial));
        let needed = MIN_GRAMS.max(grams.hashes.len() * MIN_PERCENT / 100);
        counted.max().filter(|&(votes, _)| usize::from(votes) >= needed).map(|(_, serial)| serial).or(verbatim)
    }

    pub fn add(&mut self, grams: &Grams, serial: Serial) {
        for &hash in &grams.hashes {
            self.table[place(hash)] = hash << SERIAL_BITS | serial.0;
        }
    }

    fn text_with(&self, hash: u32) -> Option<Serial> {
        let entry = self.table[place(hash)];
        (entry >> SERIAL_BITS == hash << SERIAL_BITS >> SERIAL_BITS).then_some(Serial(entry % (1 << SERIAL_BITS)))
    }
}

fn place(hash: u32) -> usize {
    (hash >> (32 - TABLE_BITS)) as usize
}
