//! The chart in docs/performance.md.

use std::fs;

use muc_guard_spec::{Version, project_path};

const LABEL_WIDTH: f64 = 230.0;
const BAR_WIDTH: f64 = 340.0;
const ROW_HEIGHT: usize = 32;

/// Writes `target/bench/floods-VERSION.svg`.
pub fn save(version: Version, bars: &[(&str, f64)]) {
    let longest = bars.iter().map(|&(_, cost)| cost).fold(0.0, f64::max);
    let row = |(row, &(name, cost)): (usize, &(&str, f64))| {
        let (top, width) = (48 + row * ROW_HEIGHT, cost / longest * BAR_WIDTH);
        let (baseline, end) = (top + 16, LABEL_WIDTH + width + 8.0);
        let colour = if name.starts_with("muc-guard") { "#c2570c" } else { "#8b949e" };
        format!(
            "<text x='16' y='{baseline}'>{name}</text>\
            <rect x='{LABEL_WIDTH}' y='{top}' width='{width:.0}' height='22' fill='{colour}'/>\
            <text x='{end:.0}' y='{baseline}'>{cost:.0} µs</text>\n"
        )
    };
    let rows: String = bars.iter().enumerate().map(row).collect();
    let (height, version) = (56 + bars.len() * ROW_HEIGHT, version.name());
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='640' height='{height}' font-family='sans-serif' font-size='14'>\n\
        <rect width='100%' height='100%' fill='white'/>\n\
        <text x='16' y='28' font-weight='bold'>Server CPU for each refused message of a flood, Prosody {version}</text>\n\
        {rows}</svg>\n"
    );
    let folder = project_path("target/bench");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(format!("floods-{version}.svg")), svg).unwrap();
}
