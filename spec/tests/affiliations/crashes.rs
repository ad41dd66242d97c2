//! `kill -9`.

use std::thread;
use std::time::Duration;

use crate::*;

const BURST: usize = 30;

/// Kills the server somewhere in a burst of changes. Returns the changes that it acknowledged.
fn crash_in_a_burst(server: &mut Server, listener: &mut Device, round: usize, random: &mut fastrand::Rng) -> List {
    let mut owner = server.connect("owner");
    let changes: Vec<_> = (0..BURST)
        .map(|n| (format!("r{round}n{n}@localhost"), random.choice(["member", "admin", "outcast"]).unwrap().to_owned()))
        .collect();
    let send = |owner: &mut Client, n: usize| {
        let (jid, affiliation) = &changes[n];
        owner.send_raw(&format!(
            "<iq to='{ROOM}' type='set' id='{n}'><query xmlns='http://jabber.org/protocol/muc#admin'>\
            <item jid='{jid}' affiliation='{affiliation}'/></query></iq>"
        ));
    };
    let mut replies = Vec::new();
    let calm = random.usize(1..BURST / 3);
    for n in 0..calm {
        send(&mut owner, n);
        replies.push(owner.receive());
    }
    // A kill from outside can cut a write short, but can also miss the burst.
    let fatal = round.is_multiple_of(2).then(|| &changes[random.usize(calm..BURST)].0);
    if let Some(jid) = fatal {
        server
            .lua(&format!("hook('muc-set-affiliation', function (event) if event.jid == '{jid}' then die() end end)"));
    }
    (calm..BURST).for_each(|n| send(&mut owner, n));
    if fatal.is_some() {
        server.expect_death();
    } else {
        thread::sleep(Duration::from_micros(random.u64(..8_000)));
        server.kill();
    }

    replies.extend(std::iter::from_fn(|| owner.try_receive()));
    while let Some(stanza) = listener.client.try_receive() {
        listener.take_in(&stanza);
    }
    assert!(replies.iter().all(|reply| reply.attr("type") == Some("result")));
    replies.iter().map(|reply| changes[reply.attr("id").unwrap().parse::<usize>().unwrap()].clone()).collect()
}

fn crash_repeatedly(prosody: Prosody, rounds: usize) {
    let (mut server, mut owner) = private_room(prosody);
    owner.leave("Owner");
    let mut random = fastrand::Rng::with_seed(9);
    let mut listener = Device::joined(&server, "alice", Habit::Dino);
    let mut absent = Device::joined(&server, "bob", Habit::Legacy);
    for round in 0..rounds {
        absent.leave();
        let acknowledged = crash_in_a_burst(&mut server, &mut listener, round, &mut random);
        server.boot();
        let actual = actual_list(&server);
        assert!(acknowledged.iter().all(|(jid, affiliation)| actual.get(jid) == Some(affiliation)), "round {round}");

        absent.reconnect(&server);
        let since = absent.version.clone();
        assert_eq!(only(absent.join()).since, since, "round {round}: a diff outlives the crash");
        listener.reconnect(&server);
        listener.join();
        let visible = members_list(&server);
        assert_eq!((&absent.list, &listener.list), (&visible, &visible), "round {round}");
    }
}

spec! {
    fn no_change_is_lost_and_no_diff_is_wrong_on_internal_storage(prosody: Prosody) {
        crash_repeatedly(prosody, 10);
    }

    fn no_change_is_lost_and_no_diff_is_wrong_on_sqlite(prosody: Prosody) {
        crash_repeatedly(prosody.storage(Storage::Sqlite), 5);
    }

    fn no_change_is_lost_and_no_diff_is_wrong_on_postgresql(prosody: Prosody) {
        crash_repeatedly(prosody.storage(Storage::Postgres), 5);
    }

    fn a_crash_between_the_history_and_the_room_voids_only_that_version(prosody: Prosody) {
        let (mut server, mut owner) = private_room(prosody.storage(Storage::Unreliable));
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        let mut bob = Device::joined(&server, "bob", Habit::Dino);
        bob.leave();
        owner.set_affiliation("kept@localhost", "member");
        server.break_storage("^config$", "writes");
        owner.set_affiliation("lost@localhost", "member");
        alice.read();
        server.kill();
        server.boot();
        alice.reconnect(&server);
        bob.reconnect(&server);
        assert_eq!(only(bob.join()).items, list("kept=member lost=none"));
        let full = only(alice.join());
        assert_eq!((full.since, full.items), (None, actual_list(&server)));
    }
}
