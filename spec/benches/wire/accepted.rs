//! What the modules add to ordinary traffic.

use muc_guard_spec::{Prosody, ROOM, Server};

use crate::contenders::{guard, unlimited};
use crate::meter::Meter;
use crate::pump::{self, Pump};
use crate::race::Race;

pub fn time(prosody: &Prosody) {
    compare(prosody, Meter::Cpu, 15, [(2, 500), (500, 4)]);
}

pub fn count_instructions(prosody: &Prosody) {
    compare(prosody, Meter::Instructions, 1, [(2, 200), (500, 2)]);
}

/// `rooms` gives the number of occupants, and of stanzas in a round.
fn compare(prosody: &Prosody, meter: Meter, rounds: usize, rooms: [(usize, usize); 2]) {
    let status =
        format!("<presence to='{ROOM}/Alice' id='bench'><show>away</show><status>At lunch</status></presence>");
    for (occupants, stanzas) in rooms {
        let [plain, guarded] =
            [prosody.clone(), unlimited(guard(prosody))].map(|prosody| Room::new(prosody, meter, occupants));
        for (what, stanza) in [("An accepted message", pump::message()), ("A status change", status.clone())] {
            Race::new(format!("{what} in a room of {occupants}, {}", meter.unit()))
                .enter("no modules", || plain.cost(&stanza, stanzas))
                .enter("muc-guard", || guarded.cost(&stanza, stanzas))
                .run(rounds);
        }
    }
}

struct Room {
    meter: Meter,
    guest: Pump,
    listeners: Vec<Pump>,
    server: Server,
}

impl Room {
    fn new(prosody: Prosody, meter: Meter, occupants: usize) -> Self {
        let server = meter.start(prosody);
        let mut listeners = vec![server.enter("owner", "Owner").into()];
        let guest = server.enter("alice", "Alice").into();
        listeners.extend((3..=occupants).map(|number| server.connect(&format!("listener{number}")).into()));
        // Seated directly, as real joins cost the square of the room's size.
        server.lua(&format!(
            "for number = 3, {occupants} do
                local occupant = room():new_occupant('listener'..number..'@localhost', '{ROOM}/Listener '..number)
                occupant:set_session(occupant.bare_jid..'/desk', st.presence())
                room():save_occupant(occupant)
            end"
        ));
        Self { meter, guest, listeners, server }
    }

    fn cost(&self, stanza: &str, count: usize) -> f64 {
        let mut echoes = String::new();
        let cost = self.meter.measure(&self.server, || echoes = self.guest.pour(&stanza.repeat(count)));
        assert_eq!(echoes.matches("/Alice'").count(), count);
        assert!(!echoes.contains("<error"));
        self.listeners.iter().for_each(Pump::discard);
        cost / count as f64
    }
}
