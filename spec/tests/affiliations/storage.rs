//! Stored state that is old, damaged or out of reach.

use std::fs;

use crate::*;

const STORE: &str = "require 'core.storagemanager'.open('muc.localhost', 'muc_guard_affiliations')";

/// The room's stored history, or `nil`.
pub fn stored(server: &Server) -> String {
    server.lua(&format!("return ({STORE}:get('room') or {{}}).history"))
}

pub fn store(server: &Server, history: &str) {
    server.lua(&format!("assert({STORE}:set('room', {{ history = [==[{history}]==] }}))"));
}

pub fn sample(name: &str) -> String {
    fs::read_to_string(project_path("spec/samples").join(name)).unwrap().trim_end().to_owned()
}

/// Alice gets the full list and then steps, as if storage were fine.
#[track_caller]
fn expect_service(owner: &mut Client, alice: &mut Device, name: &str) {
    assert_eq!(only(alice.join()).since, None);
    owner.set_affiliation(&format!("{name}@localhost"), "member");
    assert_eq!(only(alice.read()).items, list(&format!("{name}=member")));
    alice.leave();
}

spec! {
    fn the_samples_of_format_1_still_open(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        owner.set_affiliation("carol@localhost", "admin");
        owner.set_affiliation("example.com", "outcast");
        let mut alice = Device::new(&server, "alice", Habit::Dino);
        alice.client.join("alice");
        store(&server, &sample("affiliations-history.json"));
        server.lua(&format!(
            "room()._data.muc_guard_history_id, room()._data.muc_guard_listeners = '0456646c9a15c2df', [[{}]]",
            sample("affiliations-listeners.json")
        ));
        server.evict_rooms();

        let mut phone = Device::new(&server, "owner/phone", Habit::Dino);
        phone.version = Some("7906afbe93527524".into());
        let diff = only(phone.join());
        assert_eq!((&*diff.until, diff.items), ("47af7284948df397", list("carol=admin example.com=outcast")));
        owner.set_affiliation("dave@localhost", "member");
        assert_eq!(only(alice.read()).since, Some(diff.until));
    }

    fn a_damaged_or_newer_history_is_reported_and_kept(prosody: Prosody) {
        for storage in [Storage::Internal, Storage::Sqlite, Storage::Postgres] {
            let (server, mut owner) = private_room(prosody.clone().storage(storage));
            let mut alice = Device::joined(&server, "alice", Habit::Dino);
            owner.set_affiliation("carol@localhost", "member");
            alice.leave();
            let good = stored(&server);
            let cases = [
                ("altered", good.replace("carol", "carl"), "its checksum does not match"),
                ("cut", good[..40].to_owned(), "it is damaged at line 1"),
                ("newer", good.replace(r#""format":1"#, r#""format":2"#), "it has format 2"),
            ];
            for (name, bad, complaint) in cases {
                server.evict_rooms();
                store(&server, &bad);
                expect_service(&mut owner, &mut alice, name);
                server.reload_module(MODULE);
                owner.set_affiliation("carol@localhost", "admin");
                server.expect_log(complaint);
                assert!(status(&server, "storage_error").contains(complaint));
                assert_eq!(stored(&server), bad);
            }
            owner.destroy_room();
            assert!(stored(&server).contains(r#""format":2"#));
        }
    }

    fn a_file_that_prosody_cannot_load_is_kept_until_the_operator_removes_it(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        alice.leave();
        let file = server.dir().join("data/muc%2elocalhost/muc_guard_affiliations/room.dat");
        for (name, bad) in [("cut", "return { [\"hist"), ("text", "return 'text'"), ("other", "return { other = 1 }")] {
            server.evict_rooms();
            fs::write(&file, bad).unwrap();
            expect_service(&mut owner, &mut alice, name);
            assert_eq!(fs::read_to_string(&file).unwrap(), bad);
        }
        fs::remove_file(&file).unwrap();
        owner.set_affiliation("carol@localhost", "member");
        server.evict_rooms();
        assert_eq!(only(alice.join()).items, list("carol=member"));
    }

    fn an_empty_record_is_an_erased_one(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        alice.leave();
        server.evict_rooms();
        fs::write(server.dir().join("data/muc%2elocalhost/muc_guard_affiliations/room.dat"), "return {};").unwrap();
        expect_service(&mut owner, &mut alice, "carol");
        assert_eq!(status(&server, "storage_error"), "nil");
        assert!(stored(&server).contains("carol@localhost"));
        assert!(!server.log().contains("affiliation history"), "{}", server.log());
    }

    fn unreadable_listeners_are_reported_and_kept(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        server.evict_rooms();
        server.lua(r#"room()._data.muc_guard_listeners = '{"format":2}'"#);
        owner.set_affiliation("carol@localhost", "member");
        server.expect_log("get no versions until they rejoin");
        assert_eq!(alice.read(), []);
        assert_eq!(only(alice.join()).items, list("carol=member"));
        server.evict_rooms();
        assert_eq!(server.lua("return room()._data.muc_guard_unreadable_listeners"), r#"{"format":2}"#);
    }

    fn storage_that_fails_stops_no_change_and_makes_no_diff_wrong(prosody: Prosody) {
        let (mut server, mut owner) = private_room(prosody.storage(Storage::Unreliable));
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        let mut bob = Device::joined(&server, "bob", Habit::Dino);
        bob.leave();

        server.break_storage("affiliations", "writes");
        for name in ["a", "b", "c"] {
            owner.set_affiliation(&format!("{name}@localhost"), "member");
            assert_eq!(only(alice.read()).items, list(&format!("{name}=member")));
        }
        assert_eq!(server.log().matches("it cannot be written (the disk is on fire)").count(), 1);
        server.mend_storage();
        server.evict_rooms();
        assert_eq!(only(bob.join()).items, list("a=member b=member c=member"));
        assert_eq!(status(&server, "storage_error"), "nil");

        // Our store falls behind the room, then the room behind our store, and then neither can be written.
        for (stores, name) in [("affiliations", "d"), ("^config$", "e"), (".", "f")] {
            server.break_storage(stores, "writes");
            server.lua(&format!("for n = 1, 2 do room():set_affiliation(true, '{name}'..n..'@localhost', 'member') end"));
            alice.read();
            server.kill();
            server.boot();
            alice.reconnect(&server);
            alice.join();
            assert_eq!(alice.list, actual_list(&server), "{stores}");
        }

        server.evict_rooms();
        server.break_storage("affiliations", "reads");
        let kept = || fs::read(server.dir().join("data/muc%2elocalhost/muc_guard_affiliations/room.dat")).unwrap();
        let before = kept();
        server.lua("room():set_affiliation(true, 'g@localhost', 'member')");
        assert_eq!(only(alice.read()).items, actual_list(&server));
        assert_eq!(kept(), before);
    }
}
