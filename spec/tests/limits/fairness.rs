//! Room scope: shares of the bucket, resyncs and returns.

use std::thread;
use std::time::Duration;

use crate::*;

#[track_caller]
fn is_kept_out(server: &Server, name: &str) {
    let mut client = server.connect(name);
    let id = client.try_join(name);
    client.expect_error(&id, "wait", "policy-violation");
}

spec! {
    /// The default bucket, at six times the speed.
    fn an_account_that_keeps_to_the_rate_leaves_others_their_turn(prosody: Prosody) {
        let server = prosody.with("muc_limits").option("muc_event_rate", 3).option("muc_burst_factor", 1).start();
        let mut owner = server.open_room();
        let mut mallory = server.enter("mallory", "Mallory");
        owner.set_role("Mallory", "visitor");
        (0..2).for_each(|_| _ = mallory.present("Mallory", "<show>away</show>"));
        for name in ["alice", "bob"] {
            for _ in 0..5 {
                thread::sleep(Duration::from_millis(335));
                mallory.present("Mallory", "<show>away</show>");
            }
            server.enter(name, name);
        }
    }

    fn an_empty_bucket_stops_no_resync_unless_they_keep_coming(prosody: Prosody) {
        let server = bucket_of(prosody, 1).start();
        let _owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        is_kept_out(&server, "bob");
        (0..3).for_each(|_| _ = alice.join("Alice"));
        let id = alice.try_join("Alice");
        alice.expect_error(&id, "wait", "policy-violation");
    }

    fn those_who_were_in_the_room_return_after_a_stop_and_after_a_crash(prosody: Prosody) {
        let mut server = bucket_of(prosody, 9).start();
        let _owner = server.open_room();
        let names = ["a", "b", "c", "d"];
        let _guests = names.map(|name| server.enter(name, name));
        server.enter("gone", "gone").leave("gone");
        server.stop();
        server.reconfigure(|prosody| prosody.option("muc_burst_factor", 1000));
        for _ in 0..2 {
            server.boot();
            let _guests = names.map(|name| server.enter(name, name));
            ["gone", "stranger"].iter().for_each(|name| is_kept_out(&server, name));
            server.kill();
        }
    }
}
