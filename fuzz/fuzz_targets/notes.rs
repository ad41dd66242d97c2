//! The memory of people, and who is hidden. The input is a record, or records by topic, as in the samples.

#![no_main]

use std::collections::BTreeMap;
use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use muc_guard_core::base::key::RoomKey;
use muc_guard_core::checkpoint::people::Stored;
use muc_guard_core::checkpoint::room::Room;
use muc_guard_core::guard::Guard;
use muc_guard_core::rules::audience::stored::Record;
use muc_guard_core::xmpp::muc::Role;
use muc_guard_fuzz::simulation::{ROOM, Simulation};
use muc_guard_fuzz::{check_effects, filtered_room, is_one_line};
use serde_json::value::RawValue;

const COMMANDS: &str =
    "timeouts,bans,trusted,log,reports,filter,allowed,who Eve,dismiss Eve,spam Eve,untimeout Eve,ban Eve 1d,unban Eve";

fuzz_target!(|input: &[u8]| {
    check_hidden(input);
    let by_topic = serde_json::from_slice::<BTreeMap<&str, &RawValue>>(input).unwrap_or_default();
    let read = |guard: &mut Guard| {
        let read = |memory: &mut dyn Stored| {
            let json = by_topic.get(memory.topic()).map_or(input, |record| record.get().as_bytes());
            memory
                .read(RoomKey::of(ROOM.as_bytes()), Some(json))
                .map_err(|it| assert!(is_one_line(&it.to_string())))
                .ok()
        };
        guard.rules.memories().filter_map(read).count()
    };
    // A room takes long to make, and most inputs are no record.
    if read(&mut Guard::default()) > 0 {
        let mut room = filtered_room();
        read(&mut room.guard);
        use_notes(&mut room);
        room.guard.rules.memories().for_each(|memory| check_written(memory, &room.room));
    }
});

fn use_notes(room: &mut Simulation) {
    room.wait(Duration::from_secs(1));
    for (account, nick) in [("eve@far", "Eve"), ("ann@far", "Ann")] {
        room.join(account, nick);
        room.say(account, "Genuine silver teapots at pots.example");
    }
    room.say("ann@far", "!report Eve");
    check_effects(room);
    for command in COMMANDS.split(',') {
        room.command(&format!("!mod {command}"));
        check_effects(room);
    }
}

fn check_written(memory: &mut dyn Stored, room: &dyn Room) {
    if let Some((_, Some(json))) = memory.unsaved(room.key(), Duration::ZERO) {
        assert_eq!(memory.read(room.key(), Some(json.as_bytes())), Ok(()));
    }
}

fn check_hidden(json: &[u8]) {
    let Ok(mut record) = Record::parse(json) else { return };
    if let Some(list) = &mut record.short_list {
        list.list("room/Eve", 1);
        assert!(!list.begin("ann@far/desk", Role::Participant, true)("room/Eve"));
    }
    assert_eq!(Record::parse(record.write().as_bytes()), Ok(record));
}
