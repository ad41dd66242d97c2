//! The charts in docs/developers/performance.md.

use std::fs;

use muc_guard_spec::project_path;

const LABEL_WIDTH: f64 = 250.0;
const BAR_WIDTH: f64 = 310.0;
const ROW_HEIGHT: usize = 30;

pub struct Panel<'a> {
    pub title: String,
    pub unit: &'a str,
    pub bars: Vec<(&'a str, f64)>,
}

/// Writes `target/bench/NAME.svg`.
pub fn save(name: &str, panels: &[Panel]) {
    let (mut rows, mut top) = (String::new(), 12);
    for Panel { title, unit, bars } in panels {
        rows += &format!("<text x='16' y='{}' font-weight='bold'>{title}</text>\n", top + 16);
        let longest = bars.iter().map(|&(_, cost)| cost).fold(0.0, f64::max);
        for &(name, cost) in bars {
            top += ROW_HEIGHT;
            let (width, decimals) = (cost / longest * BAR_WIDTH, usize::from(cost < 10.0));
            let (baseline, end) = (top + 16, LABEL_WIDTH + width + 8.0);
            let colour = if name.contains("muc-guard") { "#c2570c" } else { "#8b949e" };
            rows += &format!(
                "<text x='16' y='{baseline}'>{name}</text>\
                <rect x='{LABEL_WIDTH}' y='{top}' width='{width:.0}' height='22' fill='{colour}'/>\
                <text x='{end:.0}' y='{baseline}'>{cost:.decimals$} {unit}</text>\n"
            );
        }
        top += ROW_HEIGHT + 12;
    }
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='640' height='{top}' font-family='sans-serif' font-size='14'>\n\
        <rect width='100%' height='100%' fill='white'/>\n{rows}</svg>\n"
    );
    let folder = project_path("target/bench");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(format!("{name}.svg")), svg).unwrap();
}
