//! A duration or a count in a typed line, and whether what is left still has one.

use crate::base::text::split_word;
use crate::config::options::parse;

const MAX_WORDS: usize = 12;
/// What may stand before a duration, or between its parts.
const LEADING_WORDS: [&str; 3] = ["for", "the", "last"];
const COUNTED_WORDS: [&str; 4] = ["message", "messages", "msg", "msgs"];

const NUMBER_WORDS: &str = "a an one two three four five six seven eight nine ten twelve few couple several";
/// What asks for some of the latest messages.
const LATEST_WORDS: [&str; 6] = ["last", "latest", "this", "that", "only", "just"];

/// Units of time that people type, beyond those that are read. They are only recognised, to be asked about.
const UNITS: &str = "sec secs seconds min mins hr hrs hour hours day days week weeks wk wks month months mo year years \
    yr yrs today tomorrow tonight until till \
    std tag tage tagen jour jours mois an ans hora horas día días dia dias mes meses año años ora ore uur dag dagen";
const UNIT_STEMS: &str = "sekund segund seconde secondi minut stund woche monat jahr heure semain seman giorn godzin \
    сек мин час дн день сут недел месяц год 秒 分 小时 小時 時間 天 日 周 週 月 年";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Amount {
    Seconds(f64),
    /// Without a unit of time.
    Number(f64),
}

#[derive(Debug, PartialEq)]
pub struct Unreadable;

/// The amount that a text starts with, if it does, and the rest.
pub fn split(text: &str) -> Result<(Option<Amount>, &str), Unreadable> {
    let mut rest = text;
    while let (word, after) = split_word(rest)
        && LEADING_WORDS.contains(&&*clean(word))
    {
        rest = after;
    }
    if !is_number(split_word(rest).0) {
        return Ok((None, text));
    }
    let (mut period, mut longest) = (String::new(), None);
    for _ in 0..MAX_WORDS {
        let word;
        (word, rest) = split_word(rest);
        let word = clean(word);
        if word != "and" {
            period = format!("{period} {word}");
            longest = read(&period).map(|amount| (amount, rest)).or(longest);
        }
    }
    let (amount, rest) = longest.ok_or(Unreadable)?;
    let (next, after) = split_word(rest);
    match amount {
        Amount::Number(_) if COUNTED_WORDS.contains(&&*clean(next)) => Ok((Some(amount), after)),
        Amount::Number(_) if is_unit(next) || is_misspelt_unit(next) => Err(Unreadable),
        // As in "1 hour 30" and "1 hour and a half".
        _ if is_number(next) || (clean(next) == "and" && (is_number(after) || clean(after).starts_with("a half"))) => {
            Err(Unreadable)
        }
        _ => Ok((Some(amount), rest)),
    }
}

/// Whether a reason may have been meant to give a duration: "one hour", "für 2 Stunden", "spam 1d".
pub fn is_in(reason: &str) -> bool {
    let words: Vec<_> = reason.split_whitespace().collect();
    let is_period = |text: &str| matches!(read(&clean(text)), Some(Amount::Seconds(_)));
    let has_unit = |word: &str| is_period(word) || is_unit(word.trim_start_matches(char::is_numeric));
    words.iter().take(3).any(|word| is_unit(word) && clean(word) != "an")
        || words.iter().any(|word| is_number(word) && has_unit(word))
        || words.windows(2).any(|pair| {
            (is_number(pair[0]) || is_number_word(pair[0])) && (is_unit(pair[1]) || is_period(&pair.join(" ")))
        })
}

/// Whether a reason starts by asking for all time.
pub fn means_for_ever(reason: &str) -> bool {
    let start = clean(reason).replace("for ever", "forever");
    ["forever", "permanently", "permanent", "all", "everything"].contains(&&*clean(split_word(&start).0))
}

/// Whether a reason may have been meant to give a count: "two", "the last message".
pub fn is_count_in_words(reason: &str) -> bool {
    let words: Vec<_> = reason.split_whitespace().map(clean).skip_while(|word| word == "the").take(3).collect();
    words.first().is_some_and(|first| (first.len() > 2 && is_number_word(first)) || LATEST_WORDS.contains(&&**first))
        || words.iter().any(|word| COUNTED_WORDS.contains(&&**word))
}

fn is_number_word(word: &str) -> bool {
    NUMBER_WORDS.split(' ').any(|number| number == clean(word))
}

fn read(text: &str) -> Option<Amount> {
    let seconds = parse::short_seconds(&text.into()).ok()?;
    Some(if text.trim().parse::<f64>().is_ok() { Amount::Number(seconds) } else { Amount::Seconds(seconds) })
}

/// "2nd" is none.
fn is_number(word: &str) -> bool {
    let word = clean(word);
    let digits = word.trim_start_matches(['-', '+', '.']);
    digits.starts_with(char::is_numeric)
        && !["st", "nd", "rd", "th"].contains(&digits.trim_start_matches(char::is_numeric))
}

fn is_unit(word: &str) -> bool {
    let word = clean(word);
    UNITS.split_whitespace().any(|unit| unit == word)
        || UNIT_STEMS.split_whitespace().any(|stem| word.starts_with(stem))
}

fn is_misspelt_unit(word: &str) -> bool {
    let word = clean(word);
    word.len() < 10
        && ["minutes", "hour", "hours", "days", "weeks"].iter().any(|unit| strsim::osa_distance(unit, &word) <= 1)
}

fn clean(word: &str) -> String {
    word.trim_start_matches(['[', '(', '~', '"', '“'])
        .trim_end_matches([',', ':', ';', '.', '!', ']', ')', '"', '”'])
        .to_lowercase()
}
