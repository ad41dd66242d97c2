use crate::scene::*;

/// The names in our other stores.
fn others(server: &Server) -> [String; 3] {
    ["muc_guard_affiliations", "muc_guard_affiliations_pages", "muc_guard_held"].map(|store| {
        server.lua(&format!(
            "return require 'util.array'.collect(mod('muc').module:open_store({store:?}):users()):sort():concat(' ')"
        ))
    })
}

spec! {
    fn a_room_that_was_destroyed_without_us_loses_its_records_at_the_next_start(prosody: Prosody) {
        let mut server = guarded(prosody).start();
        let _kept = leave_traces(&server, HALL);
        let (mut owner, _ann) = leave_traces(&server, ROOM);
        [HALL, ROOM].into_iter().for_each(|room| _ = ask_for_versions(&server, room, "owner/versions"));
        (0..40).for_each(|number| owner.set_affiliation(&format!("member{number}@localhost"), "member"));
        server.stop();
        server.reconfigure(|prosody| Prosody::new(prosody.version));
        server.boot();
        server.enter("owner", "Owner").destroy_room();
        let (records, [histories, pages, held]) = (server.records(), others(&server));
        assert!(records.contains(&"trusted/room".to_owned()) && !pages.is_empty());
        assert_eq!([histories, held], ["hall room", "1 2 ids"]);

        server.stop();
        server.reconfigure(|prosody| prosody.with("muc_affiliations_versioning"));
        server.boot();
        let rest = Vec::from_iter(records.into_iter().filter(|key| !key.ends_with("/room")));
        eventually("them to go", || server.records() == rest && others(&server) == ["hall", "", "1 ids"]);
        assert_eq!(server.loaded_rooms(), "");
    }

    fn a_temporary_room_keeps_its_records_until_a_crash_ends_it(prosody: Prosody) {
        let mut server = guarded(prosody).start();
        let (mut owner, _eve) = (server.enter("owner", "Owner"), server.enter("eve", "Eve"));
        owner.is_told("!mod timeout Eve 1h", "Timed out");
        server.clean_up();
        assert_has(&server.record("timeouts/room"), "eve@localhost");
        server.put_record("trusted/room", r#"{"format":2}"#);
        server.kill();
        server.boot();
        server.expect_log("The clean-up has left the trusted of room@muc.localhost");
        eventually("the others to go", || server.records() == ["trusted/room"]);
    }

    fn a_room_that_cannot_be_read_keeps_its_records(prosody: Prosody) {
        let mut server = guarded(prosody).storage(Storage::Unreliable).start();
        let _clients = leave_traces(&server, ROOM);
        ask_for_versions(&server, ROOM, "owner/versions");
        server.restart();
        let before = (server.records(), others(&server));
        server.break_storage("^config$", "reads");
        server.put_record("trusted/gone", &notes("{}", &[(ANN, IN_2100)]));
        server.clean_up();
        server.expect_log("The clean-up has left the room gone@muc.localhost");
        assert_has(&server.record("trusted/gone"), ANN);
        server.mend_storage();
        server.clean_up();
        assert_eq!((server.records(), others(&server)), before);
    }

    fn expired_notes_go_from_a_room_that_is_never_loaded_again(prosody: Prosody) {
        let mut server = guarded(prosody).start();
        server.open_room().leave("Owner");
        server.restart();
        let speaker = r#"{"since":1}"#;
        server.put_record("speakers/room", &notes(speaker, &[(ANN, 1000), ("bob@localhost", IN_2100)]));
        server.restart();
        eventually("it to go", || server.record("speakers/room") == notes(speaker, &[("bob@localhost", IN_2100)]));
        assert_eq!(server.loaded_rooms(), "");
    }
}
