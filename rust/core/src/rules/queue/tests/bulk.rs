//! Many messages at once: what a selection covers, and the digests of a burst.

use super::super::notice::Device;
use super::*;

const PERSON: &str = "dave@x/gajim";
const BOT: &str = "bot@x/bot";

fn moderators() -> Audience {
    let device =
        |session: &str| Device { session: session.into(), nick: "dave".into(), is_chat_client: session == PERSON };
    Audience { moderators: [PERSON, BOT].map(device).into(), ..Audience::default() }
}

/// Holds a message at each of these seconds. Returns how many notices the person and the bot got.
fn arrive(queues: &mut Queues, seconds: impl IntoIterator<Item = u64>) -> [usize; 2] {
    let mut letters = Vec::new();
    for second in seconds {
        let admission = queues.admit(held(ROOM, &format!("{}@x/pda", queues.usage().messages), at(second))).unwrap();
        letters.extend(queues.insert(admission, &moderators()));
    }
    [PERSON, BOT].map(|session| letters.iter().filter(|letter| letter.to.contains(session)).count())
}

fn batch(queues: &Queues, ids: &str, session: Option<&str>) -> Result<Batch, Refusal> {
    Batch::new(queues, ROOM, Decision::parse(ids, "reject", "")?, session)
}

/// Returns the size of each step, and the summary.
fn run(queues: &Queues, mut batch: Batch) -> (Vec<usize>, String) {
    let mut sizes = Vec::new();
    while !batch.is_done() {
        let step = batch.next_step(queues, ROOM);
        sizes.push(step.len());
        step.into_iter().for_each(|id| batch.record(id, None));
    }
    (sizes, batch.summary())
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
    assert_eq!(arrive(&mut queues, (0..100).map(|number| number * 3)), [100, 100]);
    assert_eq!(queues.rooms_due_a_digest(Duration::MAX).count(), 0);
}

#[test]
fn all_covers_a_burst_only_once_its_digest_has_come() {
    let mut queues = Queues::default();
    assert_eq!(arrive(&mut queues, [100; 50]), [5, 50]);
    let covered = |queues: &Queues, session| run(queues, batch(queues, "all", session).unwrap());
    assert_eq!(covered(&queues, Some(PERSON)).1, "5 messages were rejected: 1-5.");
    assert_eq!([covered(&queues, Some(BOT)).0, covered(&queues, None).0], [[20, 20, 10]; 2]);
    assert_eq!(batch(&queues, "all", Some("new@x/desk")).unwrap_err(), Refusal::NothingSeen);

    assert_eq!([104, 105].map(|second| queues.rooms_due_a_digest(at(second)).count()), [0, 1]);
    assert_eq!(queues.digest(ROOM, &moderators(), at(105)).len(), 1);
    assert_eq!(arrive(&mut queues, [114]), [0, 1], "the burst goes on");
    assert_eq!(covered(&queues, Some(PERSON)).1, "50 messages were rejected: 1-50.");
    queues.digest(ROOM, &moderators(), at(119));
    assert_eq!(arrive(&mut queues, [129]), [1, 1], "and ends");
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
