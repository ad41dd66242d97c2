//! `options::parse`, `Seconds`, and every feature's options.

#![no_main]

use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use muc_guard_core::config::options::{Reader, Value, parse};
use muc_guard_core::rules::slow_mode::Seconds;
use muc_guard_fuzz::is_one_line;

fuzz_target!(|input: (u8, f64, &str)| {
    let (choice, amount, written) = input;
    let (number, text) = (Value::Number(amount), Value::from(written));
    let table = Value::Table(vec![(number.clone(), text.clone())]);
    let value = [&number, &text, &table][usize::from(choice % 3)];
    check_ranges(value);
    check_as_option(choice / 3, value);

    assert_eq!(readings(&text), readings(&format!(" {}\r\n", written).as_str().into()), "space around it");
    if amount.is_finite() {
        assert_eq!(readings(&number), readings(&amount.to_string().as_str().into()), "quotes around it");
    }
});

type Readings = (Option<bool>, Option<f64>, Option<usize>, Option<Duration>, Option<Seconds>);

fn readings(value: &Value) -> Readings {
    (
        parse::flag(value).ok(),
        parse::number(0.5..=1e9)(value).ok(),
        parse::count(1..=1000)(value).ok(),
        parse::period(Duration::from_secs(1)..=Duration::from_secs(3600))(value).ok(),
        Seconds::parse(value).ok(),
    )
}

fn check_ranges(value: &Value) {
    let (_, number, count, period, seconds) = readings(value);
    assert!(number.is_none_or(|number| (0.5..=1e9).contains(&number)));
    assert!(count.is_none_or(|count| (1..=1000).contains(&count)));
    assert!(period.is_none_or(|period| (1.0..=3600.0).contains(&period.as_secs_f64())));
    assert!(seconds.is_none_or(|seconds| seconds <= Seconds::MAX));
    assert_eq!(Seconds::lenient(value), seconds.unwrap_or_default());
}

/// Gives the value to the option that is read at this position.
fn check_as_option(position: u8, value: &Value) {
    let mut positions = 0..;
    let mut reader = Reader::new(|_| (positions.next() == Some(position)).then(|| value.clone()));
    muc_guard_core::read_all_options(&mut reader);
    for complaint in reader.complaints() {
        assert!(is_one_line(complaint) && complaint.len() < 2000, "{complaint}");
    }
}
