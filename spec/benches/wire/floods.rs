//! What a refused stanza costs.

use muc_guard_spec::{Prosody, Server};

use crate::chart::{self, Panel};
use crate::contenders::{guard, has_peer, lua_modules, unlimited};
use crate::meter::Meter;
use crate::pump::{self, Pump};
use crate::race::Race;

const STANZAS: usize = 300;
const ROUNDS: usize = 61;

pub fn run(prosody: &Prosody) {
    let message = pump::message();
    let mut bars = Race::new("A message refused by the limits, µs of CPU")
        .enter("Lua modules", flood(lua_modules(prosody), in_the_room, &message, true))
        .enter("muc-guard", flood(guard(prosody), in_the_room, &message, true))
        .run(ROUNDS);

    let mut race = Race::new("A message refused by slow mode, µs of CPU");
    if has_peer("muc_slow_mode") {
        race = race.enter("Lua modules", flood(unlimited(lua_modules(prosody)), in_a_slow_room, &message, true));
    } else {
        println!("\nPEERS names no folder with livechat's mod_muc_slow_mode, so slow mode has no contender.");
    }
    race.enter("muc-guard", flood(unlimited(guard(prosody)), in_a_slow_room, &message, true)).run(ROUNDS);

    // Someone else takes the one event that the bucket holds, so the flooder never gets in.
    let shut = |prosody: Prosody| prosody.option("muc_event_rate", 0.001).option("muc_burst_factor", 1000);
    let join = pump::join("Mallory", "");
    Race::new("A join refused by the limits, µs of CPU")
        .enter("Lua modules", flood(shut(lua_modules(prosody)), at_the_door, &join, true))
        .enter("muc-guard", flood(shut(guard(prosody)), at_the_door, &join, true))
        .run(ROUNDS);

    let ignoring = guard(prosody).option("muc_guard_ignore_floods", true);
    let unanswered = Race::new("A message dropped without an answer, µs of CPU")
        .enter("the floor: dropped on arrival", flood(prosody.clone(), dropped_on_arrival, &message, false))
        .enter("muc-guard, ignoring floods", flood(ignoring, in_the_room, &message, false))
        .run(ROUNDS);

    bars.extend(unanswered.into_iter().rev());
    let version = prosody.version.name();
    let title = format!("Server CPU for each refused message of a flood, Prosody {version}");
    chart::save(&format!("floods-{version}"), &[Panel { title, unit: "µs", bars }]);
}

fn flood(prosody: Prosody, prepare: fn(&Server) -> Pump, stanza: &str, is_answered: bool) -> impl FnMut() -> f64 {
    let server = prosody.start();
    drop(server.open_room());
    let flooder = prepare(&server);
    let (run_up, batch) = (stanza.repeat(30), stanza.repeat(STANZAS));
    move || {
        // The flood pauses while the others run.
        flooder.pour(&run_up);
        let mut answer = String::new();
        let cost = Meter::Cpu.measure(&server, || answer = flooder.pour(&batch));
        let expected = if is_answered { STANZAS } else { 0 };
        let bounces = answer.matches("<policy-violation").count();
        assert!(bounces.abs_diff(expected) <= 3, "{bounces} bounces");
        cost / STANZAS as f64
    }
}

fn in_the_room(server: &Server) -> Pump {
    server.enter("mallory", "Mallory").into()
}

fn in_a_slow_room(server: &Server) -> Pump {
    server.lua("room()._data.slow_mode_duration = 600");
    in_the_room(server)
}

fn at_the_door(server: &Server) -> Pump {
    server.enter("alice", "Alice");
    server.connect("mallory").into()
}

fn dropped_on_arrival(server: &Server) -> Pump {
    server.lua("hook('message/bare', function () return true end, 1000)");
    in_the_room(server)
}
