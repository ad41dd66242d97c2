//! The other specs prove nothing unless the harness does what it says.

use std::panic::{AssertUnwindSafe, catch_unwind};

use muc_guard_spec::*;

/// Lua that sends a client a message.
fn tell(client: &Client) -> String {
    format!("mod('muc').module:send(st.message({{ from = '{ROOM}'; to = '{}' }}, 'late'))", client.jid)
}

#[track_caller]
fn is_told_by_a_timer(client: &mut Client) {
    let failure = catch_unwind(AssertUnwindSafe(|| client.expect_nothing())).expect_err("nothing was seen");
    assert!(failure.downcast_ref::<String>().unwrap().contains("<body>late</body>"));
    client.expect_nothing();
}

spec! {
    fn a_spec_runs_on_the_version_in_its_name(prosody: Prosody) {
        let server = prosody.start();
        let running = server.lua("return prosody.version");
        assert_eq!(running.starts_with("0.12"), server.version() == Version::V0_12, "{running}");
    }

    fn a_traceback_in_the_log_fails_the_spec(prosody: Prosody) {
        let server = prosody.start();
        let mut owner = server.open_room();
        server.lua("hook('muc-occupant-groupchat', function () error('on purpose') end)");
        owner.say("hello");
        assert!(catch_unwind(AssertUnwindSafe(|| drop(server))).is_err());
    }

    fn expecting_nothing_sees_what_a_timer_sends(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        let mut owner = server.open_room();
        let (module, tell) = ("mod('muc_limits').module", tell(&owner));
        for timer in [
            format!("{module}:add_timer(30, function () {tell} end)"),
            format!("require 'util.timer'.add_task(30, function () {tell} end)"),
            format!("{module}:add_timer(30, function () {module}:add_timer(30, function () {tell} end) end)"),
            format!("local steps = 0; {module}:add_timer(30, function ()
                steps = steps + 1; if steps < 50 then return steps % 2 * 0.5 end {tell}
            end)"),
        ] {
            server.lua(&timer);
            is_told_by_a_timer(&mut owner);
        }
    }

    fn expecting_nothing_sees_a_timer_of_the_rooms_server_from_another(prosody: Prosody) {
        let (home, remote) = prosody.start_federated();
        let mut zoe = remote.connect_remote("zoe");
        home.lua(&format!("require 'util.timer'.add_task(30, function () {} end)", tell(&zoe)));
        is_told_by_a_timer(&mut zoe);
    }

    /// Slow mode looks for such a change with a timer that it sets as the server starts.
    fn the_timers_that_modules_start_with_are_run_too(prosody: Prosody) {
        let server = prosody.with("muc_slow_mode").start();
        let mut owner = server.open_room();
        for seconds in 1..=5 {
            server.lua(&format!("room()._data.slow_mode_duration = {seconds}"));
            assert_eq!(owner.drain_after_timers().len(), 1);
        }
    }

    fn expecting_nothing_outlasts_a_timer_that_polls_and_spares_prosodys_own(prosody: Prosody) {
        let server = prosody.start();
        let mut owner = server.open_room();
        server.lua(&format!(
            "require 'util.timer'.add_task(0, function () return 0.05 end);
            mod('muc').module:add_timer(30, function () {} end)",
            tell(&owner)
        ));
        owner.expect_nothing();
    }

    fn rooms_outlive_eviction_and_a_crash_on_each_storage(prosody: Prosody) {
        for storage in [Storage::Internal, Storage::Unreliable, Storage::Sqlite, Storage::Postgres] {
            let mut server = prosody.clone().storage(storage).start();
            let mut owner = server.open_room();
            owner.configure(&[("muc#roomconfig_roomname", "Lobby")]);
            server.evict_rooms();
            owner.speaks("still here");
            server.kill();
            server.boot();
            server.restart();
            assert_eq!(server.lua("return room():get_name()"), "Lobby", "{storage:?}");
        }
    }

    fn unreliable_storage_fails_until_it_is_mended(prosody: Prosody) {
        let server = prosody.storage(Storage::Unreliable).start();
        let _owner = server.open_room();
        server.break_storage("^config$", "writes");
        assert_eq!(server.lua("return room():save()"), "nil");
        server.mend_storage();
        assert_eq!(server.lua("return room():save()"), "true");
    }
}
