//! Whether a message is nearly a removed text. It takes time in proportion to its length, however many those are.

use super::hashes::COUNT;
use super::sample::Sample;

/// A lesson with fewer runs is a greeting, which the next honest newcomer would use too.
pub const MIN_RUNS: usize = 14;
/// The fewer runs two texts have in common, the more of each those must be.
const PHRASE: usize = 22;
const SENTENCE: usize = 30;
const PARAGRAPH: usize = 38;

const HASHES_A_BUCKET: usize = 16;

#[derive(Default)]
pub struct Texts {
    /// Each run with the index of its text, by bucket.
    runs: Vec<(u16, u16)>,
    /// Where each bucket starts, and where the last ends.
    starts: Vec<u32>,
    lengths: Vec<usize>,
}

impl Texts {
    pub fn of<'a>(samples: impl Iterator<Item = &'a Sample>) -> Self {
        let (samples, mut starts) = (Vec::from_iter(samples), vec![0; COUNT / HASHES_A_BUCKET + 1]);
        samples.iter().flat_map(|sample| sample.runs.iter()).for_each(|&run| starts[bucket(run)] += 1);
        (1..starts.len()).for_each(|index| starts[index] += starts[index - 1]);
        let mut runs = vec![(0, 0); starts[starts.len() - 1] as usize];
        for (index, sample) in (0..).zip(&samples) {
            for &run in sample.runs.iter() {
                starts[bucket(run)] -= 1;
                runs[starts[bucket(run)] as usize] = (run, index);
            }
        }
        Self { runs, starts, lengths: samples.iter().map(|sample| sample.runs.len()).collect() }
    }

    pub fn has(&self, sample: &Sample) -> bool {
        if self.runs.is_empty() {
            return false;
        }
        let mut common = vec![0; self.lengths.len()];
        for &run in sample.runs.iter() {
            for &(other, index) in &self.runs[self.starts[bucket(run)] as usize..self.starts[bucket(run) + 1] as usize]
            {
                common[usize::from(index)] += u16::from(other == run);
            }
        }
        common
            .into_iter()
            .zip(&self.lengths)
            .any(|(common, &length)| is_match(common.into(), sample.runs.len(), length))
    }
}

/// Of the runs that both have, those of the message, and those of the lesson.
pub fn is_match(common: usize, message: usize, lesson: usize) -> bool {
    let (is_most_of_message, is_most_of_lesson) = (common * 2 >= message, common * 10 >= lesson * 7);
    match common {
        // Both may be padded.
        PARAGRAPH.. if common * 4 >= message.min(lesson) && message.min(lesson) <= PARAGRAPH * 5 => true,
        SENTENCE.. => is_most_of_message || is_most_of_lesson,
        PHRASE.. => is_most_of_message,
        MIN_RUNS.. => is_most_of_message && is_most_of_lesson,
        _ => false,
    }
}

fn bucket(run: u16) -> usize {
    usize::from(run) / HASHES_A_BUCKET
}
