//! What it costs to learn a large room's affiliations.

use std::cell::Cell;

use muc_guard_spec::{Prosody, ROOM, Server};

use crate::contenders::guard;
use crate::meter::Meter;
use crate::pump::{self, Pump};
use crate::race::Race;

const REJOINS: usize = 50;

pub fn run(prosody: &Prosody) {
    let [plain, large, huge] = [(prosody.clone(), 10_000), (guard(prosody), 10_000), (guard(prosody), 100_000)]
        .map(|(prosody, members)| Room::new(prosody, members));
    let ((large_old, large_now), (huge_old, huge_now)) = (large.change_ten(), huge.change_ten());

    let queries = ["owner", "admin", "member", "outcast"].map(|affiliation| {
        let query =
            format!("<query xmlns='http://jabber.org/protocol/muc#admin'><item affiliation='{affiliation}'/></query>");
        format!("<iq to='{ROOM}' type='get' id='bench'>{query}</iq>")
    });
    let entrants = [
        ("four admin queries, 10,000 members", &plain, queries.concat(), 1, 10_000),
        ("full list", &large, rejoin(""), 1, 10_000),
        ("current version", &large, rejoin(&large_now), REJOINS, 0),
        ("10-change diff", &large, rejoin(&large_old), REJOINS, 10),
        ("current version, 100,000 members", &huge, rejoin(&huge_now), REJOINS, 0),
        ("10-change diff, 100,000 members", &huge, rejoin(&huge_old), REJOINS, 10),
    ];
    let sizes = entrants.each_ref().map(|_| Cell::new(0));

    let mut race = Race::new("A join and a leave that fetch the affiliations, µs of CPU");
    for ((name, room, xml, times, items), size) in entrants.iter().zip(&sizes) {
        race = race.enter(name, move || {
            let mut answer = String::new();
            let cost = Meter::Cpu.measure(&room.server, || answer = room.owner.pour(&xml.repeat(*times)));
            assert!(answer.matches("'member'").count() >= items * times, "{name}");
            size.set(answer.len() / times);
            cost / *times as f64
        });
    }
    race.run(15);

    let mut race = Race::new("The same, bytes received");
    for ((name, ..), size) in entrants.iter().zip(&sizes) {
        race = race.enter(name, || size.get() as f64);
    }
    race.run(1);
}

/// What a change costs, by the length of the history. The list stays short, as Prosody rewrites all of it.
pub fn change(prosody: &Prosody) {
    const CHANGES: usize = 64;
    let toggle = |count| {
        format!("for n = 1, {count} do room():set_affiliation(true, 'a@example.com', n % 2 == 1 and 'member') end")
    };
    let sized = |size| guard(prosody).option("muc_affiliations_history_size", size);
    let rooms = [
        ("no modules", prosody.clone(), 0),
        ("a history of 100", sized(100), 100),
        ("of 1,000", sized(1000), 1000),
        ("of 10,000", sized(10_000), 10_000),
    ]
    .map(|(name, prosody, history)| {
        let room = Room::new(prosody, 0);
        room.owner.pour(&rejoin(""));
        (0..history / 100).for_each(|_| drop(room.server.lua(&toggle(100))));
        (name, room.server)
    });
    let lap = |server: &Server| Meter::Cpu.measure(server, || drop(server.lua(&toggle(CHANGES)))) / CHANGES as f64;
    let race = Race::new("A change of affiliation, µs of CPU");
    rooms.iter().fold(race, |race, (name, server)| race.enter(name, || lap(server))).run(11);
}

fn rejoin(version: &str) -> String {
    let since = if version.is_empty() { String::new() } else { format!("since='{version}'") };
    let join = pump::join("Owner", &format!("<mav xmlns='urn:xmpp:muc:affiliations:1' {since}/>"));
    format!("{join}<presence to='{ROOM}/Owner' type='unavailable'/>")
}

struct Room {
    owner: Pump,
    server: Server,
}

impl Room {
    fn new(prosody: Prosody, members: usize) -> Self {
        let server = prosody.start();
        let mut owner = server.open_room();
        owner.leave("Owner");
        server
            .lua(&format!("for n = 1, {members} do room()._affiliations['member'..n..'@example.com'] = 'member' end"));
        Self { owner: owner.into(), server }
    }

    /// Returns the versions before and after.
    fn change_ten(&self) -> (String, String) {
        let before = self.version();
        self.server
            .lua("for n = 1, 10 do assert(room():set_affiliation(true, 'new'..n..'@example.com', 'member')) end");
        (before, self.version())
    }

    fn version(&self) -> String {
        let answer = self.owner.pour(&rejoin(""));
        pump::attribute(&answer[answer.rfind("<mav ").expect("the join is answered")..], "until").to_owned()
    }
}
