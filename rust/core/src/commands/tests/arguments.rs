//! What follows a name is read as it was meant, or not at all.

use super::*;

/// The seconds and the reason that the log has, or the answer if nothing was done.
fn read(line: &str) -> Result<(Option<u64>, Option<String>), String> {
    let mut room = room_with(&["Eve", "Bob", "Big Al", "O'Neil 2"]);
    let answer = room.command(&format!("!mod {line}"));
    let entry =
        room.guard.rules.log.latest(crate::checkpoint::room::Room::key(&room.room), room.date()).next().cloned();
    entry.map(|entry| (entry.seconds, entry.reason)).ok_or(answer)
}

#[test]
fn a_line_is_a_name_a_duration_and_a_reason() {
    for (line, seconds, reason) in [
        ("timeout Big Al", Some(600), None),
        ("timeout big al 1h 30m too  loud", Some(5400), Some("too  loud")),
        ("timeout “Big Al” 10 minutes", Some(600), None),
        ("timeout @Big Al: 10m 2nd time", Some(600), Some("2nd time")),
        ("timeout 'O'Neil 2' 5", Some(5), None),
        ("timeout Eve 2 hrs", Some(7200), None),
        ("timeout Eve 1 hour 30 minutes", Some(5400), None),
        ("timeout Eve 1 hour and 30 minutes spam", Some(5400), Some("spam")),
        ("timeout Eve for 2 days", Some(172_800), None),
        ("timeout Eve for spamming", Some(600), Some("for spamming")),
        ("timeout Eve -- 2 days of spam", Some(600), Some("2 days of spam")),
        ("ban Eve [1d]", Some(86_400), None),
        ("ban Eve 1d spam", Some(86_400), Some("spam")),
        ("ban Eve@Example.com spam", None, Some("spam")),
    ] {
        assert_eq!(read(line), Ok((seconds, reason.map(Into::into))), "{line}");
    }
}

#[test]
fn what_may_be_a_duration_never_turns_into_the_reason() {
    let slips = [
        "2 Stunden",
        "2 часа",
        "10x",
        "0",
        "-5m",
        "1e99",
        "2 huors",
        "1 hour 30",
        "one hour",
        "spam 1d",
        "für 2 Tage",
        "600 spam",
        "for spamming for a week",
        "for spam, one day",
        "for today",
        "~2 Stunden",
        "spam for an hour",
    ];
    for (action, slip) in ["timeout", "ban", "purge"].into_iter().flat_map(|action| slips.map(|slip| (action, slip))) {
        // A purge takes a number alone for a count.
        if (action, slip) != ("purge", "600 spam") {
            let answer = read(&format!("{action} Eve {slip}")).expect_err(slip);
            assert!(answer.starts_with("A duration") || answer.starts_with("A count"), "{action} {slip}: {answer}");
        }
    }
    assert!(read("timeout Eve 29d").is_err() && read("ban Eve 29d").is_ok());
    for count in ["two", "last message", "the last one", "only this"] {
        assert!(read(&format!("purge Eve {count}")).unwrap_err().starts_with("A count"), "{count}");
    }
    assert!(read("kick Eve 1h").unwrap_err().contains("takes no duration"));
}

#[test]
fn what_may_be_a_name_never_turns_into_the_reason() {
    for (line, banned) in [
        ("@Eve @Bob", &["0@x", "1@x"][..]),
        ("@Eve, @Bob and @Cat 1d spam", &["0@x", "1@x", "2@x"]),
        ("0@x 1@x", &["0@x", "1@x"]),
        ("Eve -- Bob says she spams", &["0@x"]),
        ("@Eve 1@x", &["0@x", "1@x"]),
        ("Eve 1@x", &[]),
        ("Eve *@y", &[]),
        ("Eve Bob", &[]),
        ("Eve 1d and Bob", &[]),
        ("Eve and Bob", &[]),
        ("@Eve @Nobody", &[]),
        ("@Eve 1d @Bob", &[]),
    ] {
        let mut room = room_with(&["Eve", "Bob", "Cat"]);
        room.command(&format!("!mod ban {line}"));
        assert_eq!(room.banned(), banned, "{line}");
    }
}

#[test]
fn what_may_narrow_a_decision_never_turns_into_its_reason() {
    for (line, left) in [
        ("all except 2", 2),
        ("all außer 2", 2),
        ("all from the newcomer", 2),
        ("1-2 eve", 2),
        ("all: Eve has asked 3 times", 0),
        ("all off topic", 0),
        ("2 from a spammer", 1),
    ] {
        let mut room = room_with(&["Ann", "Eve"]);
        room.room.data.insert("muc_guard_premoderation", "unaffiliated".into());
        room.handle(Event::Opened);
        ["0@x", "1@x"].iter().for_each(|account| _ = room.say(account, "hello"));
        room.command(&format!("!reject {line}"));
        assert_eq!(room.guard.rules.queue.queues.usage().messages, left, "{line}");
    }
}
