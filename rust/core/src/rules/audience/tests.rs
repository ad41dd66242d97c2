use proptest::prelude::*;

use super::stored::Record;
use super::*;
use crate::base::format::StoredError;
use crate::config::options::Value;
use crate::config::setting::Source;

const NO_DATA: [(&str, Value); 0] = [];

fn audience(threshold: impl Into<Value>) -> Audience {
    let mut audience = Audience::default();
    audience.configure(&mut Reader::of(&[("muc_audience_threshold", threshold.into())]));
    audience
}

fn room(data: &dyn RoomData) -> RoomView<'_> {
    RoomView { key: RoomKey::of(b"room"), data, must_show_everyone: false, is_raided: false }
}

fn guest(number: usize) -> SenderKey {
    SenderKey::of(b"room", &number.to_le_bytes())
}

fn with_hidden(mut audience: Audience, count: usize) -> Audience {
    (0..count).for_each(|number| audience.hide(guest(number), &number.to_string()));
    audience
}

#[test]
fn the_first_to_be_hidden_is_the_one_who_takes_the_room_above_its_threshold() {
    assert!(!audience(3).is_crowded(room(&NO_DATA), 2));
    assert!(audience(3).is_crowded(room(&NO_DATA), 3));
    assert!(with_hidden(audience(3), 2).is_crowded(room(&NO_DATA), 1));
}

#[test]
fn nobody_is_hidden_by_default_or_where_encryption_needs_the_list() {
    assert!(!Audience::default().is_crowded(room(&NO_DATA), 5000));
    assert!(!audience(false).is_crowded(room(&NO_DATA), 5000));
    assert!(!audience(3).is_crowded(RoomView { must_show_everyone: true, ..room(&NO_DATA) }, 5000));
}

#[test]
fn a_rooms_own_threshold_wins_unless_it_is_damaged() {
    for (stored, threshold) in [(Value::from(7), Some(7)), (0.into(), None), ("many".into(), Some(3))] {
        assert_eq!(audience(3).threshold(room(&[("muc_guard_audience_threshold", stored)])), threshold);
    }
}

#[test]
fn a_form_that_sends_the_default_back_leaves_the_room_following_it() {
    let setting = audience(3).threshold;
    assert_eq!(setting.revise(None, Some(&"3".into()), Source::Form), Ok(None));
    assert_eq!(setting.revise(None, Some(&"3".into()), Source::Command), Ok(Some(3.into())));
    assert_eq!(setting.revise(Some(&7.into()), Some(&"default".into()), Source::Command), Ok(None));
    assert!(setting.revise(None, Some(&"-1".into()), Source::Form).is_err());
}

#[test]
fn a_room_that_shrinks_hides_people_down_to_half_its_threshold() {
    let mut audience = with_hidden(audience(10), 4);
    assert!(audience.step(room(&NO_DATA), 2).is_empty());
    assert_eq!(audience.step(room(&NO_DATA), 1).len(), 4);
}

#[test]
fn a_step_is_smaller_in_a_larger_room_and_never_empty() {
    assert_eq!(with_hidden(audience(0), 90).step(room(&NO_DATA), 10).len(), 10);
    assert_eq!(with_hidden(audience(0), 3000).step(room(&NO_DATA), 10).len(), 1);
}

#[test]
fn a_newer_or_damaged_record_is_told_from_a_good_one() {
    let record = Record { hidden: vec!["r/\"é".to_owned()], short_list: Some(ShortList::default()) };
    assert_eq!(Record::parse(record.write().as_bytes()), Ok(record));
    assert_eq!(Record::parse(br#"{"format":2}"#), Err(StoredError::Newer(2)));
    assert!(matches!(Record::parse(br#"{"format":1,"hidden":[1]}"#), Err(StoredError::Damaged(_))));
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn the_count_is_that_of_the_hidden_nicknames(steps: Vec<(u8, u8, u8)>) {
        let (mut audience, room) = (audience(3), RoomKey::of(b"room"));
        for (action, account, nick) in steps {
            let (account, nick) = (guest(usize::from(account % 4)), (nick % 3).to_string());
            match action % 8 {
                0 => audience.forget(room),
                1 => drop(audience.reveal(account)),
                2 | 3 => audience.vacate(account, &nick),
                _ => audience.hide(account, &nick),
            }
            prop_assert_eq!(audience.count(room), audience.nicks_in(room).count());
            prop_assert_eq!(audience.counts.is_empty(), audience.hidden.is_empty());
        }
    }
}
