use crate::scene::*;

const TRUST: &str = r#"{"nick":null}"#;

#[track_caller]
fn goes_from_the_room_after_a_crash(server: &mut Server) {
    server.kill();
    server.boot();
    assert!(server.files_with(ANN).contains(&"room.dat".to_owned()));
    server.forget(ANN).unwrap();
    assert_eq!(server.files_with(ANN), [""; 0]);
}

spec! {
    fn it_forgets_a_remote_account_in_many_rooms_and_loads_none(prosody: Prosody) {
        let mut server = guarded(prosody).start();
        server.lua("for n = 1, 150 do local room = mod('muc').create_room('r'..n..'@muc.localhost'); room:set_persistent(true); room:save() end");
        server.restart();
        let record = notes(TRUST, &[("far@example.org", IN_2100), ("bob@localhost", IN_2100)]);
        server.lua(&format!("for n = 1, 150 do assert({PEOPLE}:set('trusted/r'..n, {{ json = [==[{record}]==] }})) end"));
        server.put_record("timeouts/r1", &notes(r#"{"nick":null,"reason":null}"#, &[("far@example.org", IN_2100)]));

        let answer = server.forget("Far@Example.org").unwrap();
        assert_has(&answer, "muc.localhost: Notes erased: 150. Held messages erased: 0. Sanctions and open reports kept: 1.");
        assert!(answer.ends_with("Forgot far@example.org"), "{answer}");
        assert_eq!(server.files_with("far@example.org"), ["timeouts%2fr1.dat"]);
        assert_eq!((server.files_with("bob@localhost").len(), server.loaded_rooms()), (150, String::new()));
    }

    fn it_reaches_the_records_of_modules_that_are_off(prosody: Prosody) {
        let mut server = guarded(prosody).start();
        let _clients = leave_traces(&server, ROOM);
        server.stop();
        server.reconfigure(|prosody| Prosody::new(prosody.version).with("muc_terms").with_shell());
        server.boot();
        assert_has(&server.forget(ANN).unwrap(), "Held messages erased: 1.");
        assert_eq!(server.files_with(ANN), [""; 0]);
    }

    fn voice_goes_from_a_stored_room(prosody: Prosody) {
        let mut server = guarded(prosody).start();
        let (mut owner, _ann) = (server.open_room(), server.enter("ann", "Ann"));
        owner.set_role("Ann", "visitor");
        owner.set_role("Ann", "participant");
        server.evict_rooms();
        goes_from_the_room_after_a_crash(&mut server);
    }

    fn a_device_that_followed_the_member_list_goes_from_a_stored_room(prosody: Prosody) {
        let mut server = guarded(prosody).start();
        let _owner = server.open_room();
        for is_forgotten in [false, true] {
            let mut ann = ask_for_versions(&server, ROOM, "ann");
            server.evict_rooms();
            ann.leave("Device");
            assert!(server.files_with(ANN).contains(&"room.dat".to_owned()));
            if is_forgotten { _ = server.forget(ANN).unwrap() } else { server.evict_rooms() }
            assert!(!server.files_with(ANN).contains(&"room.dat".to_owned()));
        }
        // A crash leaves it there with no occupant who could leave.
        let _ann = ask_for_versions(&server, ROOM, "ann");
        server.evict_rooms();
        server.lua("room()");
        goes_from_the_room_after_a_crash(&mut server);
    }

    fn a_viewer_goes_from_the_short_list_of_a_stored_room(prosody: Prosody) {
        let prosody = guarded(prosody).option("muc_audience_threshold", 1).option("muc_audience_listed_speakers", 1);
        let mut server = prosody.start();
        let _owner = server.open_room();
        let mut speakers = ["Bob", "Cat"].map(|nick| server.enter(&nick.to_lowercase(), nick));
        speakers.iter_mut().for_each(|speaker| _ = speaker.say("hello"));
        let _ann = server.enter("ann", "Ann");
        server.evict_rooms();
        server.lua("room()");
        goes_from_the_room_after_a_crash(&mut server);
    }

    fn a_room_that_cannot_be_written_is_tried_again_and_a_damaged_one_is_not(prosody: Prosody) {
        let server = guarded(prosody).storage(Storage::Unreliable).start();
        let (mut owner, _ann) = (server.open_room(), server.enter("ann", "Ann"));
        owner.set_role("Ann", "visitor");
        owner.set_role("Ann", "participant");
        server.break_storage("^config$", "writes");
        server.forget(ANN).unwrap_err();
        server.expect_log("Failures of storage: 1. It will be tried again.");

        server.mend_storage();
        server.lua("require 'core.storagemanager'.open('muc.localhost', 'config'):set('broken', { _data = 1 })");
        server.forget(ANN).unwrap_err();
        server.expect_log("named in the log: 1.\n");
    }

    fn a_bad_address_is_refused(prosody: Prosody) {
        let server = guarded(prosody).start();
        for address in ["", "example.org", "ann@localhost/phone", "a b@localhost", "@"] {
            assert_has(&server.forget(address).unwrap_err(), "Expected an account's address");
        }
        assert_has(&server.shell(&["guard:forget()"]).unwrap_err(), "Expected the address");
        if server.version() == Version::V13 {
            assert_has(&server.shell(&["guard", "forget", ANN]).unwrap(), "Forgot ann@localhost");
        }
    }

    fn damaged_and_newer_records_are_reported_and_kept(prosody: Prosody) {
        let mut server = guarded(prosody).start();
        server.open_room().leave("Owner");
        server.restart();
        let records = [("trusted/room", "{ann@localhost"), ("speakers/room", r#"{"format":2}"#), ("moods/room", "{}")];
        records.iter().for_each(|(key, json)| server.put_record(key, json));
        server.put_record("occupants/room", &notes("{}", &[(ANN, IN_2100)]));

        assert_has(&server.forget(ANN).unwrap_err(), "Some records may still name ann@localhost");
        server.expect_log("Notes erased: 1. Held messages erased: 0. Sanctions and open reports kept: 0. Damaged or newer records, which are left as they are and named in the log: 3.");
        server.expect_log("The clean-up has left the speakers of room@muc.localhost");
        records.iter().for_each(|(key, json)| assert_eq!(server.record(key), *json));
        assert_eq!(server.files_with(ANN), ["trusted%2froom.dat"]);
    }

    fn what_storage_has_refused_is_done_later(prosody: Prosody) {
        let mut server = guarded(prosody).storage(Storage::Unreliable).start();
        let _clients = leave_traces(&server, ROOM);
        server.restart();
        server.break_storage("^config$", "reads");
        server.forget(ANN).unwrap_err();
        server.expect_log("It will be tried again");
        assert_has(&server.record("cases/room"), "Ann");
        server.mend_storage();
        server.restart();
        eventually("her address to go", || server.files_with(ANN).is_empty());
        assert_eq!(server.record("cases/room"), "nil");
    }
}
