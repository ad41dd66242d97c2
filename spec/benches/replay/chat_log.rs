//! A chat log: on each line the seconds, the speaker and the text, with tabs between them. A fourth column may say `spam`
//! or `honest`.

use std::collections::HashMap;
use std::fs;
use std::time::Duration;

use muc_guard_spec::project_path;

pub struct ChatLog {
    pub lines: Vec<Line>,
    pub speakers: usize,
    pub names: Vec<String>,
}

pub struct Line {
    pub time: Duration,
    /// Numbered from 0.
    pub speaker: usize,
    /// As XML.
    pub text: String,
    pub plain: String,
    pub is_spam: Option<bool>,
}

impl Line {
    pub fn account(&self) -> String {
        format!("speaker{}@example.com", self.speaker)
    }
}

/// The `span` seconds that begin `from` seconds after the first line.
pub fn read(path: &str, from: f64, span: f64) -> Result<ChatLog, String> {
    let file = fs::read_to_string(project_path(path)).map_err(|error| error.to_string())?;
    let rows = (1..).zip(file.lines()).filter(|(_, row)| !row.is_empty());
    let rows = rows.map(|(number, row)| split(row).ok_or(format!("line {number} is not seconds, speaker and text")));
    let mut rows = rows.collect::<Result<Vec<_>, _>>()?;
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    let start = rows.first().map_or(0.0, |row| row.0) + from;
    rows.retain(|row| (start..start + span).contains(&row.0));

    let (mut speakers, mut lines) = (HashMap::new(), Vec::new());
    for (seconds, name, text) in rows {
        let next = speakers.len();
        let label = text.rsplit_once('\t').filter(|(_, label)| ["spam", "honest"].contains(&label.trim()));
        let (text, is_spam) = label.map_or((text, None), |(text, label)| (text, Some(label.trim() == "spam")));
        let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}'), " ");
        lines.push(Line {
            time: Duration::from_secs_f64(seconds - start),
            speaker: *speakers.entry(name).or_insert(next),
            text: String::from_utf8_lossy(&minidom::element::escape(text.as_bytes())).into_owned(),
            plain: text,
            is_spam,
        });
    }
    if lines.is_empty() {
        Err("no line is in that span".into())
    } else {
        Ok(ChatLog { lines, speakers: speakers.len(), names: speakers.into_keys().map(str::to_owned).collect() })
    }
}

fn split(row: &str) -> Option<(f64, &str, &str)> {
    let (seconds, rest) = row.split_once('\t')?;
    let (speaker, text) = rest.split_once('\t')?;
    Some((seconds.trim().parse().ok().filter(|seconds: &f64| seconds.is_finite())?, speaker, text))
}
