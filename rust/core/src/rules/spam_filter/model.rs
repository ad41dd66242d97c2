//! A linear model of what is spam in one room, and its training in short steps.
//!
//! It is a support vector machine with a squared loss, fitted by dual coordinate descent (Hsieh and others, 2008), which
//! needs no learning rate. Each fold is fitted without a quarter of the examples, and then scores those. So the
//! threshold is set by honest messages that the model has not seen. The model is the folds' mean.

use super::hashes::{COUNT, Hashes};
use super::sample::Sample;

/// With less, it has no evidence.
const MIN_LESSONS: usize = 10;
const MIN_HONEST: usize = 30;

const FOLDS: usize = 4;
const PASSES: usize = 5;
/// The threshold would have held one in so many honest messages,
const HONEST_FOR_A_HOLD: usize = 200;
/// and is at least the first of these, or the second once enough messages say where that is. Honest ones are fitted to
/// -1, and spam to 1.
const MIN_THRESHOLDS: [f32; 2] = [0.1, -0.15];
/// Newcomers write unlike regulars, so with so many of theirs only those set the threshold.
const ENOUGH_NEWCOMERS: usize = 50;

/// A text with fewer features is scaled as if it had these, so that one word cannot decide.
const MIN_FEATURES: usize = 100;
/// The value of the feature that every text has.
const BIAS: f32 = 0.3;
/// About a millisecond's work.
const FEATURES_A_STEP: usize = 400_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Label {
    /// With a weight from 1 down to 0, as it fades.
    Spam(f32),
    Newcomers,
    Regulars,
}

pub struct Model {
    weights: Weights,
    threshold: f32,
}

impl Model {
    pub fn is_spam(&self, sample: &Sample) -> bool {
        self.weights.score(&sample.features) > self.threshold
    }
}

struct Weights {
    of_features: Box<[f32; COUNT]>,
    of_bias: f32,
}

impl Default for Weights {
    fn default() -> Self {
        Self { of_features: vec![0.0; COUNT].try_into().expect("it has that length"), of_bias: 0.0 }
    }
}

impl Weights {
    fn score(&self, features: &[u16]) -> f32 {
        let sum: f32 = features.iter().map(|&feature| self.of_features[usize::from(feature)]).sum();
        sum * scale(features) + self.of_bias * BIAS
    }

    fn add(&mut self, features: &[u16], amount: f32) {
        let each = amount * scale(features);
        features.iter().for_each(|&feature| self.of_features[usize::from(feature)] += each);
        self.of_bias += amount * BIAS;
    }
}

fn scale(features: &[u16]) -> f32 {
    (features.len().max(MIN_FEATURES) as f32).sqrt().recip()
}

struct Example {
    features: Hashes,
    label: Label,
    /// How little it costs to get it wrong.
    slack: f32,
    /// Its share in the weights of the fold.
    alpha: f32,
}

pub struct Training {
    examples: Vec<Example>,
    /// How many examples have been visited, over all folds and passes.
    visits: usize,
    fold: Weights,
    mean: Weights,
    /// Of honest examples, from the fold that left each out.
    scores: Vec<(Label, f32)>,
}

impl Training {
    pub fn start(examples: Vec<(Hashes, Label)>) -> Option<Self> {
        let lessons = examples.iter().filter(|(_, label)| matches!(label, Label::Spam(_))).count();
        let honest = examples.len() - lessons;
        let example = |(features, label)| {
            // Both classes weigh the same.
            let cost = if let Label::Spam(weight) = label { weight * honest as f32 / lessons as f32 } else { 1.0 };
            Example { features, label, slack: 0.5 / cost.max(f32::EPSILON), alpha: 0.0 }
        };
        (lessons >= MIN_LESSONS && honest >= MIN_HONEST).then(|| {
            let (fold, mean, scores) = Default::default();
            Self { examples: examples.into_iter().map(example).collect(), visits: 0, fold, mean, scores }
        })
    }

    /// Returns the model after the last step.
    pub fn step(&mut self) -> Option<Model> {
        // A prime above any number of examples, so that each pass visits all of them, and mixes the classes.
        const STRIDE: usize = 7919;
        let (count, mut work) = (self.examples.len(), 0);
        while work < FEATURES_A_STEP {
            let (fold, pass) = (self.visits / count / PASSES, self.visits / count % PASSES);
            let index = (self.visits % count * STRIDE + pass * 31) % count;
            work += 1 + self.examples[index].features.len();
            if index % FOLDS != fold {
                self.fit(index);
            }
            self.visits += 1;
            if self.visits.is_multiple_of(count * PASSES) {
                self.end_fold(fold);
                if fold == FOLDS - 1 {
                    return Some(Model { threshold: self.threshold(), weights: std::mem::take(&mut self.mean) });
                }
            }
        }
        None
    }

    fn fit(&mut self, index: usize) {
        let Example { features, label, slack, alpha } = &mut self.examples[index];
        let sign = if matches!(label, Label::Spam(_)) { 1.0 } else { -1.0 };
        let gradient = sign * self.fold.score(features) - 1.0 + *slack * *alpha;
        let curvature = features.len() as f32 * scale(features).powi(2) + BIAS.powi(2) + *slack;
        let change = (-gradient / curvature).max(-*alpha);
        if change != 0.0 {
            *alpha += change;
            self.fold.add(features, sign * change);
        }
    }

    fn end_fold(&mut self, fold: usize) {
        let weights = std::mem::take(&mut self.fold);
        let left_out = self.examples.iter().skip(fold).step_by(FOLDS).filter(|it| !matches!(it.label, Label::Spam(_)));
        self.scores.extend(left_out.map(|example| (example.label, weights.score(&example.features))));
        self.mean
            .of_features
            .iter_mut()
            .zip(weights.of_features.iter())
            .for_each(|(mean, it)| *mean += it / FOLDS as f32);
        self.mean.of_bias += weights.of_bias / FOLDS as f32;
        self.examples.iter_mut().for_each(|example| example.alpha = 0.0);
    }

    fn threshold(&mut self) -> f32 {
        if self.scores.iter().filter(|(label, _)| *label == Label::Newcomers).count() >= ENOUGH_NEWCOMERS {
            self.scores.retain(|(label, _)| *label == Label::Newcomers);
        }
        self.scores.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        let rank = self.scores.len() / HONEST_FOR_A_HOLD;
        self.scores[rank].1.max(MIN_THRESHOLDS[usize::from(rank >= 2)])
    }
}
