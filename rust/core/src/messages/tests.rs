use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use fluent_syntax::ast::Entry;
use fluent_syntax::{parser, serializer};

use super::*;

/// These IDs are looked up by the name of a hold's cause.
const FOUND_AT_RUN_TIME: &str = "held-by-";

fn word(text: &str) -> String {
    text.chars().take_while(|&c| c.is_ascii_lowercase() || c == '_').collect()
}

/// Each ID, with the arguments that its sentence uses.
fn catalogue() -> BTreeMap<String, BTreeSet<String>> {
    let resource = parser::parse_runtime(catalogue::ENGLISH).unwrap();
    let messages = resource.body.into_iter().map(|entry| {
        let Entry::Message(message) = &entry else { panic!("{entry:?} is no message") };
        let id = message.id.name.to_owned();
        let source = serializer::serialize(&fluent_syntax::ast::Resource { body: vec![entry] });
        (id, source.split('$').skip(1).map(word).collect())
    });
    messages.collect()
}

/// Each `msg!` below a folder, with the arguments that it gives.
fn uses(path: &Path) -> Vec<(String, BTreeSet<String>)> {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().flat_map(|entry| uses(&entry.unwrap().path())).collect();
    }
    let source = fs::read_to_string(path).unwrap();
    let code: String = source.lines().map(str::trim).filter(|line| !line.starts_with("//")).collect();
    let calls = code.match_indices(concat!("msg", "!(\"")).map(|(at, opening)| {
        let (id, rest) = code[at + opening.len()..].split_once('"').unwrap();
        let mut depth = 0;
        let top_level = rest.char_indices().map_while(|(at, c)| {
            depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
            (depth >= 0).then(|| (depth == 0 && c == ',').then(|| word(rest[at + 1..].trim_start())))
        });
        (id.to_owned(), top_level.flatten().filter(|name| !name.is_empty()).collect())
    });
    calls.collect()
}

#[test]
fn the_code_and_the_catalogue_have_the_same_ids_and_arguments() {
    let (catalogue, uses) = (catalogue(), uses(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")));
    for (id, arguments) in &uses {
        assert_eq!(catalogue.get(id), Some(arguments), "{id}");
    }
    let is_part = |id: &String| include_str!("en.ftl").contains(&format!("{{ {id} }}"));
    let is_used =
        |id: &String| id.starts_with(FOUND_AT_RUN_TIME) || is_part(id) || uses.iter().any(|(used, _)| used == id);
    assert_eq!(catalogue.keys().filter(|id| !is_used(id)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_duration_has_its_two_largest_units() {
    let words = [0, 59, 600, 5400, 3601, 90_061].map(|seconds| in_words(Duration::from_secs(seconds)));
    assert_eq!(words, ["0 s", "59 s", "10 min", "1 h 30 min", "1 h", "1 d 1 h"]);
}

#[test]
fn every_line_of_a_quote_is_marked_and_a_blank_one_is_left_out() {
    let text = Text::verbatim("Ours").and([Text::quote("one\u{2028}two\r\n\n"), Text::quote(" ")]);
    assert_eq!(text.render(), "Ours\n> one\n> two");
}
