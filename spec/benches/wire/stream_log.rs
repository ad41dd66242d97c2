//! A stream's busiest minute, and who has spoken before it.

use std::collections::BTreeSet;
use std::time::Duration;

use crate::chat_log::{self, Line};

const MINUTE: Duration = Duration::from_secs(60);

pub struct BusiestMinute {
    /// From the start of the minute.
    pub lines: Vec<Line>,
    /// In the order in which they last spoke.
    pub earlier_speakers: Vec<usize>,
}

impl BusiestMinute {
    /// Of the log at this path, or else of a synthetic one. `before` is how far back speakers count.
    pub fn of(path: Option<String>, before: Duration) -> Self {
        let mut lines = path.map_or_else(synthetic, |path| chat_log::read(&path, 0.0, f64::INFINITY).unwrap().lines);
        let end_of = |first: usize| lines.partition_point(|line| line.time < lines[first].time + MINUTE);
        let first = (0..lines.len()).max_by_key(|&first| end_of(first) - first).unwrap();
        let (start, end) = (lines[first].time, end_of(first));
        let mut seen = BTreeSet::new();
        let earlier = lines[..first].iter().rev().take_while(|line| line.time + before >= start);
        let mut earlier_speakers: Vec<_> = earlier.map(|line| line.speaker).filter(|&it| seen.insert(it)).collect();
        earlier_speakers.reverse();
        let lines = lines.drain(first..end).map(|line| Line { time: line.time - start, ..line }).collect();
        Self { lines, earlier_speakers }
    }
}

/// An hour at 2 messages a second, and then a minute with 530, of which 35 are in one second. About 500 people speak in
/// its last eleven minutes.
fn synthetic() -> Vec<Line> {
    const WORDS: [&str; 12] =
        ["nice", "one", "what", "was", "that", "teapot", "again", "hello", "from", "here", "well", "played"];
    let mut random = fastrand::Rng::with_seed(1);
    let spans = [(7200, 0.0, 3600.0), (500, 3600.0, 60.0), (30, 3630.0, 1.0)];
    let mut times: Vec<f64> = Vec::new();
    for (count, from, span) in spans {
        times.extend((0..count).map(|_| from + span * random.f64()));
    }
    times.sort_by(f64::total_cmp);
    let line = |time: f64| {
        // Those who talk change slowly, and some of them talk more.
        let speaker = (time / 5.0 + 450.0 * random.f64().powf(1.5)) as usize;
        let plain = Vec::from_iter((0..random.usize(2..14)).map(|_| WORDS[random.usize(..WORDS.len())])).join(" ");
        Line { time: Duration::from_secs_f64(time), speaker, text: plain.clone(), plain, is_spam: None }
    };
    times.into_iter().map(line).collect()
}
