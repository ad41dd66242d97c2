//! The older part of a long history, which is stored in pages.

use std::fs;
use std::path::PathBuf;

use crate::storage::{sample, store, stored};
use crate::*;

fn folder(server: &Server) -> PathBuf {
    server.dir().join("data/muc%2elocalhost/muc_guard_affiliations_pages")
}

fn pages(server: &Server) -> Vec<PathBuf> {
    fs::read_dir(folder(server)).into_iter().flatten().map(|file| file.unwrap().path()).collect()
}

fn make_members(server: &Server, prefix: &str, count: usize) {
    server
        .lua(&format!("for n = 1, {count} do room():set_affiliation(true, '{prefix}'..n..'@localhost', 'member') end"));
}

spec! {
    fn a_diff_spans_pages_after_a_crash(prosody: Prosody) {
        for storage in [Storage::Internal, Storage::Sqlite] {
            let (mut server, _owner) = private_room(prosody.clone().storage(storage));
            let mut alice = Device::joined(&server, "alice", Habit::Dino);
            alice.leave();
            make_members(&server, "user", 70);
            assert_eq!(stored(&server).matches("@localhost").count(), 6, "the room's record has only the newest");
            server.kill();
            server.boot();
            alice.reconnect(&server);
            let since = alice.version.clone();
            let diff = only(alice.join());
            assert_eq!((diff.since, diff.items.len()), (since, 70));
        }
    }

    fn pages_go_when_they_are_too_old_and_with_their_room(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody.option("muc_affiliations_history_size", 40));
        Device::joined(&server, "alice", Habit::Dino).leave();
        make_members(&server, "user", 140);
        assert_eq!(pages(&server).len(), 1);
        server.evict_rooms();
        owner.destroy_room();
        assert_eq!(pages(&server).len(), 0);
    }

    fn a_damaged_page_is_reported_and_kept_and_costs_only_older_diffs(prosody: Prosody) {
        let (server, _owner) = private_room(prosody);
        let [mut alice, mut bob] = ["alice", "bob"].map(|name| Device::joined(&server, name, Habit::Dino));
        alice.leave();
        make_members(&server, "early", 33);
        bob.read();
        bob.leave();
        make_members(&server, "late", 1);
        server.evict_rooms();
        let page = pages(&server).remove(0);
        let damaged = fs::read_to_string(&page).unwrap().replace("early7", "earlyx");
        fs::write(&page, &damaged).unwrap();

        assert_eq!(only(alice.join()).since, None);
        assert_eq!(only(bob.join()).items, list("late1=member"));
        server.expect_log("is left as it is, and cannot be read (it is damaged");
        make_members(&server, "more", 40);
        assert_eq!(fs::read_to_string(&page).unwrap(), damaged);
    }

    fn the_sample_of_a_page_still_opens(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        owner.set_affiliation("carol@localhost", "admin");
        owner.set_affiliation("example.com", "outcast");
        store(&server, &sample("affiliations-history.json"));
        server.lua(&format!(
            "room()._data.muc_guard_history_id = '0456646c9a15c2df'
            assert(require 'core.storagemanager'.open('{MUC}', 'muc_guard_affiliations_pages'):set('7906afbe93527524', {{ history = [==[{}]==] }}))",
            sample("affiliations-page.json")
        ));
        server.evict_rooms();

        let mut phone = Device::new(&server, "owner/phone", Habit::Dino);
        phone.version = Some("00000000000000a0".into());
        let diff = only(phone.join());
        assert_eq!((diff.since.as_deref(), diff.items.get("gone@localhost")), (Some("00000000000000a0"), Some(&"none".into())));
    }
}
