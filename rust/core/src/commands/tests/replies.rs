//! A command under a quote. The wire specs have those with a reply's markup.

use super::*;

fn room_with_talk() -> Simulation {
    let mut room = room_with(&["Spammer", "Ann", "Cy", "xX_Dark_Lord_Xx", "Sam", "Ben", "1d"]);
    for (author, text) in [
        (0, "get rich at coin.example"),
        (1, "> get rich at coin.example\n?!"),
        (2, "good morning"),
        (0, "good morning 🖕"),
        (1, "mods, Dark Lord and Zorg and Sam are spamming"),
        (2, "me too"),
        (0, "me too"),
        (0, "two\nlines"),
    ] {
        room.say(&format!("{author}@x"), text);
    }
    room
}

#[test]
fn a_quote_means_whoever_alone_has_written_exactly_that() {
    for (quote, banned) in [
        ("> get rich at coin.example", &["0@x"][..]),
        ("> good morning 🖕", &["0@x"]),
        (">two\n>lines", &["0@x"]),
        ("> Spammer: good morning 🖕", &["0@x"]),
        ("> Spammer wrote:\n> two\n> lines", &["0@x"]),
        ("> me too", &[]),
        ("> get rich", &[]),
        ("> Spammer: good morning", &[]),
        ("> never said", &[]),
    ] {
        let mut room = room_with_talk();
        room.command(&format!("{quote}\n!mod ban 1d"));
        assert_eq!(room.banned(), banned, "{quote}");
    }
}

#[test]
fn whoever_reports_a_spammer_is_not_taken_for_them() {
    for line in [
        "Dark Lord",
        "dark lord",
        "that xX_Dark_Lord_Xx guy",
        "it is about @Nobody",
        "Zorg",
        "zorg",
        "sma",
        "1d Zorg",
        "sam",
    ] {
        let mut room = room_with_talk();
        let answer = room.command(&format!("> mods, Dark Lord and Zorg and Sam are spamming\n!mod ban {line}"));
        assert!(room.banned().is_empty() && !handles(&answer).is_empty(), "{line}: {answer}");
    }
}

#[test]
fn a_marked_reason_raises_no_question() {
    let mut room = room_with_talk();
    room.command("> mods, Dark Lord and Zorg and Sam are spamming\n!mod ban -- Sam has done nothing");
    assert_eq!(room.banned(), ["1@x"]);
}

#[test]
fn an_everyday_reason_raises_no_question_and_a_duration_is_nobodys_name() {
    for line in ["", "spam", "be nice", "too much", "1d", "1d posting ads", "-- Ann has asked you to stop"] {
        let mut room = room_with_talk();
        let answer = room.command(&format!("> get rich at coin.example\n!mod ban {line}"));
        assert_eq!(room.banned(), ["0@x"], "{line}: {answer}");
        assert_eq!(answer.contains("for 1 d"), line.starts_with("1d"));
    }
}
