use std::fs;

use crate::scene::*;

spec! {
    fn timeouts_trust_bans_and_the_log_survive_a_crash(prosody: Prosody) {
        let Scene { mut server, mut owner, mut moderator, eve: _eve } = Scene::new(prosody);
        owner.configure(&[MODERATED]);
        let _others = [server.enter("alice", "Alice"), server.enter("bob", "Bob")];
        moderator.is_told("trust Alice", "Trusted");
        owner.is_told("ban Bob", "Banned");
        moderator.is_told("timeout Eve 1h", "Timed out");
        let log = owner.command("log");
        server.kill();
        server.boot();

        server.enter("eve", "Eve").is_silenced();
        server.enter("alice", "Alice").speaks("trusted");
        let mut owner = server.enter("owner", "Owner");
        assert_eq!(owner.command("log"), log);
        owner.is_told("unban Bob", "No longer banned");
    }

    fn what_cannot_be_stored_is_not_confirmed(prosody: Prosody) {
        let Scene { server, mut owner, mut eve, moderator: _moderator } =
            Scene::new(prosody.with("muc_slow_mode").storage(Storage::Unreliable));
        server.break_storage(".", "writes");
        owner.is_told("timeout Eve", "in force, but could not be stored");
        eve.is_silenced();
        for line in ["trust Eve", "slow 30s", "ban Eve"] {
            owner.is_told(line, "in force, but could not be stored");
        }
    }

    fn the_sample_of_format_1_still_opens(prosody: Prosody) {
        let server = prosody.start();
        let mut owner = server.open_room();
        owner.configure(&[MODERATED]);
        let sample = fs::read_to_string(project_path("spec/samples/tools-1.json")).unwrap();
        server.lua(&format!(
            "local json, store = require 'util.json', mod('muc').module:open_store('muc_guard_people')
            for topic, record in pairs(json.decode([[{sample}]])) do
                assert(store:set(topic..'/room', {{ json = json.encode(record) }}))
            end"
        ));
        server.load_module(TOOLS);
        server.enter("eve", "Eve").is_silenced();
        server.enter("alice", "Alice").speaks("trusted");
        let log = owner.is_told("log", "\n2026-01-01T00:00:00Z timeout #");
        assert!(log.ends_with("for 10 min\n> Eve, by Mod: spam"), "{log}");
    }
}
