use super::*;

fn with_one_message() -> (Queues, Id) {
    let mut queues = Queues::default();
    let id = submit(&mut queues, held(ROOM, "hag@x/pda", at(0))).unwrap();
    (queues, id)
}

fn cause(ending: Option<Ending>) -> Option<ErrorCause> {
    ending.and_then(|ending| ending.outcome().cause())
}

#[test]
fn grace_counts_from_when_the_last_moderator_left() {
    let (mut queues, _) = with_one_message();
    for (state, seconds) in [(UNATTENDED, 100), (ATTENDED, 399), (UNATTENDED, 500), (RoomState::Missing, 799)] {
        assert_eq!(queues.observe(ROOM, state, at(seconds)), None);
    }
    assert_eq!(queues.overdue(at(799)).count(), 0);
    assert_eq!(queues.overdue(at(800)).collect::<Vec<_>>(), [ROOM]);
    assert_eq!(cause(queues.observe(ROOM, UNATTENDED, at(800))), Some(ErrorCause::Unattended));
}

#[test]
fn expiry_takes_only_the_old() {
    let (mut queues, old) = with_one_message();
    let young = submit(&mut queues, held(ROOM, "hag@x/pda", at(1))).unwrap();
    assert_eq!(queues.observe(ROOM, ATTENDED, at(3599)), None);
    assert_eq!(ids(&queues.observe(ROOM, ATTENDED, at(3600)).unwrap()), [old]);
    assert!(queues.get(ROOM, young).is_ok());
}

#[test]
fn a_room_with_another_token_is_another_room() {
    for token in [None, Some("other")] {
        let (mut queues, _) = with_one_message();
        let state = RoomState::Open { token, is_on: true, attended: true };
        assert_eq!(cause(queues.observe(ROOM, state, at(0))), Some(ErrorCause::Destroyed));
    }
}

#[test]
fn an_id_means_nothing_in_another_room_or_to_another_account() {
    let (mut queues, id) = with_one_message();
    assert_eq!(queues.settle("other@muc", vec![id], Outcome::Accepted), Err(QueueError::NotFound));
    assert_eq!(queues.get_own(ROOM, id, "hag@xy/pda"), Err(QueueError::NotFound));
    assert!(queues.get_own(ROOM, id, "hag@x/desk/2").is_ok());
}

#[test]
fn an_accounts_bound_spans_its_rooms_and_devices() {
    let (mut queues, _) = with_one_message();
    queues.settings.account.messages = 1;
    assert_eq!(submit(&mut queues, held("other@muc", "hag@x/desk", at(0))), Err(QueueError::AccountFull));
    assert!(submit(&mut queues, held("other@muc", "crone@x/desk", at(0))).is_ok());
}

#[test]
fn a_long_queue_ends_in_batches_and_reserves_ids_in_blocks() {
    let mut queues = Queues::default();
    let mut writes = 0;
    for number in 0..250 {
        let admission = queues.admit(held(ROOM, &format!("{number}@x/pda"), at(0))).unwrap();
        writes += admission.writes.len();
        queues.insert(admission);
    }
    assert_eq!(writes, 250 + 3);
    let endings = std::iter::from_fn(|| queues.observe(ROOM, RoomState::Destroyed, at(0)));
    assert_eq!(endings.map(|ending| ending.entries().len()).collect::<Vec<_>>(), [100, 100, 50]);
}

#[test]
fn a_page_of_large_messages_is_short() {
    let mut queues = Queues::default();
    for number in 0..5 {
        let held = Held { message: message(&"x".repeat(60_000)), ..held(ROOM, &format!("{number}@x/pda"), at(0)) };
        submit(&mut queues, held).unwrap();
    }
    let page = PageRequest::parse(&minidom::Element::bare("queue", ns::GUARD)).unwrap().page(&queues, ROOM).xml;
    assert_eq!(page.elements().filter(|element| element.name == "held").count(), 3);
    assert_eq!(page.get("complete"), Some("false"));
}
