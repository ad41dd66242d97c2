use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use super::catalogue::{ENGLISH, TRANSLATIONS};
use super::translation::{check, sentences};
use super::*;
use crate::msg;

/// These IDs are looked up by the name of a hold's cause.
const FOUND_AT_RUN_TIME: &str = "held-by-";

fn word(text: &str) -> String {
    text.chars().take_while(|&c| c.is_ascii_lowercase() || c == '_').collect()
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
    let (catalogue, uses) = (sentences(ENGLISH), uses(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")));
    for (id, arguments) in &uses {
        let own = catalogue[&**id].iter().filter_map(|it| it.strip_prefix('$').map(str::to_owned));
        assert_eq!(&BTreeSet::from_iter(own), arguments, "{id}");
    }
    let is_part = |id| catalogue.values().any(|placeables| placeables.contains(id));
    let is_used = |id: &str| id.starts_with(FOUND_AT_RUN_TIME) || uses.iter().any(|(used, _)| used == id);
    assert_eq!(Vec::from_iter(catalogue.keys().copied().filter(|id| !is_used(id) && !is_part(*id))), [""; 0]);
}

#[test]
fn each_language_has_the_ids_and_arguments_of_english() {
    let english = sentences(ENGLISH);
    for (tag, source) in TRANSLATIONS.into_iter().chain([("en", ENGLISH)]) {
        assert_eq!(check(source).1, [""; 0], "{tag}");
        let own = sentences(source);
        assert_eq!(Vec::from_iter(english.iter().filter(|(id, it)| own.get(*id) != Some(it))), [], "{tag}");
    }
}

/// The word after each `!mod`.
fn commands(source: &str) -> BTreeSet<String> {
    source.split("!mod ").skip(1).map(word).collect()
}

#[test]
fn commands_keep_their_names_in_each_language() {
    for (tag, source) in TRANSLATIONS {
        assert_eq!(Vec::from_iter(commands(ENGLISH).difference(&commands(source))), [""; 0], "{tag}");
    }
}

#[test]
fn a_tag_finds_its_language_or_the_nearest() {
    let catalogue = Catalogue::default();
    let tags = ["fr", "FR", "de-AT", "zh_Hant_TW", "en-GB", "it", "", "-", "french"];
    let found = tags.map(|tag| catalogue.find(tag).map(|language| language.tag().to_owned()).unwrap_or_default());
    assert_eq!(found, ["fr", "fr", "de", "zh", "en", "", "", "", ""]);
    assert_eq!(catalogue.choose(Some("it")).tag(), "en");
}

#[test]
fn a_count_takes_the_plural_form_of_its_language() {
    let russian = Catalogue::default().choose(Some("ru"));
    let nouns = [1u32, 2, 5, 21].map(|count| msg!("words-summary", count = count).render(&russian).into_owned());
    assert_eq!(nouns, ["1 запись", "2 записи", "5 записей", "21 запись"]);
}

#[test]
fn a_sentence_comes_from_the_nearest_file_that_has_it() {
    let mut catalogue = Catalogue::default();
    let files = [
        ("en", "choice-on = Yes\nqueue-how-to = Ask."),
        ("pt", "choice-off = Não"),
        ("pt-BR", "review-accept = Tá"),
        ("fr", "choice-on = Oui"),
    ];
    for (tag, source) in files {
        assert_eq!(catalogue.add(tag, source), Ok(Vec::new()));
    }
    let words = Text::lines([msg!("choice-on"), msg!("choice-off"), msg!("review-accept")]);
    let read = |tag| words.render(&catalogue.choose(Some(tag))).replace('\n', " ");
    assert_eq!(["en", "pt-PT", "pt-br"].map(read), ["Yes Off Accept", "Yes Não Accept", "Yes Não Tá"]);
    assert!(read("fr").starts_with("Oui ") && read("fr").ends_with(" Accepter"));
    assert_eq!(catalogue.choose(Some("pt-br")).tag(), "pt-BR");
    assert_eq!(msg!("digest-held").render(&catalogue.choose(None)), "Held for review. Ask.");
    assert_eq!(words.english(), "On\nOff\nAccept");
}

#[test]
fn a_faulty_entry_is_named_and_the_others_are_used() {
    let source = "\u{feff}choice-on = Sì\nchoice-off = { oops\n\nchoice-of = No\nin-room = In { $stanza }\n\
        queue-how-to = { digest-held }\nreview-skip = \u{1}\nreview-accept = {\"\\u0001\"}\nreview-reject = No\n";
    let mut catalogue = Catalogue::default();
    let faults = catalogue.add("it", source).unwrap();
    let named = Vec::from_iter(faults.iter().map(|fault| fault.split(':').next().unwrap()));
    assert_eq!(named, ["lines 2 to 2", "choice-of", "in-room", "queue-how-to", "review-skip", "review-accept"]);
    let words = Text::lines([msg!("choice-on"), msg!("choice-off"), msg!("review-skip"), msg!("review-reject")]);
    assert_eq!(words.render(&catalogue.choose(Some("it"))), "Sì\nOff\nDecide later\nNo");

    assert!(["my words", "french", ""].iter().all(|name| catalogue.add(name, source).is_err()));
    assert!(catalogue.add("nl", "???").is_ok_and(|faults| faults.len() == 1) && catalogue.find("nl").is_none());
}

#[test]
fn a_duration_has_its_two_largest_units() {
    let words = [0, 59, 600, 5400, 3601, 90_061].map(|seconds| in_words(Duration::from_secs(seconds), &PLAIN_ENGLISH));
    assert_eq!(words, ["0 s", "59 s", "10 min", "1 h 30 min", "1 h", "1 d 1 h"]);
}

#[test]
fn every_line_of_a_quote_is_marked_and_a_blank_one_is_left_out() {
    let text = Text::verbatim("Ours").and([Text::quote("one\u{2028}two\r\n\n"), Text::quote(" ")]);
    assert_eq!(text.english(), "Ours\n> one\n> two");
}
