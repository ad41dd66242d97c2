mod arguments;
mod lines;
mod names;

use std::time::Duration;

use super::rank::Rank;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::verdict::Verdict;
use crate::guard::simulation::Simulation;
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
    assert_eq!(refusal.text.render(), "A moderator has timed you out. You can write again in 1 min 30 s.\n> spam");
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
fn a_confirmation_covers_only_those_whom_the_moderator_was_told_of() {
    let mut room = room_with(&["Eve", "Bob"]);
    room.room.affiliations.insert("0@x".into(), Affiliation::Member);
    assert!(room.command("!mod ban *@x confirm").contains("0 regulars and 1 member."));
    room.command("!mod trust Bob");
    assert!(room.command("!mod ban *@x confirm").contains("1 regular and 1 member."));
    assert!(room.banned().is_empty());
    room.command("!mod ban *@x confirm");
    assert_eq!(room.banned(), ["x"]);
}
