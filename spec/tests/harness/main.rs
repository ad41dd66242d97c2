//! The other specs prove nothing unless the harness does what it says.

use std::panic::{AssertUnwindSafe, catch_unwind};

use muc_guard_spec::*;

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
