//! Crowds against a real Prosody 13: a chat log (`make bench-replay`), and a room at its ceiling (`make bench-ceiling`).

mod ceiling;
mod chat_log;
mod connection;
mod replay;
mod shield;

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
    let is_simulated = env::args().any(|argument| argument == "shield");
    let span = variable("SPAN").unwrap_or(if is_simulated { f64::INFINITY } else { 180.0 });
    match chat_log::read(&path, variable("FROM").unwrap_or(0.0), span) {
        Ok(log) if is_simulated => shield::run(&log),
        Ok(log) => replay::run(&log, variable("ONLY")),
        Err(problem) => {
            eprintln!("{path}: {problem}");
            std::process::exit(1);
        }
    }
}

/// With the lines in `OPTIONS` under its component.
fn prosody() -> Prosody {
    Prosody::new(Version::V13).append(&variable::<String>("OPTIONS").unwrap_or_default())
}

fn variable<T: FromStr>(name: &str) -> Option<T> {
    let value = env::var(name).ok().filter(|value| !value.is_empty())?;
    Some(value.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}
