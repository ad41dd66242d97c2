use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::*;

fn sample() -> BTreeMap<String, Value> {
    serde_json::from_str(include_str!("../../../../../../spec/samples/moderation-1.json")).unwrap()
}

fn parse(key: &str, record: &Value) -> Result<Record, StoredError> {
    parse_record(key, record.to_string().as_bytes())
}

#[test]
fn the_samples_are_read_and_would_be_written_the_same() {
    let later = [
        include_str!("../../../../../../spec/samples/moderation-1-marked.json"),
        include_str!("../../../../../../spec/samples/moderation-1-newcomer.json"),
        include_str!("../../../../../../spec/samples/moderation-1-copy.json"),
        include_str!("../../../../../../spec/samples/moderation-1-taken-down.json"),
    ];
    let later = later.into_iter().flat_map(|json| serde_json::from_str::<BTreeMap<String, Value>>(json).unwrap());
    for (key, record) in sample().into_iter().chain(later) {
        let write = match parse(&key, &record).unwrap() {
            Record::Entry(entry) => Write::entry(&entry),
            Record::Reservation(id) => Write::reservation(id),
        };
        assert_eq!((write.key, serde_json::from_str::<Value>(&write.json).unwrap()), (key, record));
    }
}

#[test]
fn the_deepest_message_that_is_held_can_be_read_back() {
    let nested = (2..xml::MAX_DEPTH).fold(Xml::leaf("a", "text"), |inner, _| Xml::new("a").child(inner));
    let held = Held { message: message("hi").child(nested), ..held(ROOM, "hag@x/pda", at(0)) };
    let write = Queues::default().admit(held.clone()).unwrap().writes.pop().unwrap();
    assert_eq!(parse_record(&write.key, write.json.as_bytes()), Ok(Record::Entry(Entry { id: Id(1), held })));
}

#[test]
fn damage_is_told_from_a_newer_format() {
    assert_eq!(parse("17", &json!({ "format": 2, "room": [] })), Err(StoredError::Newer(2)));
    for (field, value) in [
        ("format", json!("1")),
        ("held_at", json!(-1)),
        ("nick", json!("")),
        ("session", json!("a\u{0}")),
        ("message", json!({ "name": "presence" })),
        ("message", json!({ "name": "message", "children": [{ "name": "a><b" }] })),
        ("message", json!({ "name": "message", "attr": { "a='' b": "" } })),
    ] {
        let mut record = sample()["17"].clone();
        record[field] = value;
        assert!(matches!(parse("17", &record), Err(StoredError::Damaged(_))), "{record}");
    }
    assert!(matches!(parse("017", &sample()["17"]), Err(StoredError::Damaged(_))));
    assert!(matches!(parse("ids", &json!({ "format": 1, "reserved": u64::MAX })), Err(StoredError::Damaged(_))));
}

#[test]
fn no_new_message_takes_the_key_of_an_unusable_record() {
    let mut queues = Queues::default();
    assert!(queues.restore("7", None, at(0)).is_err());
    assert_eq!(submit(&mut queues, held(ROOM, "hag@x/pda", at(0))), Ok(Id(8)));
}

#[test]
fn nothing_is_admitted_until_the_reservation_can_be_read() {
    let mut queues = Queues::default();
    assert!(queues.restore("ids", None, at(0)).is_err());
    assert_eq!(submit(&mut queues, held(ROOM, "hag@x/pda", at(0))), Err(QueueError::Storage));
    queues.restore("ids", Some(sample()["ids"].to_string().as_bytes()), at(0)).unwrap();
    assert_eq!(submit(&mut queues, held(ROOM, "hag@x/pda", at(0))), Ok(Id(101)));
}
