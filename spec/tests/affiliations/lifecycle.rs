//! Reloads, eviction, restarts and time spent unloaded.

use crate::*;

/// A listener gets the next step, and a device that was away gets a diff.
#[track_caller]
fn expect_continuity(server: &Server, listener: &mut Device, absent: &mut Device, name: &str) {
    let since = listener.version.clone();
    server.lua(&format!("room():set_affiliation(true, '{name}@localhost', 'member')"));
    for update in [only(listener.read()), only(absent.join())] {
        assert_eq!((update.since, update.items), (since.clone(), list(&format!("{name}=member"))));
    }
    absent.leave();
}

spec! {
    fn diffs_and_listeners_outlive_reloads_eviction_and_a_restart(prosody: Prosody) {
        let setups = [(Storage::Internal, "0"), (Storage::Internal, "1"), (Storage::Sqlite, "1"), (Storage::Postgres, "1")];
        for (storage, is_persistent) in setups {
            let (mut server, mut owner) = private_room(prosody.clone().storage(storage));
            owner.configure(&[("muc#roomconfig_persistentroom", is_persistent)]);
            let mut alice = Device::joined(&server, "alice", Habit::Dino);
            let mut bob = Device::joined(&server, "bob", Habit::Legacy);
            bob.leave();

            server.reload_module(MODULE);
            expect_continuity(&server, &mut alice, &mut bob, "reloaded");
            server.reload_module("muc");
            expect_continuity(&server, &mut alice, &mut bob, "muc-reloaded");
            server.reload_module(MODULE);
            server.evict_rooms();
            server.lua("room()");
            server.evict_rooms();
            expect_continuity(&server, &mut alice, &mut bob, "evicted");
            server.unload_module("muc");
            server.load_module("muc");
            server.lua("room()");
            server.load_module(MODULE);
            expect_continuity(&server, &mut alice, &mut bob, "muc-unloaded");

            // Like a user of another server, she does not leave the room when this one stops.
            server.lua(&format!("prosody.full_sessions[{:?}].directed = nil", alice.client.jid));
            server.restart();
            alice.reconnect(&server);
            bob.reconnect(&server);
            expect_continuity(&server, &mut alice, &mut bob, "restarted");
        }
    }

    fn listeners_outlive_the_real_room_cache(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody.option("muc_room_cache_size", 1));
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        let mut bob = Device::joined(&server, "bob", Habit::Dino);
        bob.leave();
        owner.send(&format!("<presence to='other@{MUC}/Owner'><x xmlns='http://jabber.org/protocol/muc'/></presence>"));
        assert_eq!(server.lua("return mod('muc').live_rooms()().jid"), format!("other@{MUC}"));
        expect_continuity(&server, &mut alice, &mut bob, "evicted");
    }

    fn a_list_that_changed_while_the_module_was_off_is_sent_in_full(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        // The second undoes the last change that the module saw.
        for (name, affiliation, is_evicted) in [("bob", "admin", false), ("carol", "none", false), ("bob", "none", true)] {
            owner.set_affiliation("carol@localhost", "member");
            alice.leave();
            server.unload_module(MODULE);
            owner.set_affiliation(&format!("{name}@localhost"), affiliation);
            if is_evicted {
                server.evict_rooms();
            }
            server.load_module(MODULE);
            let full = only(alice.join());
            assert_eq!((full.since, full.items), (None, actual_list(&server)));
        }
    }

    fn a_list_that_a_module_wrote_directly_is_sent_in_full(prosody: Prosody) {
        let (server, _owner) = private_room(prosody);
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        alice.leave();
        add_members(&server, 1, "'carol@localhost'");
        server.lua("room():save()");
        assert_eq!(only(alice.join()).items, actual_list(&server));
    }

    fn a_room_made_again_while_the_module_was_off_has_new_versions(prosody: Prosody) {
        let server = prosody.with(MODULE).option("muc_tombstones", false).start();
        let mut owner = server.open_room();
        let mut phone = Device::joined(&server, "owner/phone", Habit::Dino);
        let old = phone.version.clone();
        server.unload_module(MODULE);
        owner.destroy_room();
        let _owner = server.open_room();
        server.load_module(MODULE);
        assert_ne!(Some(only(phone.join()).until), old);
    }

    fn unloading_leaves_the_room_methods_as_they_were(prosody: Prosody) {
        let server = prosody.start();
        let mut owner = server.open_room();
        let methods = "local found = {}
            for _, holder in ipairs { room(), getmetatable(room()) } do
                for name, value in pairs(holder) do
                    if type(value) == 'function' then found[#found+1] = name..tostring(value) end
                end
            end
            table.sort(found)
            return table.concat(found)";
        let before = server.lua(methods);
        server.load_module(MODULE);
        let mut phone = Device::joined(&server, "owner/phone", Habit::Dino);
        owner.set_affiliation("alice@localhost", "member");
        assert_eq!(server.lua("return rawget(room(), 'route_stanza')"), "nil", "ordinary stanzas go their usual way");
        server.reload_module(MODULE);
        server.unload_module(MODULE);
        assert_eq!(server.lua(methods), before);

        phone.read();
        owner.set_affiliation("bob@localhost", "member");
        assert_eq!((phone.read(), phone.join()), (vec![], vec![]));
        assert_no_markup(&[owner.room_info()]);
    }

    fn an_error_in_another_module_halfway_through_a_change_loses_no_step(prosody: Prosody) {
        let (mut server, mut owner) = private_room(prosody);
        server.tolerate_tracebacks();
        let _bob = server.enter("bob", "bob");
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        server.lua("hook('muc-broadcast-presence', function () error('on purpose') end)");
        server.lua("pcall(room().set_affiliation, room(), true, 'bob@localhost', 'admin')");
        owner.set_affiliation("carol@localhost", "member");
        assert_eq!(only(alice.read()).items, list("bob=admin carol=member"));
    }

    fn the_status_tells_the_version_the_changes_and_the_listeners(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let fields = || ["version", "changes", "listeners", "storage_error"].map(|field| status(&server, field));
        assert_eq!(fields(), ["nil", "0", "0", "nil"]);
        assert_eq!(storage::stored(&server), "nil", "a room in which nobody asks costs nothing");
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        Device::joined(&server, "bob", Habit::Dino).leave();
        owner.set_affiliation("carol@localhost", "member");
        assert_eq!(fields(), [&only(alice.read()).until, "1", "1", "nil"]);
    }
}
