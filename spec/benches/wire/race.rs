//! Runs contenders in turn, and prints how they compare.

/// Many short rounds, each compared within itself, cancel the drift in a shared machine's speed.
pub struct Race<'a> {
    title: String,
    entrants: Vec<(&'static str, Lap<'a>)>,
}

type Lap<'a> = Box<dyn FnMut() -> f64 + 'a>;

impl<'a> Race<'a> {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), entrants: Vec::new() }
    }

    /// The first to enter is the one that the others are divided by.
    pub fn enter(mut self, name: &'static str, lap: impl FnMut() -> f64 + 'a) -> Self {
        self.entrants.push((name, Box::new(lap)));
        self
    }

    /// Runs a round to warm up and then `rounds` more. Returns each entrant's median.
    pub fn run(mut self, rounds: usize) -> Vec<(&'static str, f64)> {
        let count = self.entrants.len();
        let mut laps = vec![Vec::new(); count];
        for round in 0..=rounds {
            // Each round starts with another entrant, so that none always follows the same one.
            for entrant in (0..count).map(|turn| (turn + round) % count) {
                let lap = self.entrants[entrant].1();
                if round > 0 {
                    laps[entrant].push(lap);
                }
            }
        }

        println!("\n{}\n  {:<34}{:>11}{:>24}{:>9}", self.title, "", "median", "quartiles", "ratio");
        let row = |((name, _), own): (&(&'static str, Lap), &Vec<f64>)| {
            let ratios: Vec<f64> = own.iter().zip(&laps[0]).map(|(own, first)| own / first).collect();
            let [low, median, high] = [0.25, 0.5, 0.75].map(|fraction| quantile(own, fraction));
            println!(
                "  {name:<34}{median:>11.1}{:>24}{:>9.4}",
                format!("{low:.1} - {high:.1}"),
                quantile(&ratios, 0.5)
            );
            (*name, median)
        };
        self.entrants.iter().zip(&laps).map(row).collect()
    }
}

pub fn quantile(samples: &[f64], fraction: f64) -> f64 {
    let mut sorted = samples.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[((sorted.len() - 1) as f64 * fraction).round() as usize]
}
