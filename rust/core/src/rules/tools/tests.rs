use proptest::prelude::*;

use super::names::handle;
use super::*;
use crate::base::key::{AccountKey, SenderKey};
use crate::base::time::at;
use crate::checkpoint::reading::Reading;
use crate::xmpp::muc::Affiliation;
use crate::xmpp::tree::xml;

const TIMEOUT: [Parameter; 3] = [Parameter::Person, Parameter::Duration, Parameter::Reason];

fn person(account: &str, nick: &str) -> Person {
    Person { account: account.into(), nick: Some(nick.into()), trace: Trace::Present }
}

fn read(people: &[Person], line: &str) -> Result<Arguments, String> {
    let directory = Directory {
        people,
        secret: "salt",
        takes_addresses: true,
        prepare: &|text| Some(text.to_lowercase()),
        occupant_id: &|_| None,
        among: None,
    };
    Arguments::read(&TIMEOUT, &Input::Line(line.into()), &directory).map_err(|refusal| refusal.text.to_string())
}

fn seconds(amount: u64) -> Duration {
    Duration::from_secs(amount)
}

fn room() -> RoomKey {
    RoomKey::of(b"room")
}

#[test]
fn a_slip_is_still_a_command_and_a_bots_word_is_not() {
    for (body, action) in [
        ("!mod", "help"),
        ("  ! Mod  BAN x", "ban"),
        ("!mod: tiemout x", "tiemout"),
        ("!mod-ban x", "-ban"),
        ("> spam\n\n> more\n!mod\nban x", "ban"),
    ] {
        assert_eq!(parse_command(body).unwrap().action, action, "{body}");
    }
    for body in ["!mods", "!modpack 1", "try !mod", "> !mod ban x", "!mo", "!moé", ""] {
        assert_eq!(parse_command(body), None, "{body}");
    }
}

#[test]
fn a_line_is_a_name_a_duration_and_a_reason() {
    let people = [person("a", "Big Al"), person("b", "O'Neil 2"), person("c", "\"Q\"")];
    for (line, account, duration, reason) in [
        ("Big Al", "a", None, None),
        ("big al 1h 30m too  loud", "a", Some(5400), Some("too  loud")),
        ("“Big Al” 10 minutes", "a", Some(600), None),
        ("@Big Al: 10m 2nd time", "a", Some(600), Some("2nd time")),
        ("'O'Neil 2' 5", "b", Some(5), None),
        ("\"Q\" spam", "c", None, Some("spam")),
        ("Eve@Example.com spam", "eve@example.com", None, Some("spam")),
    ] {
        let read = read(&people, line).unwrap();
        let parts = (read.person.unwrap().account, read.duration, read.reason);
        assert_eq!(parts, (account.into(), duration.map(seconds), reason.map(Into::into)), "{line}");
    }
    for slip in ["10x", "0", "-5m", "29d", "1e99"] {
        assert!(read(&people, &format!("Big Al {slip} spam")).unwrap_err().starts_with("A duration"), "{slip}");
    }
}

#[test]
fn a_name_that_fits_two_accounts_means_neither_and_a_handle_means_one() {
    for (first, second, line) in [
        ("Alice", "Аlice", "Alice"),
        ("Big", "Big Al", "Big Al spam"),
        ("Bob", "Bob 2", "Bob 2"),
        ("Al", "\"Al\"", "\"Al\""),
    ] {
        let people = [person("one@x", first), person("two@x", second)];
        let listing = read(&people, line).unwrap_err();
        assert!(listing.contains("2 accounts") && !listing.contains('@'), "{listing}");
        let handle = handle("salt", "two@x");
        assert!(listing.contains(&handle));
        assert_eq!(read(&people, &handle).unwrap().person.unwrap().account, "two@x");
    }
    assert!(read(&[person("spammer@x", "victim@x")], "victim@x").unwrap_err().contains("2 accounts"));
    assert!(read(&[person("one@x", "Al"), person("one@x", "AL")], "al").is_ok());
    assert_ne!(handle("salt", "two@x"), handle("another room's", "two@x"));
}

#[test]
fn a_spammer_is_found_after_floods_of_joins_and_of_nicknames_until_an_hour_has_passed() {
    let mut tools = Tools::default();
    let mut leave = |account: &str, nick: &str, has_spoken| {
        if has_spoken {
            tools.departures.note_speaker(SenderKey::of(b"room", account.as_bytes()), at(0.0));
        }
        tools.departures.note("room", account, nick, at(1.0));
    };
    leave("spammer", "Spammer", true);
    for number in 0..departures::PLACES * 2 {
        leave(&format!("bot{number}"), "Bot", false);
        leave("spammer", &format!("Quiet{number}"), false);
        leave("chatter", &format!("Chatter{number}"), true);
    }
    let people = tools.remembered(room(), at(60.0), Duration::ZERO);
    assert_eq!(read(&people, "Spammer").unwrap().person.unwrap().account, "spammer");
    assert_eq!(people.len(), 1 + 8 + departures::PLACES);
    assert!(tools.remembered(room(), at(3601.0), Duration::ZERO).is_empty());
}

#[test]
fn nobody_reaches_an_equal_or_a_higher_rank() {
    use Affiliation::{Admin, Member, None as Guest, Owner};
    let (plain, moderator) = (Role::Participant, Role::Moderator);
    let ranks =
        [(Guest, plain), (Member, plain), (Guest, moderator), (Member, moderator), (Admin, plain), (Owner, plain)];
    let ranks = ranks.map(|(affiliation, role)| Rank { affiliation, role });
    let row = |actor: Rank| ranks.map(|target| if actor.reaches(target).is_ok() { "x" } else { "." }).concat();
    assert_eq!(ranks.map(row), ["......", "......", "x.....", "xx....", "xxxx..", "xxxxx."]);
}

#[test]
fn a_timeout_holds_for_a_member_and_ends_by_itself() {
    let mut tools = Tools::default();
    tools.timeouts.start(room(), person("eve", "Eve"), None, Some("spam".into()), seconds(1000)).unwrap();
    let mut verdict = |stanza: &str, nick: &str, date| {
        let mut attempt = Attempt {
            room_address: b"room",
            reading: &Reading::of(&mut xml(stanza)),
            sender: SenderKey::of(b"room", b"eve"),
            account: b"eve",
            standing: Standing::Member,
            role: Role::Participant,
            nick: Some(nick.as_bytes()),
            holder: (nick == "Bob").then(|| AccountKey::of(b"bob")),
            room: &[],
            is_flooder: false,
            is_held: false,
            now: at(0.0),
            date: seconds(date),
        };
        attempt.standing = tools.place(&attempt);
        tools.judge(&attempt)
    };
    let whisper = "<message to='r/Bob'><body>hi</body></message>";
    let Verdict::Refuse(refusal) = verdict(whisper, "Bob", 1510) else { panic!("it passed") };
    assert_eq!(refusal.text.render(), "A moderator has timed you out. You can write again in 1 min 30 s.\n> spam");
    assert_eq!(verdict(whisper, "Bob", 1600), Verdict::Pass);

    let join = "<presence><x xmlns='http://jabber.org/protocol/muc'/></presence>";
    for (nick, may_join) in [("Eve", true), ("Guest 12", true), ("Guest 5550100", false), ("Buy pills", false)] {
        assert_eq!(verdict(join, nick, 1000) == Verdict::Rewrite(Vec::new()), may_join, "{nick}");
    }
}

#[test]
fn the_log_keeps_the_latest_hundred_even_of_one_second() {
    let mut tools = Tools::default();
    for number in 0..150 {
        tools.journal.record(room(), Deed { seconds: Some(number), ..Deed::default() }, seconds(5));
    }
    let kept = tools.journal.latest(room(), Some(999), seconds(5));
    assert!(kept.iter().map(|deed| deed.seconds.unwrap()).eq((50..150).rev()));
}

#[test]
fn a_forged_tombstone_does_not_save_a_message_from_a_purge() {
    let tombstone = "<moderated xmlns='urn:xmpp:message-moderate:0'/><occupant-id xmlns='urn:xmpp:occupant-id:0'/>";
    for (from, payload, is_retracted) in [
        ("r/n", tombstone.to_owned(), false),
        ("r/n", format!("{tombstone}<body>spam</body>"), true),
        ("r/n", format!("{tombstone}<x xmlns='jabber:x:oob'/>"), true),
        ("r/n", "<displayed xmlns='urn:xmpp:chat-markers:0'/>".into(), false),
        ("r", "<apply-to xmlns='urn:xmpp:fasten:0'/>".into(), false),
    ] {
        let mut message = xml(&format!("<message from='{from}'>{payload}</message>"));
        assert_eq!(is_worth_retracting(&mut message), is_retracted, "{payload}");
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn what_people_wrote_stays_on_quoted_lines(nick in "EVIL[\n\r\u{2028} ]EVIL\\PC{0,8}", rest in "[ \n\"'0-9a-z]{0,12}") {
        let people = [person("one@x", &nick), person("two@x", &nick)];
        let listing = read(&people, &format!("«{nick}» {rest}")).unwrap_err();
        let mut lines = listing.split(['\n', '\r', '\u{2028}']);
        prop_assert!(lines.all(|line| line.starts_with("> ") || !line.contains("EVIL")));
    }
}
