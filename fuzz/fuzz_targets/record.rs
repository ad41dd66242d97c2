//! `parse_record`: what the queue's store holds. The input is records by key, as in the sample.

#![no_main]

use std::collections::BTreeMap;
use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use muc_guard_core::rules::queue::notice::held_element;
use muc_guard_core::rules::queue::{Queues, Record, parse_record};
use muc_guard_fuzz::is_one_line;
use serde_json::value::RawValue;

fuzz_target!(|input: &[u8]| {
    check("1", input);
    for (key, record) in serde_json::from_slice::<BTreeMap<String, &RawValue>>(input).unwrap_or_default() {
        check(&key, record.get().as_bytes());
    }
});

fn check(key: &str, json: &[u8]) {
    let mut queues = Queues::default();
    let restored = queues.restore(key, Some(json), Duration::ZERO);
    let entry = match parse_record(key, json) {
        Ok(Record::Entry(entry)) => entry,
        Ok(Record::Reservation(_)) => return assert_eq!((key, restored), ("ids", Ok(()))),
        Err(error) => {
            let logged = error.to_string();
            assert!(is_one_line(&logged) && logged.len() < 100, "the log gets nothing of the record");
            return assert_eq!((restored, queues.usage().messages), (Err(error), 0));
        }
    };
    assert_eq!(entry.id.to_string(), key, "erasing it by its ID finds it");
    assert!(held_element(&entry).is_well_formed());
    assert_eq!(queues.overdue(Duration::MAX).count(), 1);

    if let Ok(admission) = queues.admit(entry.held.clone()) {
        let write = admission.writes.last().unwrap();
        let Ok(Record::Entry(again)) = parse_record(&write.key, write.json.as_bytes()) else {
            panic!("what was written cannot be read")
        };
        assert!(again.id > entry.id);
        assert_eq!((again.held.session, again.held.held_at), (entry.held.session, entry.held.held_at));
    }
}
