//! Users' text, made fit to stand in ours.

const PREVIEW_CHARS: usize = 80;

/// Whether XML 1.0 can carry this character.
pub fn is_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

pub fn is_line_break(c: char) -> bool {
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

pub fn one_line(text: &str) -> String {
    lines(text).map(|line| line.trim().to_owned()).collect::<Vec<_>>().join(" ")
}

/// On one line of at most so many characters, or `None` if that is blank.
pub fn short_line(text: &str, most: usize) -> Option<String> {
    Some(one_line(text).chars().take(most).collect()).filter(|line: &String| !line.is_empty())
}

/// The first word, and the rest without the space around it.
pub fn split_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// With the lines that it only quotes last, so that a shortened text keeps its author's own words.
pub fn own_words_first(text: &str) -> String {
    let (quoted, own): (Vec<_>, Vec<_>) = text.trim().lines().partition(|line| line.starts_with('>'));
    [own, quoted].concat().join("\n")
}

/// The start and the end of `text`, in about so many characters.
pub fn excerpt(text: &str, most: usize) -> String {
    let offset = |at: Option<(usize, char)>| at.map(|(offset, _)| offset);
    match (offset(text.char_indices().nth(most * 2 / 3)), offset(text.char_indices().nth_back(most / 3))) {
        (Some(head_end), Some(tail_start)) if head_end < tail_start => {
            [&text[..head_end], &text[tail_start..]].join("…")
        }
        _ => text.to_owned(),
    }
}

/// The start of `text`, on one line.
pub fn preview(text: &str) -> String {
    let mut line = one_line(text);
    if let Some((end, _)) = line.char_indices().nth(PREVIEW_CHARS) {
        line.replace_range(end.., "…");
    }
    line
}
