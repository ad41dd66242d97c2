use crate::*;

const ENTRIES: &str = "return package.loaded.muc_guard_native.gate('muc.localhost'):entries()";

spec! {
    fn the_bucket_outlives_reloads_and_eviction(prosody: Prosody) {
        let mut server = bucket_of(prosody, 2).start();
        let _owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        server.evict_rooms();
        ["muc_limits", "muc_guard_gate", "muc"].iter().for_each(|name| server.reload_module(name));
        server.reconfigure(|prosody| prosody);
        has_left(&mut alice, 1);
    }

    fn unloading_lifts_the_limits(prosody: Prosody) {
        let server = bucket_of(prosody, 1).start();
        let _owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        has_left(&mut alice, 0);
        server.unload_module("muc_limits");
        alice.speaks("free");
    }

    fn state_is_freed_with_its_room(prosody: Prosody) {
        let server = bucket_of(prosody, 2).with("muc_slow_mode").option("muc_slow_mode_duration", 600);
        let server = server.option("muc_tombstones", false).start();
        let mut owner = server.open_room();
        server.enter("alice", "Alice").speaks("in the old room");
        owner.destroy_room();
        eventually("the state to go", || server.lua(ENTRIES) == "0");

        owner.join("Owner");
        server.enter("alice", "Alice").speaks("in the new room");
    }

    fn state_is_pruned_once_it_has_expired(prosody: Prosody) {
        let server = prosody.with("muc_limits").with("muc_slow_mode").option("muc_slow_mode_duration", 3).start();
        let _owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        alice.speaks("hello");
        assert_ne!(server.lua(ENTRIES), "0");
        eventually("the state to go", || server.lua(ENTRIES) == "0");
    }

    fn a_config_reload_applies_new_options(prosody: Prosody) {
        let mut server = bucket_of(prosody, 1).start();
        let _owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        has_left(&mut alice, 0);
        server.reconfigure(|prosody| prosody.option("muc_burst_factor", 2000).global_option("muc_max_char_count", "' 20 '"));
        let id = alice.say(&"x".repeat(21));
        assert!(alice.expect_error(&id, "modify", "policy-violation").ends_with("20 bytes"));
        has_left(&mut alice, 2);
    }

    fn a_bad_option_is_logged_and_its_default_used(prosody: Prosody) {
        let prosody = prosody.with("muc_limits").option("muc_event_rate", -1).option("muc_burst_factor", "0/0");
        let server = prosody.option("muc_max_nick_length", "{ 5 }").option("muc_limit_joins_only", "'perhaps'").start();
        server.expect_log("Ignoring muc_event_rate = -1: expected a number from 0.000001 to 1000000000. Using 0.5 instead.");
        server.expect_log("Ignoring muc_burst_factor = NaN");
        server.expect_log("Ignoring muc_max_nick_length = { 5 }");
        server.expect_log(r#"Ignoring muc_limit_joins_only = "perhaps": expected true or false. Using false instead."#);
        let _owner = server.open_room();
        server.enter("alice", &"a".repeat(23)).speaks("hello");
    }
}
