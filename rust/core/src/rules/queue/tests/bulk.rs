//! Many messages at once: what a selection covers, and the digests of a burst.

use super::*;
use crate::guard::simulation::{self, OWNER, Simulation};

const PERSON: &str = "dave@x/gajim";

/// Holds a message at each of these seconds. Returns how many of them people learn of at once.
fn arrive(queues: &mut Queues, seconds: impl IntoIterator<Item = u64>) -> usize {
    let is_announced = |second: &u64| {
        let admission = queues.admit(held(ROOM, &format!("{}@x/pda", queues.usage().messages), at(*second))).unwrap();
        !queues.insert(admission).1
    };
    seconds.into_iter().filter(is_announced).count()
}

fn batch(queues: &Queues, ids: &str, session: Option<&str>) -> Result<Batch, QueueError> {
    Batch::new(queues, ROOM, Decision::new(Selection::parse(ids)?, false, ""), session)
}

/// Returns the size of each step, and the summary.
fn run(queues: &Queues, mut batch: Batch) -> (Vec<usize>, String) {
    let mut sizes = Vec::new();
    while !batch.is_done() {
        let step = batch.next_step(queues, ROOM);
        sizes.push(step.len());
        step.into_iter().for_each(|id| batch.record(id, None));
    }
    (sizes, batch.summary().english())
}

#[test]
fn a_list_ends_at_a_colon_or_at_the_first_other_word() {
    let many =
        |spans: &[(u64, u64)]| Selection::Many(spans.iter().map(|&(first, last)| Id(first)..=Id(last)).collect());
    for (text, selection, rest) in [
        ("1 2 3", many(&[(1, 1), (2, 2), (3, 3)]), ""),
        ("4-90,95, 97–99 spam 5", many(&[(4, 90), (95, 95), (97, 99)]), "spam 5"),
        ("17: 3 times", Selection::One(Id(17)), "3 times"),
        ("17 100% spam", Selection::One(Id(17)), "100% spam"),
        ("17 all caps", Selection::One(Id(17)), "all caps"),
        ("17 - off topic", Selection::One(Id(17)), "- off topic"),
        ("All 2 often", Selection::All, "2 often"),
    ] {
        assert_eq!(Selection::split(text), Ok((selection, rest)));
    }
    for text in ["90-4", "4-", "4 - 90", "4 -90", "1-2-3", "017", "allow", &"1 ".repeat(1001)] {
        assert!(Selection::split(text).is_err(), "{text}");
    }
}

#[test]
fn a_steady_room_gets_no_digest() {
    let mut queues = Queues::default();
    assert_eq!(arrive(&mut queues, (0..100).map(|number| number * 3)), 100);
    assert_eq!(queues.rooms_with_news(Duration::MAX).count(), 0);
}

#[test]
fn all_covers_a_burst_only_once_its_digest_has_come() {
    let mut room = Simulation::new();
    room.room.caps_node = Some("https://gajim.org".into());
    room.room.data.insert("muc_guard_premoderation", "unaffiliated".into());
    for account in (0..50).map(|number| format!("{number}@x")) {
        room.join(&account, &account);
        room.say(&account, "hello");
    }
    let covered = |room: &Simulation, session: Option<&str>| {
        let (queues, all) = (&room.guard.rules.queue.queues, Decision::new(Selection::All, false, ""));
        let mut batch = Batch::new(queues, simulation::ROOM, all, session)?;
        Ok(Vec::from_iter(std::iter::from_fn(|| {
            (!batch.is_done()).then(|| batch.next_step(queues, simulation::ROOM).len())
        })))
    };
    let owner = simulation::session(OWNER);
    assert_eq!([covered(&room, Some(&owner)), covered(&room, None)], [Ok(vec![5]), Ok(vec![20, 20, 10])]);
    assert_eq!(covered(&room, Some(PERSON)), Err(QueueError::NothingSeen));
    room.wait(at(4));
    assert_eq!(covered(&room, Some(&owner)), Ok(vec![5]));
    room.wait(at(1));
    assert_eq!(covered(&room, Some(&owner)), Ok(vec![20, 20, 10]));
}

#[test]
fn a_burst_ends_once_it_has_been_quiet() {
    let mut queues = Queues::default();
    assert_eq!(arrive(&mut queues, [100; 50]), 5);
    assert!(queues.take_digest(ROOM, at(105)).0.is_some());
    assert_eq!(arrive(&mut queues, [114]), 0);
    queues.take_digest(ROOM, at(119));
    assert_eq!(arrive(&mut queues, [129]), 1);
}

#[test]
fn a_batch_skips_what_has_gone_and_takes_nothing_that_came_later() {
    let mut queues = Queues::default();
    arrive(&mut queues, [0; 4]);
    let batch = batch(&queues, "1-999 77", None).unwrap();
    arrive(&mut queues, [0]);
    let _ = queues.settle(ROOM, vec![Id(2)], Outcome::Cancelled).unwrap();
    assert_eq!(run(&queues, batch).1, "3 messages were rejected: 1, 3-4.\nNot in the queue: 2, 77.");
}
