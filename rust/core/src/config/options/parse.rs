//! Parsers for [`Reader::read`](super::Reader::read).
//!
//! Each takes a value in quotes as it takes one without, and ignores space around it.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::Value;
use crate::messages::Text;
use crate::msg;

/// What a value should have been.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {}", .0.english())]
pub struct Expected(pub Text);

impl Expected {
    /// Tells someone why their value will not do.
    pub fn sentence(self) -> Text {
        msg!("value-refused", expected = self.0)
    }

    pub fn in_lower_case(self) -> Text {
        msg!("value-refused-in-lower-case", expected = self.0)
    }
}

/// For what only an operator reads, in the log.
impl From<&str> for Expected {
    fn from(description: &str) -> Self {
        Self(Text::verbatim(description))
    }
}

pub fn flag(value: &Value) -> Result<bool, Expected> {
    let word = match value {
        Value::Text(text) => text.trim().to_ascii_lowercase(),
        other => other.to_string(),
    };
    match word.as_str() {
        "true" | "yes" | "on" | "1" => Ok(true),
        "false" | "no" | "off" | "0" => Ok(false),
        _ => Err("true or false".into()),
    }
}

pub fn number(range: RangeInclusive<f64>) -> impl Fn(&Value) -> Result<f64, Expected> {
    move |value| {
        as_number(value).filter(|number| range.contains(number)).ok_or_else(|| {
            let [min, max] = [range.start(), range.end()].map(Text::verbatim);
            Expected(match value {
                Value::Text(text) if text.contains(',') => msg!("expected-number-without-comma", min = min, max = max),
                _ => msg!("expected-number", min = min, max = max),
            })
        })
    }
}

/// A whole number. `math.huge` is the top of the range.
pub fn count(range: RangeInclusive<usize>) -> impl Fn(&Value) -> Result<usize, Expected> {
    move |value| {
        let (min, max) = (*range.start(), *range.end());
        let count = match as_number(value) {
            Some(f64::INFINITY) => Some(max),
            Some(number) if number >= 0.0 && number.fract() == 0.0 => Some(number as usize),
            _ => None,
        };
        count.filter(|count| range.contains(count)).ok_or_else(|| {
            Expected(match max {
                usize::MAX => msg!("expected-count-from", min = min),
                _ => msg!("expected-count", min = min, max = max),
            })
        })
    }
}

/// Seconds, or a number and a unit such as `"2 minutes"`.
pub fn period(range: RangeInclusive<Duration>) -> impl Fn(&Value) -> Result<Duration, Expected> {
    move |value| {
        Duration::try_from_secs_f64(seconds(value)?).ok().filter(|period| range.contains(period)).ok_or_else(|| {
            let [min, max] = [range.start(), range.end()].map(|bound| Text::verbatim(bound.as_secs_f64()));
            Expected(msg!("expected-period-within", min = min, max = max))
        })
    }
}

/// The length of a period, unchecked: it may be negative, infinite or NaN.
pub fn seconds(value: &Value) -> Result<f64, Expected> {
    if let Some(seconds) = as_number(value) {
        return Ok(seconds);
    }
    let Value::Text(text) = value else {
        return Err(a_period());
    };
    let (amount, unit) = text.split_at(text.find(char::is_alphabetic).ok_or_else(a_period)?);
    let unit = match unit.trim().to_ascii_lowercase().as_str() {
        "s" | "sec" | "secs" | "second" | "seconds" => 1,
        "min" | "mins" | "minute" | "minutes" => 60,
        "h" | "hr" | "hrs" | "hour" | "hours" => 60 * 60,
        "d" | "day" | "days" => 24 * 60 * 60,
        "w" | "wk" | "wks" | "week" | "weeks" => 7 * 24 * 60 * 60,
        "m" => return Err(Expected(msg!("expected-min-for-minutes"))),
        _ => return Err(a_period()),
    };
    let amount: f64 = amount.trim().parse().map_err(|_| a_period())?;
    Ok(amount * f64::from(unit))
}

/// The same, where nobody could mean months: "m" is minutes, and parts add up, as in "1h 30m".
pub fn short_seconds(value: &Value) -> Result<f64, Expected> {
    let Some(text) = value.as_text().filter(|_| as_number(value).is_none()) else { return seconds(value) };
    let mut rest = text.trim();
    let mut total = None;
    while let Some(unit_start) = rest.find(char::is_alphabetic) {
        let end =
            rest[unit_start..].find(|c: char| !c.is_alphabetic()).map_or(rest.len(), |length| unit_start + length);
        let in_full = if rest[unit_start..end].eq_ignore_ascii_case("m") { "in" } else { "" };
        let part = seconds(&Value::Text(format!("{}{in_full}", &rest[..end])))?;
        total = Some(total.unwrap_or(0.0) + part);
        rest = rest[end..].trim_start();
        if part < 0.0 {
            return Ok(part);
        }
    }
    total.filter(|_| rest.is_empty()).ok_or_else(a_period)
}

fn a_period() -> Expected {
    Expected(msg!("expected-period"))
}

pub fn text(value: &Value) -> Result<String, Expected> {
    match value {
        Value::Text(text) => Ok(text.trim().to_owned()),
        _ => Err("text in quotes".into()),
    }
}

/// A list of texts. One text alone is a list of one.
pub fn texts(value: &Value) -> Result<Vec<String>, Expected> {
    match value {
        Value::Table(entries) => entries.iter().map(|(_, item)| text(item)).collect(),
        single => text(single).map(|text| vec![text]),
    }
    .map_err(|_| "a list of texts in quotes".into())
}

fn as_number(value: &Value) -> Option<f64> {
    match value {
        Value::Number(number) => Some(*number),
        // Without the digit, "inf" and "nan" would be numbers.
        Value::Text(text) if text.contains(|c: char| c.is_ascii_digit()) => text.trim().parse().ok(),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_may_be_quoted_and_padded() {
        for value in [5.into(), "5".into(), " 5\r\n".into(), "5.0".into()] {
            assert_eq!(count(0..=9)(&value), Ok(5));
            assert_eq!(number(0.0..=9.0)(&value), Ok(5.0));
        }
    }

    #[test]
    fn what_is_no_number_in_range_is_refused() {
        let values: [Value; 7] =
            [(-1).into(), 10.into(), f64::NAN.into(), "inf".into(), "".into(), true.into(), Value::list([5])];
        for value in values {
            assert!(count(0..=9)(&value).is_err(), "{value}");
            assert!(number(0.0..=9.0)(&value).is_err(), "{value}");
        }
        assert!(count(0..=9)(&2.5.into()).is_err());
    }

    #[test]
    fn an_infinite_count_is_the_largest_allowed() {
        assert_eq!(count(0..=9)(&f64::INFINITY.into()), Ok(9));
    }

    #[test]
    fn periods_take_units() {
        let period = period(Duration::ZERO..=Duration::from_secs(86_400));
        for text in ["120", "120s", "2 minutes", " 2 Min ", "2min"] {
            assert_eq!(period(&text.into()), Ok(Duration::from_secs(120)), "{text}");
        }
        for text in ["-2 min", "2 days", "minutes", "2 moons", "1h 30min"] {
            assert!(period(&text.into()).is_err(), "{text}");
        }
    }

    #[test]
    fn hours_and_weeks_may_be_abbreviated() {
        let read = ["1hr", "2 hrs", "1 wk", "2WKS"].map(|text| seconds(&text.into()).unwrap());
        assert_eq!(read, [3600.0, 7200.0, 604_800.0, 1_209_600.0]);
    }

    #[test]
    fn a_short_period_takes_minutes_and_parts() {
        for (text, expected) in [("90", 90.0), ("2m", 120.0), (" 2 M ", 120.0), ("1h30m", 5400.0), ("1 min 5 s", 65.0)]
        {
            assert_eq!(short_seconds(&text.into()), Ok(expected), "{text}");
        }
        for text in ["", "m", "2m 30", "2 months", "soon"] {
            assert!(short_seconds(&text.into()).is_err(), "{text}");
        }
    }

    #[test]
    fn an_ambiguous_value_is_refused_with_the_cause() {
        assert!(seconds(&"2m".into()).unwrap_err().to_string().contains("months"));
        assert!(number(0.0..=9.0)(&"0,5".into()).unwrap_err().to_string().contains("comma"));
    }

    #[test]
    fn flags_take_the_words_that_prosody_takes() {
        for value in [true.into(), 1.into(), "Yes".into(), " on ".into()] {
            assert_eq!(flag(&value), Ok(true));
        }
        for value in [false.into(), 0.into(), "no".into(), "false".into()] {
            assert_eq!(flag(&value), Ok(false));
        }
        assert!(flag(&"perhaps".into()).is_err());
    }

    #[test]
    fn one_text_is_a_list_of_one() {
        assert_eq!(texts(&"a".into()), texts(&Value::list(["a"])));
        assert!(texts(&Value::list([1])).is_err());
    }
}
