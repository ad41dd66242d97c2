//! The samples of the memory of people.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use crate::checkpoint::room::Room;
use crate::checkpoint::verdict::Verdict;
use crate::guard::simulation::Simulation;

macro_rules! sample {
    ($name:literal) => {
        include_str!(concat!("../../../../../spec/samples/", $name, ".json"))
    };
}

const DECISIONS: &str = sample!("people-decisions-1");
/// Records by their topic, as this release writes them.
const BY_TOPIC: [&str; 3] = [DECISIONS, sample!("people-filters-1"), sample!("tools-reports-1")];

/// The topics whose samples their own rules' tests open.
const OTHER_TOPICS: [&str; 5] = ["bans", "occupants", "receipts", "sites", "trusted"];

fn records(sample: &str) -> BTreeMap<String, Value> {
    serde_json::from_str(sample).unwrap()
}

fn opened(sample: &str) -> Simulation {
    let mut room = Simulation::new();
    for (topic, record) in records(sample) {
        let memory = room.guard.rules.memories().find(|memory| memory.topic() == topic).unwrap();
        memory.read(room.room.key(), Some(record.to_string().as_bytes())).unwrap();
    }
    room
}

#[test]
fn each_topic_has_a_sample() {
    let mut sampled = BTreeSet::from_iter(BY_TOPIC.into_iter().flat_map(|sample| records(sample).into_keys()));
    sampled.extend(OTHER_TOPICS.map(str::to_owned));
    assert_eq!(sampled, Simulation::new().guard.rules.memories().map(|memory| memory.topic().to_owned()).collect());
}

#[test]
fn the_samples_would_be_written_the_same() {
    for sample in BY_TOPIC {
        let mut room = opened(sample);
        let (key, date) = (room.room.key(), room.date());
        for (topic, record) in records(sample) {
            let memory = room.guard.rules.memories().find(|memory| memory.topic() == topic).unwrap();
            memory.mark_saved(key, u32::MAX);
            let written = memory.unsaved(key, date).unwrap().1.unwrap();
            assert_eq!(serde_json::from_str::<Value>(&written).unwrap(), record);
        }
    }
}

#[test]
fn stored_decisions_are_in_force() {
    let mut room = opened(DECISIONS);
    room.load(&["muc_newcomer_links"], &[("muc_newcomer_links_default", "familiar".into())]);
    room.join("nina@far", "Nina");
    let verdicts = ["https://docs.example", "https://pots.example"].map(|text| room.say("nina@far", text));
    assert!(matches!(verdicts, [Verdict::Pass, Verdict::Hold(_)]), "{verdicts:?}");

    let log = room.command("!mod log");
    assert!(log.find("Bob").unwrap() < log.find("Eve").unwrap(), "{log}");
    assert!(room.command("!mod untimeout Eve").starts_with("No longer timed out"));
}
