mod arguments;
mod lines;
mod names;
mod replies;

use std::time::Duration;

use super::rank::Rank;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::Event;
use crate::checkpoint::verdict::Verdict;
use crate::guard::simulation::{OWNER, Simulation};
use crate::xmpp::muc::{Affiliation, Role};

const HOUR: Duration = Duration::from_secs(60 * 60);

/// Their accounts are `0@x`, `1@x` and so on.
fn room_with(nicks: &[&str]) -> Simulation {
    let mut room = Simulation::new();
    nicks.iter().enumerate().for_each(|(number, nick)| assert!(room.join(&format!("{number}@x"), nick)));
    room
}

fn handles(answer: &str) -> Vec<String> {
    answer
        .lines()
        .filter(|line| line.starts_with('#'))
        .filter_map(|line| line.split(' ').next())
        .map(Into::into)
        .collect()
}

#[test]
fn nobody_reaches_an_equal_or_a_higher_rank() {
    use Affiliation::{Admin, Member, None as Guest, Owner};
    let (plain, moderator) = (Role::Participant, Role::Moderator);
    let ranks =
        [(Guest, plain), (Member, plain), (Guest, moderator), (Member, moderator), (Admin, plain), (Owner, plain)];
    let ranks = ranks.map(|(affiliation, role)| Rank { affiliation, role });
    let row = |actor: Rank| ranks.map(|target| if actor.reaches(target) { "x" } else { "." }).concat();
    assert_eq!(ranks.map(row), ["......", "......", "x.....", "xx....", "xxxx..", "xxxxx."]);
}

#[test]
fn a_timeout_holds_for_a_member_and_ends_by_itself() {
    let mut room = room_with(&["Eve"]);
    room.room.affiliations.insert("0@x".into(), Affiliation::Member);
    room.command("!mod mute Eve spam");
    room.wait(Duration::from_secs(510));
    let Verdict::Refuse(refusal) = room.say("0@x", "hi") else { panic!("it passed") };
    assert_eq!(refusal.text.english(), "A moderator has timed you out. You can write again in 1 min 30 s.\n> spam");
    room.wait(Duration::from_secs(90));
    assert_eq!(room.say("0@x", "hi"), Verdict::Pass);
}

#[test]
fn a_ban_for_a_while_gives_a_membership_back_and_a_later_ban_has_the_last_word() {
    let mut room = room_with(&["Eve", "Bob", "Cat"]);
    room.room.affiliations.insert("0@x".into(), Affiliation::Member);
    room.command("!mod ban @Eve @Bob @Cat 1d spam");
    room.command("!mod ban Cat");
    room.wait(HOUR * 23);
    assert_eq!(room.banned(), ["0@x", "1@x", "2@x"]);
    room.wait(HOUR);
    assert_eq!((room.banned(), room.room.affiliations["0@x"]), (vec!["2@x"], Affiliation::Member));
}

#[test]
fn the_end_of_a_ban_is_stored_before_the_ban() {
    let mut room = room_with(&["Eve"]);
    room.command("!mod ban Eve 1d");
    assert!(matches!(room.effects[..], [Effect::SaveNotes("bans"), Effect::SetAffiliation { .. }, ..]));
}

#[test]
fn a_confirmation_covers_only_the_line_and_the_people_that_were_asked_about() {
    let mut room = room_with(&["Eve"]);
    room.room.affiliations.insert("0@x".into(), Affiliation::Member);
    assert!(room.command("!mod ban *@x 1h confirm").contains("0 guests and 1 member."));
    room.join("1@x", "Bob");
    assert!(room.command("!mod ban *@x 1h confirm").contains("1 guest and 1 member."));
    room.command("!mod ban *@x confirm");
    assert!(room.banned().is_empty());
    room.command("!mod ban *@x 1h confirm");
    assert_eq!(room.banned(), ["x"]);
}

#[test]
fn a_nickname_neither_gets_a_domain_banned_nor_keeps_it_from_that() {
    for (nick, line) in [("*@y x", "*@y spam"), ("*@y", "*@y"), ("*@y confirm", "*@y confirm")] {
        let mut room = room_with(&[nick]);
        let question = room.command(&format!("!mod ban {line}"));
        assert!(room.banned().is_empty() && handles(&question).len() == 1, "{question}");
        room.command(&format!("!mod ban {line} confirm"));
        assert_eq!(room.banned(), ["y"], "{nick}");
    }
}

#[test]
fn the_end_of_a_ban_is_tried_again_until_it_works() {
    let mut room = room_with(&["Eve"]);
    room.command("!mod ban Eve 1h");
    room.fails = Some(|effect| matches!(effect, Effect::SetAffiliation { .. }));
    room.wait(HOUR);
    assert!(room.command("!mod unban Eve").contains("does not allow"));
    room.fails = None;
    room.wait(Duration::from_secs(60));
    assert!(room.banned().is_empty());
}

#[test]
fn what_has_worked_for_some_is_logged_for_those() {
    let mut room = room_with(&["Eve", "Bob"]);
    room.fails = Some(|effect| matches!(effect, Effect::SetRole { nick, .. } if nick == "Bob"));
    let answer = room.command("!mod kick @Eve @Bob");
    assert!(answer.contains("Eve\nThe room does not allow that for:"), "{answer}");
    let log = room.command("!mod log");
    assert!(log.contains("Eve") && !log.contains("Bob"), "{log}");
}

#[test]
fn a_message_that_could_not_be_published_is_not_called_accepted() {
    let mut room = room_with(&["Eve"]);
    room.room.data.insert("muc_guard_premoderation", "unaffiliated".into());
    room.handle(Event::Opened);
    room.say("0@x", "hello");
    room.fails = Some(|effect| matches!(effect, Effect::Publish));
    assert!(room.command("!accept 1").ends_with("The room failed to handle this"));
    assert!(!room.effects.iter().any(|effect| matches!(effect, Effect::Fire { .. } | Effect::EraseEventually(_))));
}

#[test]
fn sanctions_of_a_whole_domain_do_not_rewrite_the_speakers_for_each_account() {
    let mut room = Simulation::new();
    room.guard.configure("muc_shield", &mut crate::config::options::Reader::of(&[]));
    for account in (0..200).map(|number| format!("{number}@x")) {
        room.handle(Event::Sanctioned { account, sanction: crate::checkpoint::event::Sanction::Purge });
    }
    assert_eq!(room.effects.iter().filter(|effect| matches!(effect, Effect::SaveNotesOf(_, "speakers"))).count(), 10);
}
