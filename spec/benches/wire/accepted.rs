//! What the modules add to ordinary traffic.

use muc_guard_spec::{Prosody, ROOM, Server};

use crate::contenders::{PATIENT, guard, lua_modules, unlimited, with_collector};
use crate::meter::Meter;
use crate::pump::{self, Pump};
use crate::race::Race;

pub fn time(prosody: &Prosody) {
    let (patient, contenders) = (contenders(&with_collector(prosody, PATIENT)), contenders(prosody));
    compare(&contenders, Meter::Cpu, Load { occupants: 2, stanzas: 100, rounds: 61 });
    compare(&contenders[..2], Meter::Cpu, Load { occupants: 500, stanzas: 1, rounds: 61 });
    println!("\nWith gc = {PATIENT}:");
    compare(&patient, Meter::Cpu, Load { occupants: 2, stanzas: 100, rounds: 61 });
}

/// Not in a big room, which sends in timed steps: callgrind's slowness would multiply them.
pub fn count_instructions(prosody: &Prosody) {
    compare(&contenders(prosody), Meter::Instructions, Load { occupants: 2, stanzas: 60, rounds: 3 });
}

fn contenders(prosody: &Prosody) -> [(&'static str, Prosody); 3] {
    [("no modules", prosody.clone()), ("muc-guard", guard(prosody)), ("Lua modules", lua_modules(prosody))]
}

struct Load {
    occupants: usize,
    /// In each round.
    stanzas: usize,
    rounds: usize,
}

fn compare(contenders: &[(&'static str, Prosody)], meter: Meter, Load { occupants, stanzas, rounds }: Load) {
    let status =
        format!("<presence to='{ROOM}/Alice' id='bench'><show>away</show><status>At lunch</status></presence>");
    let rooms: Vec<_> = contenders
        .iter()
        .map(|(name, prosody)| (name, Room::new(unlimited(prosody.clone()), meter, occupants)))
        .collect();
    for (what, stanza) in [("An accepted message", &pump::message()), ("A status change", &status)] {
        let race = Race::new(format!("{what} in a room of {occupants}, {}", meter.unit()));
        rooms.iter().fold(race, |race, (name, room)| race.enter(name, || room.cost(stanza, stanzas))).run(rounds);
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
        self.listeners.iter().for_each(Pump::discard);
        let cost = self.meter.measure(&self.server, || {
            echoes = self.guest.pour(&stanza.repeat(count));
            // A big room answers the sender first.
            self.listeners.iter().for_each(|listener| listener.wait_for("/Alice'", count));
        });
        assert_eq!(echoes.matches("/Alice'").count(), count);
        assert!(!echoes.contains("<error"));
        cost / count as f64
    }
}
