//! Users' text inside ours. It only ever appears on lines that start with `>`,
//! so it cannot pass for the notice's own.

const PREVIEW_CHARS: usize = 80;

/// Whether XML 1.0 can carry this character.
pub fn is_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Leaves out what XML cannot carry, and the controls that reorder a line.
fn is_shown(c: char) -> bool {
    let reorders = matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    is_char(c) && !reorders && (c == '\t' || !c.is_control())
}

/// Whether a character belongs in a name or a line of text.
pub fn is_printable(c: char) -> bool {
    !(c.is_control() || matches!(c, '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}'))
}

/// The lines of `text` that are not blank.
pub fn lines(text: &str) -> impl Iterator<Item = String> {
    let shown = |line: &str| line.chars().filter(|&c| is_shown(c)).collect::<String>();
    text.split(is_line_break).map(shown).filter(|line| !line.trim().is_empty())
}

/// `text` as quoted lines, each with a line break before it.
pub fn quote(text: &str) -> String {
    lines(text).flat_map(|line| ["\n> ".to_owned(), line]).collect()
}

pub fn one_line(text: &str) -> String {
    lines(text).map(|line| line.trim().to_owned()).collect::<Vec<_>>().join(" ")
}

/// The start of `text`, on one line.
pub fn preview(text: &str) -> String {
    let mut line = one_line(text);
    if let Some((end, _)) = line.char_indices().nth(PREVIEW_CHARS) {
        line.replace_range(end.., "…");
    }
    line
}
