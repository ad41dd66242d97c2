//! Room scope: shares of the bucket, resyncs and returns.

use crate::*;

#[track_caller]
fn is_kept_out(server: &Server, name: &str) {
    let mut client = server.connect(name);
    let id = client.try_join(name);
    client.expect_error(&id, "wait", "policy-violation");
}

spec! {
    /// This bucket does not refill. The core tests an account that keeps to the rate as it does.
    fn an_account_that_takes_more_than_its_share_leaves_others_their_turn(prosody: Prosody) {
        let server = bucket_of(prosody, 10).option("muc_line_count_multiplier", 1).start();
        let mut owner = server.open_room();
        let (mut carol, mut mallory) = (server.enter("carol", "Carol"), server.enter("mallory", "Mallory"));
        owner.set_role("Mallory", "visitor");
        mallory.drain();
        for _ in 0..6 {
            mallory.present("Mallory", "<show>away</show>");
            mallory.expect("<presence><show>away</show></presence>");
        }
        // Two events are left, which is too few for this.
        carol.drain();
        let id = carol.say(&["line"; 5].join("\n"));
        carol.expect_error(&id, "wait", "policy-violation");

        let id = mallory.present("Mallory", "<show>away</show>");
        mallory.expect_error(&id, "wait", "policy-violation");
        let _guests = ["alice", "bob"].map(|name| server.enter(name, name));
        is_kept_out(&server, "dave");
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
