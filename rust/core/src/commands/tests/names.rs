//! Whatever nicknames others choose or shed, a command hits whoever was meant, or offers their handle.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::*;
use crate::checkpoint::room::Occupant;

#[test]
fn a_name_that_could_mean_two_accounts_means_neither() {
    for (bystander, meant, line) in [
        ("John", "John Doe", "John Doe."),
        ("John", "John Doe", "John Deo"),
        ("Ann", "Ann is a big liar", "Ann is a big liar"),
        ("Alice", "Аlice", "Alice"),
        ("Bob", "Bob 2", "Bob 2"),
        ("Al", "\"Al\"", "\"Al\""),
        ("Owen", "José", "Jose"),
        ("Owen", "0@x", "0@x"),
    ] {
        let mut room = room_with(&[bystander, meant]);
        let answer = room.command(&format!("!mod ban {line}"));
        assert!(room.banned().is_empty() && !answer.contains("1@x"), "{line}: {answer}");
        assert!(offers(&mut room, &answer, "1@x"), "{line}: {answer}");
    }
}

#[test]
fn a_spammer_is_found_after_floods_of_joins_and_of_nicknames() {
    let mut room = room_with(&["Bob", "Spammer"]);
    room.say("0@x", "spam");
    room.say("1@x", "spam");
    room.leave("1@x");
    for number in 0..1100 {
        room.join(&format!("bot{number}@x"), "Bot");
        room.leave(&format!("bot{number}@x"));
        room.join("0@x", &format!("Other{number}"));
        room.say("0@x", "spam");
    }
    room.join("honest@x", "bob");
    let answer = room.command("!mod ban Bob");
    assert!(room.banned().is_empty() && offers(&mut room, &answer, "0@x"), "{answer}");
    room.command("!mod ban Spammer");
    assert!(room.banned().contains(&"1@x"));
}

#[test]
fn an_ordinary_room_asks_no_questions() {
    let nicks = [
        "Anna", "Anne", "Ben", "Benedict", "Jo", "Mary Ann", "mark", "Zoë", "王伟", "user_1", "user_2", "[bot]", "😀",
        "user12", "Dan", "Dana",
    ];
    for (number, nick) in nicks.iter().enumerate() {
        for rest in ["", " ads", " 1d posting ads", ": off topic"] {
            let mut room = room_with(&nicks);
            let answer = room.command(&format!("!mod ban {nick}{rest}"));
            assert_eq!(room.banned(), [format!("{number}@x")], "{nick}{rest}: {answer}");
        }
    }
}

#[test]
fn a_second_nickname_does_not_shorten_the_memory_of_the_first() {
    let mut room = room_with(&["Bob"]);
    room.say("0@x", "spam");
    let second = Occupant { nick: "X".into(), account: "0@x".into(), role: Role::None };
    room.handle(Event::Left { occupant: second, is_renamed: false });
    room.leave("0@x");
    room.wait(HOUR * 2);
    room.join("honest@x", "bob");
    assert!(room.command("!mod ban Bob").contains("2 accounts"));
}

/// Whether one of the handles in an answer bans this account.
fn offers(room: &mut Simulation, answer: &str, account: &str) -> bool {
    handles(answer).iter().any(|handle| {
        let before = room.room.affiliations.clone();
        room.command(&format!("!mod ban {handle}"));
        let is_hit = room.banned() == [account];
        room.room.affiliations = before;
        is_hit
    })
}

#[derive(Clone, Debug)]
enum Move {
    Take(String),
    Speak,
    Leave,
    /// Goes through more nicknames than an account has places.
    Shed,
}

/// From so few words that most have something in common with another, or with a reason.
fn nickname() -> impl Strategy<Value = String> {
    let first = select(&["John", "john", "Jоhn", "Ann", "Jose", "José", "@Ann", "\"Ann\"", "Ann.", "J o h n"][..]);
    let rest = select(
        &["", "", "", " Doe", " Doe.", "  Doe", "Doe", " spam", " 1d", " is a liar", " 1d spam", ":", "\u{200B}"][..],
    );
    (first, rest).prop_map(|(first, rest)| format!("{first}{rest}"))
}

fn moves() -> impl Strategy<Value = Vec<(usize, Move)>> {
    let any_move = prop_oneof![6 => nickname().prop_map(Move::Take), 2 => Just(Move::Speak), 2 => Just(Move::Leave), 1 => Just(Move::Shed)];
    prop::collection::vec((0..5usize, any_move), 1..16)
}

/// How a moderator writes a nickname that they have seen.
fn spell(nick: &str, style: usize) -> String {
    match style {
        0 => format!("@{nick}"),
        1 => format!("{nick}."),
        2 => format!("{nick}:"),
        3 => format!("«{nick}»"),
        4 => nick.to_lowercase(),
        5 => nick.replace('é', "e"),
        6 => nick.replace(" Doe", " Dxe").replace("liar", "lair"),
        _ => nick.to_owned(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, ..crate::seeded() })]

    #[test]
    fn the_target_is_the_one_meant_or_the_moderator_gets_their_handle(
        moves in moves(),
        meant: Index,
        style in 0..10usize,
        rest in select(&["", "", " spam", " 1d", " 1d spam", " is a liar"][..]),
    ) {
        let (mut room, mut seen) = (Simulation::new(), Vec::new());
        for (number, (who, step)) in moves.into_iter().enumerate() {
            let account = format!("{who}@x");
            match step {
                Move::Take(nick) => seen.extend(room.join(&account, &nick).then_some((account, nick))),
                Move::Speak => _ = room.say(&account, "hello"),
                Move::Leave => room.leave(&account),
                Move::Shed => (0..20).for_each(|round| {
                    room.join(&account, &format!("Zed{number}x{round}"));
                    room.say(&account, "hello");
                }),
            }
        }
        prop_assume!(!seen.is_empty());
        let (account, nick) = meant.get(&seen);
        let line = format!("!mod ban {}{rest}", spell(nick, style));
        let answer = room.command(&line);
        if room.banned().is_empty() {
            prop_assert!(offers(&mut room, &answer, account), "{line} for {account}: {answer}");
        } else {
            prop_assert_eq!(room.banned(), [account], "{}", line);
        }
    }

    #[test]
    fn what_people_wrote_stays_on_quoted_lines(nick in "EVIL[\n\r\u{2028} ]EVIL\\PC{0,8}", rest in "[ \n\"'0-9a-z]{0,12}") {
        let mut room = room_with(&[&nick]);
        room.leave("0@x");
        room.join("1@x", &nick);
        for action in ["ban", "who"] {
            let answer = room.command(&format!("!mod {action} «{nick}» {rest}"));
            prop_assert!(answer.split(['\n', '\r', '\u{2028}']).all(|line| line.starts_with("> ") || !line.contains("EVIL")), "{}", answer);
        }
    }
}
