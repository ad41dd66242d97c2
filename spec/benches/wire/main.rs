//! `make bench`: what the whole Prosody process spends, with and without muc-guard.
//!
//! Arguments pick cases by name. docs/performance.md describes the method.

mod accepted;
mod chart;
mod contenders;
mod fairness;
mod floods;
mod memory;
mod meter;
mod pump;
mod queue;
mod race;
mod versioning;

use muc_guard_spec::{Prosody, Version};

type Case = fn(&Prosody);

const CASES: [(&str, Case); 7] = [
    ("floods", floods::run),
    ("accepted", accepted::time),
    ("instructions", accepted::count_instructions),
    ("versioning", versioning::run),
    ("queue", queue::run),
    ("memory", memory::run),
    ("fairness", fairness::run),
];

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let versions = [Version::V0_12, Version::V13];
    let (version_names, case_names) = (versions.map(Version::name), CASES.map(|(name, _)| name));
    for word in words.iter().map(String::as_str) {
        assert!(
            version_names.contains(&word) || case_names.contains(&word),
            "choose among {version_names:?} and {case_names:?}"
        );
    }
    let is_picked = |name: &str, all: &[&str]| {
        words.iter().any(|word| word == name) || !words.iter().any(|word| all.contains(&word.as_str()))
    };
    for version in versions.into_iter().filter(|version| is_picked(version.name(), &version_names)) {
        println!("\n# Prosody {}", version.name());
        for (_, run) in CASES.iter().filter(|(name, _)| is_picked(name, &case_names)) {
            run(&Prosody::new(version));
        }
    }
}
