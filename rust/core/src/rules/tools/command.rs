//! Which messages are commands.

#[derive(Debug, PartialEq, Eq)]
pub struct Command<'a> {
    /// In lower case. It may be the name of no action.
    pub action: String,
    pub arguments: &'a str,
}

impl<'a> Command<'a> {
    /// Reads what follows `!mod`.
    pub fn of(line: &'a str) -> Self {
        let (action, arguments) = first_word(line);
        Self { action: if action.is_empty() { "help".into() } else { action.to_lowercase() }, arguments }
    }
}

/// Anything that starts with the word `!mod` is a command, so that a slip never reaches the room.
pub fn parse_command(body: &str) -> Option<Command<'_>> {
    // A command may be typed as a reply to the message that it is about.
    let typed = body.split_inclusive('\n').take_while(|line| line.trim_start().chars().next().is_none_or(|c| c == '>'));
    let typed = body[typed.map(str::len).sum()..].trim_start();
    // A phone may put a space after the mark, and a capital after that.
    let (word, line) = typed.strip_prefix(['!', '！'])?.trim_start().split_at_checked("mod".len())?;
    // `!mods` and `!modpack` belong to bots.
    let is_ours = word.eq_ignore_ascii_case("mod") && !line.starts_with(char::is_alphanumeric);
    is_ours.then(|| Command::of(line.trim_start_matches([':', ',', '.'])))
}

/// The first word, and the rest without the space around it.
pub(super) fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// Each way to cut `text` after one of its first few words, the longest first.
pub(super) fn cuts(text: &str, most_words: usize) -> Vec<(&str, &str)> {
    let text = text.trim();
    let (mut cuts, mut rest) = (Vec::new(), text);
    while !rest.is_empty() && cuts.len() < most_words {
        rest = first_word(rest).1;
        cuts.insert(0, (text[..text.len() - rest.len()].trim_end(), rest));
    }
    cuts
}
