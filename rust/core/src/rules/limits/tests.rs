//! The ceiling and the line, where standings differ.

use std::time::Duration;

use super::busy_time::Work;
use super::{FollowUp, Rate};
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::at;
use crate::checkpoint::reading::Reading;
use crate::checkpoint::rule::{Attempt, Rule};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::standing::Standing::{Guest, Muted, Newcomer};
use crate::checkpoint::verdict::{Ticket, Verdict};
use crate::config::options::Reader;
use crate::xmpp::muc::Role;
use crate::xmpp::tree::xml;

const JOIN: &str = "<presence><x xmlns='http://jabber.org/protocol/muc'/></presence>";
const TEXT: &str = "<message type='groupchat'><body>hello</body></message>";

fn read(stanza: &str) -> Reading {
    Reading::of(&mut xml(stanza))
}

fn limited(max_waiting_joins: i32) -> Rate {
    let mut rate = Rate::default();
    let options = [("muc_limit_scope", "account".into()), ("muc_max_waiting_joins", max_waiting_joins.into())];
    rate.configure(&mut Reader::of(&options));
    rate
}

impl Rate {
    fn ask(&mut self, account: u32, standing: Standing, reading: &Reading, seconds: f64) -> Verdict {
        let account = &account.to_be_bytes();
        let attempt = Attempt {
            regulars: &Default::default(),
            linked: &Default::default(),
            room_address: b"room",
            reading,
            sender: SenderKey::of(b"room", account),
            account,
            standing,
            role: Role::Participant,
            nick: None,
            holder: None,
            room: &[],
            is_flooder: false,
            is_held: false,
            now: at(seconds),
            date: Duration::ZERO,
        };
        let verdict = self.judge(&attempt);
        if verdict == Verdict::Pass {
            self.charge(&attempt);
        }
        self.take_ticket().map_or(verdict, Verdict::PublishLater)
    }

    fn takes(&mut self, account: u32, standing: Standing, reading: &Reading, seconds: f64) -> bool {
        matches!(self.ask(account, standing, reading, seconds), Verdict::Pass | Verdict::PublishLater(_))
    }

    /// They all join at the start. Returns the tickets of those who must wait.
    fn arrive(&mut self, accounts: std::ops::Range<u32>, standing: Standing) -> Vec<Ticket> {
        let join = read(JOIN);
        let verdicts = accounts.map(|account| self.ask(account, standing, &join, 0.0));
        verdicts.filter_map(|verdict| if let Verdict::Delay(ticket) = verdict { Some(ticket) } else { None }).collect()
    }

    fn due_within(&mut self, seconds: u32) -> Vec<Ticket> {
        (1..=seconds * 20).flat_map(|tick| self.due(at(f64::from(tick) / 20.0 + 0.001))).collect()
    }
}

#[test]
fn twenty_join_at_once_and_then_ten_a_second_in_order() {
    for standing in [Guest, Muted] {
        let mut rate = limited(3000);
        let tickets = rate.arrive(0..300, standing);
        assert_eq!(tickets.len(), 280);
        assert_eq!(rate.due_within(10), tickets[..100]);
        assert!(matches!(rate.ask(300, standing, &read(JOIN), 99.0), Verdict::Delay(_)), "nobody jumps the line");
    }
}

#[test]
fn newcomers_join_at_two_a_second_and_hold_up_no_regular() {
    let mut rate = limited(3000);
    let newcomers = rate.arrive(0..100, Newcomer);
    assert_eq!(newcomers.len(), 96);
    assert_eq!(rate.due_within(10), newcomers[..20]);
    assert_eq!(rate.ask(100, Guest, &read(JOIN), 10.0), Verdict::Pass);
}

#[test]
fn a_line_full_of_newcomers_takes_regulars_and_lets_them_in_first() {
    let mut rate = limited(50);
    let newcomers = rate.arrive(0..100, Newcomer);
    assert!(
        matches!(rate.ask(100, Newcomer, &read(JOIN), 0.0), Verdict::Refuse(refusal) if refusal.error_type == "wait")
    );
    let regulars = rate.arrive(200..250, Guest);
    assert_eq!((newcomers.len(), regulars.len()), (50, 34));
    assert_eq!(rate.due_within(60), [regulars, newcomers].concat());
}

#[test]
fn one_account_takes_only_a_few_places() {
    let mut rate = limited(3000);
    rate.arrive(0..20, Guest);
    assert_eq!((0..100).flat_map(|_| rate.arrive(20..21, Guest)).count(), 6);
}

#[test]
fn a_second_join_keeps_the_place_of_the_first_and_a_leave_gives_it_up() {
    let mut rate = limited(3000);
    let (tickets, again) = (rate.arrive(0..23, Guest), rate.arrive(20..21, Guest));
    assert_eq!(rate.line().merge(tickets[0], again[0]), tickets[0]);
    assert_eq!(rate.line().follow(tickets[1], &read("<presence type='unavailable'/>"), false), FollowUp::Leaves);
    rate.line().cancel(tickets[1]);
    assert_eq!(rate.due_within(5), [tickets[0], tickets[2]]);
}

#[test]
fn only_so_much_follows_a_join() {
    let mut rate = limited(3000);
    let (tickets, text) = (rate.arrive(0..22, Guest), read(TEXT));
    assert_eq!(rate.line().follow(tickets[0], &text, true), FollowUp::Proceeds);
    assert_eq!((0..99).filter(|_| rate.line().follow(tickets[0], &text, false) == FollowUp::Follows).count(), 10);
    let huge = read(&TEXT.replace("hello", &"x".repeat(40_000)));
    assert!(matches!(rate.line().follow(tickets[1], &huge, false), FollowUp::Refused(refusal) if !refusal.is_quiet));
}

#[test]
fn what_waits_is_bounded_in_bytes_and_newcomers_have_half() {
    let mut rate = limited(i32::MAX);
    let heavy = read(&JOIN.replace("<x", &format!("<a>{}</a><x", "x".repeat(7000))));
    let mut fill = |first: u32, standing| {
        let is_taken = |&account: &u32| !matches!(rate.ask(account, standing, &heavy, 0.0), Verdict::Refuse(_));
        (first..first + 10_000).take_while(is_taken).count()
    };
    for taken in [fill(0, Newcomer), fill(10_000, Guest)] {
        assert!((2000..2200).contains(&taken), "{taken}");
    }
}

#[test]
fn at_the_ceiling_the_most_talkative_regular_comes_before_any_newcomer() {
    let (mut rate, text, mut newcomers) = (limited(0), read(TEXT), 0);
    for tick in 0..6000 {
        let seconds = f64::from(tick) / 100.0;
        rate.due(at(seconds));
        newcomers += usize::from(rate.takes(1 + tick, Newcomer, &text, seconds));
        assert!(tick % 200 != 0 || rate.takes(0, Guest, &text, seconds), "at {seconds} s");
    }
    assert!((800..=15 * 65).contains(&newcomers), "{newcomers}");
}

#[test]
fn a_heavy_message_counts_as_several_at_the_ceiling() {
    let (mut rate, heavy) = (limited(0), read(&TEXT.replace("</body>", &format!("</body>{}", "<a/>".repeat(1000)))));
    assert_eq!((0..99).filter(|&account| rate.ask(account, Guest, &heavy, 0.0) == Verdict::Pass).count(), 6);
}

#[test]
fn after_a_stretch_of_slow_broadcasts_a_room_waits_for_spare_time() {
    let (mut rate, text, mut seconds, mut tickets) = (limited(3000), read(TEXT), 0.0, Vec::new());
    for account in 0..300 {
        match rate.ask(account, Guest, &text, seconds) {
            Verdict::Pass => seconds += 0.16,
            Verdict::PublishLater(ticket) => tickets.push(ticket),
            _ => {}
        }
        rate.busy_time().end_broadcast(at(seconds));
    }
    assert!((0.6..0.8).contains(&seconds), "{seconds}");
    assert!((3.9..4.2).contains(&(tickets.len() as f64 * 0.16)), "{} wait", tickets.len());
    assert_eq!(rate.busy_time().of(RoomKey::of(b"quiet"), Work::UnderTheCeiling, at(seconds)), Duration::ZERO);
    assert_eq!(Vec::from_iter(tickets.iter().flat_map(|_| rate.due(at(seconds)))), tickets);
}

#[test]
fn one_slow_broadcast_gets_nobody_refused_however_many_wait() {
    let (mut rate, text) = (limited(0), read(TEXT));
    for account in 0..70 {
        assert!(rate.takes(account, Guest, &text, 0.0));
        rate.busy_time().end_broadcast(at(0.0));
    }
    rate.busy_time().begin_broadcast(RoomKey::of(b"room"), Work::UnderTheCeiling, at(0.0));
    rate.busy_time().end_broadcast(at(0.25));
    assert!(rate.takes(70, Guest, &text, 0.25) && rate.takes(71, Newcomer, &text, 0.25));
}

#[test]
fn a_growing_backlog_turns_away_chat_states_then_newcomers_and_then_everyone() {
    let typing = read(&TEXT.replace("<body>hello</body>", "<paused xmlns='http://jabber.org/protocol/chatstates'/>"));
    let taken = [0.5, 1.0, 3.0, 5.0].map(|seconds: f64| {
        let mut rate = limited(0);
        (0..1000).for_each(|_| rate.backlog().measure(100, Duration::from_millis(10)));
        rate.backlog().set(RoomKey::of(b"room"), (seconds * 10_000.0) as usize + 99_000, 99_000);
        let senders = [(0, Guest, &typing), (1, Newcomer, &read(TEXT)), (2, Guest, &read(TEXT))];
        senders.into_iter().filter(|&(account, standing, reading)| rate.takes(account, standing, reading, 0.0)).count()
    });
    assert_eq!(taken, [3, 2, 1, 0]);
}

#[test]
fn joins_that_fill_the_backlog_wait_for_it() {
    let mut rate = limited(3000);
    (0..2).for_each(|_| rate.expect_presences(RoomKey::of(b"room"), 5000, at(0.0)));
    let tickets = rate.arrive(0..1, Guest);
    assert_eq!([rate.due(at(0.1)), rate.due(at(0.5))], [vec![], tickets]);
}

#[test]
fn messages_that_wait_are_bounded_in_bytes_and_leave_room_for_joins() {
    let (mut rate, long) = (limited(3000), read(&TEXT.replace("hello", &"x".repeat(3500))));
    rate.configure(&mut Reader::of(&[("muc_limit_scope", "account".into()), ("muc_room_event_ceiling", 1000.into())]));
    let taken = (0..9000).filter(|&account| rate.takes(account, Guest, &long, 0.0)).count();
    assert!((5000..5200).contains(&taken), "{taken}");
    assert_eq!(rate.arrive(0..30, Guest).len(), 10);
}

#[test]
fn slow_joins_make_further_joins_wait_and_get_no_message_refused() {
    let mut rate = limited(3000);
    for second in 0..2 {
        assert_eq!(rate.ask(second, Guest, &read(JOIN), second.into()), Verdict::Pass);
        rate.busy_time().end_broadcast(at(f64::from(second + 1)));
    }
    assert!(matches!(rate.ask(2, Guest, &read(JOIN), 2.0), Verdict::Delay(_)));
    assert_eq!(rate.ask(0, Newcomer, &read(TEXT), 2.0), Verdict::Pass);
}
