use std::process::Command;

use crate::scene::*;

fn inherits_nothing(server: &Server, room: &str) {
    let mut ann = server.enter_at(room, "ann", "Heir");
    ann.is_told("See https://pots.example", "waits");
    let mut owner = server.enter_at(room, "owner/later", "Later");
    assert!(!owner.is_told("!queue", "pots.example").contains("held.example"));
    owner.is_told("!mod", "trusted: 1");
    owner.is_told("!mod reports", "No report waits");
    assert_has(&owner.is_told("!mod log", "> someone, by Owner"), "by someone");
}

spec! {
    fn whoever_registers_the_name_next_inherits_nothing_on_any_component(prosody: Prosody) {
        let other = "Component 'other.localhost' 'muc'\nmodules_enabled = { 'muc_moderator_tools' }\nmuc_room_locking = false";
        let server = guarded(prosody).append(other).start();
        let (mut owner, _ann) = leave_traces(&server, ROOM);
        let _phone = enter_with_receipt(&server, ROOM, "ann/phone", "Phone");
        let mut elsewhere = server.enter_at("room@other.localhost", "owner/there", "Owner");
        let _there = server.enter_at("room@other.localhost", "ann/there", "Ann");
        elsewhere.is_told("!mod trust Ann", "Trusted");
        server.save_notes();
        assert_eq!(server.files_with(ANN).len(), 9, "{:?}", server.files_with(ANN));

        server.delete("ann");
        owner.skip_to("<message><settled xmlns='urn:x-muc-guard:0' outcome='cancelled'/></message>");
        eventually("her address to go", || server.files_with(ANN).is_empty());
        assert!(!server.log().contains("Forgetting"));
        inherits_nothing(&server, ROOM);
    }

    fn an_old_nickname_means_a_deleted_account_until_the_next_holder_joins(prosody: Prosody) {
        let server = guarded(prosody).start();
        let (mut owner, mut ann) = (server.open_room(), server.enter("ann", "Spammer"));
        ann.says("Teapots");
        ann.leave("Spammer");
        server.delete("ann");
        owner.is_told("!mod who Spammer", "Not in the room");

        let _next = server.enter("ann/new", "Innocent");
        assert!(!owner.is_told("!mod who Innocent", "In the room").contains("Spammer"));
        owner.is_told("!mod ban Spammer", "Nobody of that name");
    }

    fn two_held_messages_are_called_cancelled(prosody: Prosody) {
        let server = guarded(prosody).start();
        let (mut owner, mut ann) = (server.open_room(), server.enter("ann", "Ann"));
        ["https://pots.example", "https://pans.example"].iter().for_each(|link| _ = ann.is_told(link, "waits"));
        server.delete("ann");
        owner.skip_to("<message><body>Messages 1, 2 were cancelled.</body></message>");
    }

    fn it_reaches_a_room_that_is_not_loaded_after_a_restart_and_in_sqlite(prosody: Prosody) {
        let mut server = guarded(prosody).storage(Storage::Sqlite).start();
        let _clients = leave_traces(&server, ROOM);
        server.restart();
        server.delete("ann");
        eventually("the pass", || server.record("accounts_to_forget/") == "nil");
        assert!(server.records().iter().all(|key| !server.record(key).contains(ANN)));
        server.kill();
        server.boot();
        inherits_nothing(&server, ROOM);
    }

    fn a_crash_before_the_pass_undoes_nothing(prosody: Prosody) {
        let mut server = guarded(prosody).start();
        let _clients = leave_traces(&server, ROOM);
        server.restart();
        let code = "require 'core.usermanager'.delete_user('ann', 'localhost'); die()";
        server.connect("control").send_raw(&format!("<iq type='set' id='a' to='localhost'><lua xmlns='urn:x-muc-guard:spec'>{code}</lua></iq>"));
        server.expect_death();
        assert!(server.files_with(ANN).contains(&"trusted%2froom.dat".to_owned()));
        server.boot();
        eventually("her address to go", || server.files_with(ANN).is_empty());
        inherits_nothing(&server, ROOM);
    }

    fn a_timeout_a_ban_and_an_open_case_stay(prosody: Prosody) {
        let mut server = guarded(prosody).start();
        let mut owner = server.open_room();
        let _guests = [("eve", "Eve"), ("bob", "Bob"), ("cat", "Cat")].map(|(name, nick)| server.enter(name, nick));
        owner.is_told("!mod timeout Eve 1h", "Timed out");
        owner.is_told("!mod ban Bob 1d", "Banned");
        server.enter("ann", "Ann").is_told("!report Cat", "Thank you");
        ["eve", "bob", "cat"].into_iter().for_each(|name| server.delete(name));
        server.clean_up();
        server.restart();

        let mut eve = server.enter("eve", "Eve");
        eve.drain();
        let id = eve.say("I am back");
        assert_has(&eve.expect_error(&id, "wait", "policy-violation"), "timed you out");
        let mut owner = server.enter("owner", "Owner");
        assert_has(&owner.is_told("!mod bans", "Bob"), "for another");
        owner.is_told("!mod reports", "> Cat");
    }

    fn the_operator_is_told_of_a_rank_that_prosody_keeps(prosody: Prosody) {
        let server = guarded(prosody).start();
        server.open_room().set_affiliation(ANN, "admin");
        server.evict_rooms();
        server.delete("ann");
        server.expect_log("Prosody still lists it as admin of room@muc.localhost.");
    }

    /// On 0.12 that command works on storage, in a process of its own.
    fn prosodyctl_deluser_reaches_the_server_only_on_13(prosody: Prosody) {
        let server = guarded(prosody).start();
        let (mut owner, _ann) = leave_traces(&server, ROOM);
        let mut command = Command::new(server.version().program("prosodyctl"));
        let output = command.arg("--config").arg(server.config_path()).args(["deluser", ANN]).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        if server.version() == Version::V0_12 {
            owner.is_told("!mod", "trusted: 2");
            server.shell(&["user:delete('ann@localhost')"]).unwrap();
        }
        owner.is_told("!mod", "trusted: 1");
    }
}
