//! Crowds against a real Prosody 13: a chat log (`make bench-replay`), and a room at its ceiling (`make bench-ceiling`).

mod ceiling;
mod chat_log;
mod connection;
mod replay;
mod shield;
mod spam;

use std::env;
use std::str::FromStr;

use muc_guard_spec::{Prosody, Version};

fn main() {
    if env::args().any(|argument| argument == "ceiling") {
        return ceiling::run();
    }
    let Some(path) = variable::<String>("LOG") else {
        return println!("Set LOG to a chat log: seconds, speaker and text on each line, with tabs between them.");
    };
    let is = |name| env::args().any(|argument| argument == name);
    let (from, span) = (variable("FROM").unwrap_or(0.0), variable("SPAN"));
    let read = |from, default_span| chat_log::read(&path, from, span.unwrap_or(default_span));
    let result = match () {
        () if is("spam") => read(0.0, f64::INFINITY).and_then(|log| spam::run(&log, from, &options())),
        () if is("shield") => read(from, f64::INFINITY).map(|log| shield::run(&log)),
        () => read(from, 180.0).map(|log| replay::run(&log, variable("ONLY"))),
    };
    if let Err(problem) = result {
        eprintln!("{path}: {problem}");
        std::process::exit(1);
    }
}

/// Lines of Prosody's configuration.
fn options() -> String {
    variable("OPTIONS").unwrap_or_default()
}

/// With the lines in `OPTIONS` under its component.
fn prosody() -> Prosody {
    Prosody::new(Version::V13).append(&options())
}

fn variable<T: FromStr>(name: &str) -> Option<T> {
    let value = env::var(name).ok().filter(|value| !value.is_empty())?;
    Some(value.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}
