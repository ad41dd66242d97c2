use serde_json::json;

use super::*;
use crate::checkpoint::event::Event;
use crate::checkpoint::room::Room;
use crate::guard::RUNTIME;
use crate::guard::simulation::{ROOM, Simulation};

const COMPONENT: &str = "muc";
const ANN: &str = "ann@far";

fn room() -> Simulation {
    let mut room = Simulation::new();
    let options = [("muc_reports_default", "on".into()), ("muc_spam_filter_default", "on".into())];
    let modules = room.guard.modules();
    room.load(&modules, &options);
    room.guard.rules.topics().into_iter().for_each(|topic| read(&mut room, topic, None));
    room.join(ANN, "Ann");
    room.join("eve@far", "Eve");
    room
}

fn read(room: &mut Simulation, topic: &str, json: Option<&str>) {
    room.guard.read_notes(topic, room.room.key(), json.map(str::as_bytes), room.date()).unwrap();
}

/// Saves what has changed. Returns those records, with `None` for one that is erased.
fn save(room: &mut Simulation) -> BTreeMap<&'static str, Option<String>> {
    let (key, date) = (room.room.key(), room.date());
    let save = |topic| {
        let memory = room.guard.memory(topic)?;
        let (revision, json) = memory.unsaved(key, date)?;
        memory.mark_saved(key, revision);
        Some((topic, json))
    };
    all_topics().into_iter().filter_map(save).collect()
}

fn all_topics() -> Vec<&'static str> {
    Guard::default().rules.memories().map(|memory| memory.topic()).collect()
}

fn ask(room: &mut Simulation, account: &str) -> Result<Begun, String> {
    room.guard.forget_account(COMPONENT, account, room.now(), room.date())
}

fn begin(room: &mut Simulation) -> Option<bool> {
    room.guard.begin_pass(room.now(), room.date())
}

fn end(room: &mut Simulation) -> Vec<(String, Summary)> {
    room.guard.end_pass(room.now(), room.date())
}

fn forget(room: &mut Simulation, account: &str) -> Summary {
    ask(room, account).unwrap();
    assert_eq!(begin(room), Some(true));
    let found = Found::Exists { secret: Some(room.room.secret()), data: vec![], listed: &|it| room.room.listed(it) };
    for account in room.guard.visit_room(ROOM, found) {
        room.handle(Event::Forgotten { account });
    }
    all_topics().into_iter().for_each(|topic| room.guard.clean_notes(topic, room.room.key()));
    end(room).remove(0).1
}

fn remember_speakers(room: &mut Simulation, is_on: bool) {
    room.load(&[RUNTIME], &[("muc_guard_remember_speakers", is_on.into())]);
}

#[test]
fn neither_address_nor_nickname_nor_handle_is_left_and_others_keep_theirs() {
    let mut room = room();
    room.command("!mod trust Ann");
    room.command("!mod trust Eve");
    room.command("!mod warn Eve Leave <ANN@far>, alone");
    room.command("!mod warn Eve Ask joann@far.example");
    room.say(ANN, "Look at https://pots.example");
    room.say("eve@far", "And at https://kettles.example");
    room.say(ANN, "!report Eve");
    let before = save(&mut room);
    let summary = forget(&mut room, ANN);
    let after = save(&mut room);

    assert!(after.keys().eq(&["actions", "cases", "occupants", "sites", "speakers", "trusted"]), "{after:?}");
    assert_eq!((summary.notes.erased, summary.notes.kept, summary.warning(ANN)), (7, 0, None));
    assert_eq!(after["sites"].as_ref().unwrap().matches("users").count(), 1);
    let [before, after] = [before, after].map(|records| String::from_iter(records.into_values().flatten()));
    for trace in ["\"ann@far", "ANN@far", "Ann", &Handles::of_room(&room.room).in_full(ANN)] {
        assert!(before.contains(trace) && !after.contains(trace), "{trace} in {after}");
    }
    assert!(after.contains("eve@far") && after.contains("joann@far.example"));
    assert!(room.command("!mod log").contains("trust\n> someone, by Owner"));
}

#[test]
fn sanctions_stay_and_a_case_waits_but_silences_nobody() {
    let mut room = room();
    room.room.affiliations.insert(ANN.into(), Affiliation::Member);
    room.command("!mod timeout Eve 1h");
    room.command("!mod ban Eve 1d");
    room.join("bob@far", "Bob");
    room.say("bob@far", "Buy my teapots");
    room.say(ANN, "!report Bob");
    assert!(save(&mut room)["cases"].as_ref().is_some_and(|json| !json.contains("\"counts_until\":null")));

    assert_eq!(["eve@far", "bob@far"].map(|account| forget(&mut room, account).notes.kept), [2, 1]);
    let after = save(&mut room);
    assert!(!after.contains_key("timeouts") && !after.contains_key("bans"));
    assert!(after["cases"].as_ref().is_some_and(|json| json.contains("\"counts_until\":null")));
    assert!(forget(&mut room, ANN).warning(ANN).unwrap().ends_with("Prosody still lists it as member of room."));
}

#[test]
fn a_count_of_dismissed_reports_goes() {
    let mut room = room();
    room.command("!mod trust Ann");
    room.say(ANN, "!report Eve");
    room.command("!mod dismiss Eve");
    assert!(save(&mut room)["reporters"].is_some());
    forget(&mut room, ANN);
    assert_eq!(save(&mut room)["reporters"], None);
}

#[test]
fn trust_goes_at_once_and_from_a_record_that_is_read_before_the_pass() {
    let mut room = room();
    room.command("!mod trust Ann");
    let record = save(&mut room)["trusted"].clone();
    let is_trusted = |room: &Simulation| room.guard.rules.trust.holds(room.room.key_of(ANN), room.date());
    ask(&mut room, ANN).unwrap();
    assert!(!is_trusted(&room));
    room.guard.memory("trusted").unwrap().close(room.room.key());
    read(&mut room, "trusted", record.as_deref());
    assert!(!is_trusted(&room));
    assert_eq!(save(&mut room)["trusted"], None);
}

#[test]
fn a_stream_of_deletions_is_bounded_and_taken_in_batches() {
    let mut room = Simulation::new();
    let taken = (0..Waiting::CAPACITY + 5).filter(|number| ask(&mut room, &format!("{number}@home")).is_ok()).count();
    assert_eq!((taken, room.guard.cleanup.summaries.len()), (Waiting::CAPACITY, Waiting::CAPACITY));
    let batches = Vec::from_iter(std::iter::from_fn(|| begin(&mut room).map(|_| end(&mut room).len())));
    assert_eq!(batches, [ACCOUNTS_OF_A_PASS; Waiting::CAPACITY / ACCOUNTS_OF_A_PASS]);
    assert!(room.guard.cleanup.summaries.is_empty());
    room.elapsed += INTERVAL;
    assert_eq!(begin(&mut room), Some(false));
}

#[test]
fn endless_deletions_take_a_tenth_of_the_time_and_the_operator_does_not_wait() {
    let (mut room, mut busy) = (Simulation::new(), 0);
    for _ in 0..600 {
        ask(&mut room, ANN).unwrap();
        let has_begun = begin(&mut room).is_some();
        room.elapsed += Duration::from_secs(60);
        busy += usize::from(has_begun && !end(&mut room).is_empty());
    }
    assert!((55..=65).contains(&busy), "{busy}");
    for _ in 0..20 {
        ask(&mut room, ANN).unwrap();
        room.guard.hurry_cleanup();
        assert_eq!(begin(&mut room), Some(true));
        room.elapsed += Duration::from_secs(60);
        end(&mut room);
    }
}

#[test]
fn an_account_that_is_deleted_again_during_its_pass_gets_another() {
    let mut room = Simulation::new();
    ask(&mut room, ANN).unwrap();
    begin(&mut room);
    ask(&mut room, ANN).unwrap();
    assert_eq!((end(&mut room).len(), begin(&mut room), end(&mut room).len()), (0, Some(true), 1));
}

#[test]
fn a_failure_of_storage_is_tried_again_later_but_not_for_ever() {
    let mut room = Simulation::new();
    ask(&mut room, ANN).unwrap();
    for attempt in 1..=ATTEMPTS {
        assert_eq!(begin(&mut room), Some(true));
        room.guard.note_fault(false);
        assert_eq!((end(&mut room)[0].1.tries_again, begin(&mut room)), (attempt < ATTEMPTS, None));
        room.elapsed += RETRY_DELAY;
    }
    assert_eq!(begin(&mut room), None);
}

#[test]
fn only_a_room_that_is_certainly_gone_loses_its_notes() {
    let mut room = room();
    room.command("!mod timeout Eve 1h");
    save(&mut room);
    begin(&mut room);
    for (found, expected) in [(Found::Unreadable, None), (Found::Gone, Some(&None))] {
        room.guard.visit_room(ROOM, found);
        room.guard.clean_notes("timeouts", room.room.key());
        assert_eq!(save(&mut room).get("timeouts"), expected);
    }
}

#[test]
fn the_switch_erases_what_speaking_has_left_and_keeps_it_in_memory() {
    let mut room = room();
    room.command("!mod trust Ann");
    room.say(ANN, "Look at https://pots.example");
    room.say("eve@far", "Good morning");
    save(&mut room);
    remember_speakers(&mut room, false);
    let topics = ["newcomers_talk", "occupants", "regulars_talk", "sites", "speakers"];
    assert_eq!(save(&mut room), topics.map(|topic| (topic, None)).into());

    room.wait(Duration::from_secs(600));
    room.say("eve@far", "Still here, and a regular");
    assert_eq!(save(&mut room), BTreeMap::new());
    assert!(room.guard.rules.regulars.was_regular(room.room.key_of("eve@far"), room.date(), room.date()));
    remember_speakers(&mut room, true);
    assert!(save(&mut room)["speakers"].as_ref().unwrap().contains("eve@far"));
}

#[test]
fn the_sample_opens() {
    let sample: serde_json::Value =
        serde_json::from_str(include_str!("../../../../../spec/samples/people-forgotten-1.json")).unwrap();
    let mut room = Simulation::new();
    read(&mut room, "actions", Some(&sample["actions"].to_string()));
    assert!(room.command("!mod log").ends_with("> someone, by someone: spam"));
    read(&mut room, Waiting::NAME, Some(&sample[Waiting::NAME].to_string()));
    let waiting = Vec::from_iter(room.guard.cleanup.accounts(room.date()));
    assert_eq!(json!(waiting), json!([["ann@localhost", { "failures": 1 }]]));
}
