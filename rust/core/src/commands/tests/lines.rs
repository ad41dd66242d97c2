//! Which messages are commands.

use super::*;
use crate::commands::line::{Command, split_quote};

fn action(body: &str) -> Option<String> {
    Command::parse(split_quote(body, None).1, "Moderation").map(|command| command.action)
}

#[test]
fn a_slip_is_still_a_command() {
    for (body, expected) in [
        ("!mod", "help"),
        ("  ! Mod  BAN x", "ban"),
        ("!mod: tiemout x", "tiemout"),
        ("!mod-ban x", "-ban"),
        ("> spam\n\n> more\n!mod\nban x", "ban"),
        ("! Accept\u{A0}17", "accept"),
        ("> Message 17 waits\n> !reject 17\n!accept 17", "accept"),
        ("Moderation: !reject 1 troll", "reject"),
        ("@moderation, !mod ban x", "ban"),
        ("!reject: 1", "reject"),
        ("！reject 1", "reject"),
        ("！ｍｏｄ ｂａｎ x", "ban"),
        ("\u{200B}\u{FEFF}\u{200E}!re\u{200D}ject 1", "reject"),
    ] {
        assert_eq!(action(body).as_deref(), Some(expected), "{body}");
    }
}

#[test]
fn talk_and_a_bots_words_are_not() {
    for body in
        ["", "!", "!mods", "!modpack 1", "try !mod", "> !mod ban x", "!moé", "accept 17", "!accepted", "Bob: !queue"]
    {
        assert_eq!(action(body), None, "{body}");
    }
}

#[test]
fn of_two_commands_in_a_message_neither_is_carried_out() {
    for body in [
        "!mod ban Eve\n!mod ban Bob",
        "!mod ban Eve spam\nban Bob",
        "!mod ban Eve spam !mod ban Bob",
        "!mod ban Eve\n！reject 1",
    ] {
        let mut room = room_with(&["Eve", "Bob"]);
        assert!(room.command(body).contains("one command in a message"), "{body}");
        assert!(room.banned().is_empty());
    }
}

#[test]
fn a_command_behind_a_nickname_or_on_a_later_line_is_kept_from_the_room() {
    let mut room = room_with(&["Eve"]);
    for body in [
        "Eve: !mod timeout",
        "@Eve !mod timeout",
        "stop it\n!mod timeout Eve",
        "Eve wrote:\n> hi\n!mod warn",
        "» hi\n!mod warn",
    ] {
        assert!(room.command(body).contains("must start its message"), "{body}");
    }
    for body in [
        "Eve: try `!mod`",
        "you can type this: !mod help",
        "Eve: !weather",
        "see\n> !mod ban x\nha",
        "@Eve! Mod work is hard",
    ] {
        assert_eq!(room.say(OWNER, body), Verdict::Pass, "{body}");
    }
}
