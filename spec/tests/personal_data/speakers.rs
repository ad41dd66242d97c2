use crate::scene::*;

const SWITCH: &str = "muc_guard_remember_speakers";

/// Ann becomes a regular, and Eve is timed out.
fn talk(server: &Server) -> [Client; 3] {
    let (mut owner, eve) = (server.open_room(), server.enter("eve", "Eve"));
    let mut ann = enter_with_receipt(server, ROOM, "ann", "Ann");
    ann.says("Good morning to you all");
    ann.says("See https://pots.example");
    owner.says("Good morning, and welcome");
    owner.is_told("!mod timeout Eve 1h", "Timed out");
    [owner, ann, eve]
}

const BY_MODERATORS: [&str; 3] = ["actions/room", "moderators/room", "timeouts/room"];

spec! {
    fn nothing_of_speakers_is_written_and_regulars_outlast_an_eviction(prosody: Prosody) {
        let mut server = guarded(prosody).option(SWITCH, false).start();
        let [mut owner, mut ann, _eve] = talk(&server);
        server.evict_rooms();
        owner.drain_after_timers();
        ann.says("And https://kettles.example");
        server.restart();
        assert_eq!(server.records(), BY_MODERATORS);
        assert_eq!(server.files_with(ANN), [""; 0]);

        // As in a new room.
        let mut ann = server.enter("ann", "Ann");
        let _owner = server.enter("owner", "Owner");
        ann.is_told("See https://pots.example", "waits");
        ann.says("Good morning again");
        ann.says("See https://pots.example");
    }

    fn turning_it_off_removes_what_was_stored_also_of_rooms_that_are_not_loaded(prosody: Prosody) {
        let mut server = guarded(prosody).start();
        let _clients = talk(&server);
        server.restart();
        let of_speakers = ["newcomers_talk/room", "occupants/room", "receipts/", "regulars_talk/room", "sites/room", "speakers/room"];
        assert_eq!(Vec::from_iter(server.records().iter().filter(|key| !BY_MODERATORS.contains(&key.as_str()))), of_speakers);
        server.reconfigure(|prosody| prosody.option(SWITCH, false));
        eventually("them to go", || server.records() == BY_MODERATORS);
        assert_eq!(server.loaded_rooms(), "");
    }
}
