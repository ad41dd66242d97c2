use proptest::prelude::*;

use super::*;
use crate::checkpoint::verdict::Verdict;
use crate::guard::simulation::Simulation;
use crate::xmpp::muc::Affiliation;

const MINUTE: Duration = Duration::from_secs(60);

fn room() -> Simulation {
    let mut room = Simulation::new();
    room.load(&[MODULE], &[("muc_reports_default", "on".into())]);
    room.join("eve@far", "Eve");
    room
}

/// Each joins, and writes enough to be proven.
fn speakers(room: &mut Simulation, name: &str, count: usize) -> Vec<String> {
    let speaker = |number| {
        let account = format!("{name}{number}@far");
        room.join(&account, &format!("{name}{number}"));
        (0..5).for_each(|line| _ = room.say(&account, &format!("Some honest words, line {line}")));
        account
    };
    (0..count).map(speaker).collect()
}

/// Regulars of some days.
fn established(room: &mut Simulation, count: usize) -> Vec<String> {
    let accounts = speakers(room, "old", count);
    for _ in 0..3 {
        room.wait(DAY);
        accounts.iter().for_each(|account| _ = room.say(account, "Good morning"));
    }
    accounts
}

fn report(room: &mut Simulation, accounts: &[String], nick: &str) {
    accounts.iter().for_each(|account| _ = room.say(account, &format!("!report {nick}")));
}

fn is_silenced(room: &Simulation, account: &str) -> bool {
    room.guard.rules.timeouts.memory.get(room.room.key_of(account), room.date()).is_some()
}

fn cases(room: &Simulation) -> usize {
    room.guard.rules.reports.cases(room.room.key(), room.date()).count()
}

#[test]
fn it_takes_three_and_twice_as_many_after_a_dismissal() {
    let mut room = room();
    let old = established(&mut room, 6);
    report(&mut room, &[&old[..2], &old[..2]].concat(), "Eve");
    assert!(!is_silenced(&room, "eve@far"));
    report(&mut room, &old[2..], "Eve");
    assert!(is_silenced(&room, "eve@far"));

    room.command("!mod dismiss Eve");
    report(&mut room, &old[..5], "Eve");
    assert!(!is_silenced(&room, "eve@far"));
    report(&mut room, &old[5..], "Eve");
    assert!(is_silenced(&room, "eve@far"));

    // A report that is upheld makes up for one.
    room.command("!mod warn Eve");
    room.join("other@far", "Other");
    report(&mut room, &old[3..], "Other");
    assert!(is_silenced(&room, "other@far"));
}

#[test]
fn they_silence_no_regular_and_end_no_moderator_s_timeout() {
    let mut room = room();
    let old = established(&mut room, 4);
    report(&mut room, &old[1..], "old0");
    assert!(!is_silenced(&room, &old[0]));

    room.command("!mod timeout Eve 7d");
    report(&mut room, &old[1..], "Eve");
    room.command("!mod dismiss Eve");
    room.wait(DAY * 2);
    assert!(is_silenced(&room, "eve@far"));
}

#[test]
fn a_report_counts_for_a_day_and_not_after_its_sender_s_sanction() {
    let mut room = room();
    let old = established(&mut room, 5);
    report(&mut room, &old[..1], "Eve");
    room.wait(DAY);
    report(&mut room, &old[1..3], "Eve");
    room.command("!mod ban old1");
    report(&mut room, &old[3..4], "Eve");
    assert!(!is_silenced(&room, "eve@far"));
    report(&mut room, &old[4..], "Eve");
    assert!(is_silenced(&room, "eve@far"));

    room.command("!mod untimeout Eve");
    report(&mut room, &old[2..], "Eve");
    assert!(!is_silenced(&room, "eve@far"), "they cannot overrule a moderator");
}

#[test]
fn to_be_let_past_the_shield_establishes_nobody() {
    let mut room = room();
    let fresh = speakers(&mut room, "new", 3);
    for account in &fresh {
        let (who, date) = (room.room.key_of(account), room.date());
        room.guard.rules.regulars.admit(who, account, date);
    }
    report(&mut room, &fresh, "Eve");
    assert!(cases(&room) == 1 && !is_silenced(&room, "eve@far"));
}

#[test]
fn fresh_accounts_take_no_place_from_the_established() {
    let mut room = room();
    let old = established(&mut room, 3);
    let fresh = speakers(&mut room, "new", 80);
    for (number, account) in fresh.iter().enumerate() {
        room.wait(MINUTE);
        room.say(account, "!report Eve");
        room.say(account, &format!("!report new{}", (number + 1) % 80));
    }
    assert_eq!(cases(&room), MAX_UNESTABLISHED_CASES);
    while !fresh.iter().any(|account| matches!(room.say(account, "!report Eve"), Verdict::Refuse(_))) {}
    report(&mut room, &old, "Eve");
    report(&mut room, &old, "new79");
    assert!(is_silenced(&room, "eve@far"));
    assert_eq!(cases(&room), MAX_UNESTABLISHED_CASES + 1);
}

#[test]
fn talk_about_reports_is_talk() {
    let mut room = room();
    for text in ["Great! Report back later", "!reports", "Use `!report` for that", "> !report Eve\nWhat does that do?"]
    {
        assert_eq!(room.say("eve@far", text), Verdict::Pass, "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, ..crate::seeded() })]

    #[test]
    fn two_members_and_any_fresh_accounts_silence_nobody(steps in prop::collection::vec((0..12usize, 0..90u32), 1..40)) {
        let mut room = room();
        let accounts = speakers(&mut room, "new", 12);
        room.room.affiliations.extend(accounts[..2].iter().map(|account| (account.clone(), Affiliation::Member)));
        for (reporter, minutes) in steps {
            room.wait(MINUTE * minutes);
            room.say(&accounts[reporter], "!report Eve");
            prop_assert!(!is_silenced(&room, "eve@far"));
        }
    }
}
