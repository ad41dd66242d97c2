//! What a flood does to everyone else, under the default limits.

use std::io::{self, Write};
use std::thread;
use std::time::{Duration, Instant};

use muc_guard_spec::{Client, MUC, Prosody, ROOM, Server, matches};

use crate::contenders::{guard, lua_modules};
use crate::pump;
use crate::race::quantile;

/// Many rooms at once give many samples in a short run.
const FLOODED_ROOMS: u32 = 20;
const FLOOD_INTERVAL: Duration = Duration::from_millis(10);
const POLITE_INTERVAL: Duration = Duration::from_secs(10);
const POLITE_TURNS: u32 = 2;
/// The polite users begin when the flood is under way.
const LEAD: Duration = Duration::from_secs(2);
const PROBE_INTERVAL: Duration = Duration::from_millis(13);

pub fn run(prosody: &Prosody) {
    println!(
        "\n{FLOODED_ROOMS} rooms, each with 100 messages a second from one account and one every 10 s from another"
    );
    for (name, prosody) in [("Lua modules", lua_modules(prosody)), ("muc-guard", guard(prosody))] {
        let (delivered, latencies) = endure_floods(&prosody.start());
        let [median, worst] = [0.5, 0.99].map(|fraction| quantile(&latencies, fraction));
        println!(
            "  {name:<12} {delivered} of {} polite messages delivered; a quiet room answers in {median:.2} ms, 99% in {worst:.2} ms",
            FLOODED_ROOMS * POLITE_TURNS
        );
    }
}

/// Returns how many polite messages got through, and the milliseconds that each message in a quiet room took.
fn endure_floods(server: &Server) -> (usize, Vec<f64>) {
    let rooms: Vec<_> = (0..FLOODED_ROOMS).map(|number| format!("flooded{number}@{MUC}")).collect();
    let enter_all = |account: &str| {
        let mut client = server.connect(account);
        rooms.iter().for_each(|room| client.send(&pump::join(account, "").replace(ROOM, room)));
        client
    };
    let (_owner, mut polite, flooder) = (enter_all("owner"), enter_all("alice"), enter_all("mallory").into_socket());
    let mut quiet = server.enter("bob", "Bob");
    let messages: Vec<_> = rooms.iter().map(|room| pump::message().replace(ROOM, room)).collect();

    let start = Instant::now();
    let end = start + LEAD + POLITE_INTERVAL * POLITE_TURNS;
    let latencies = thread::scope(|scope| {
        scope.spawn(|| io::copy(&mut &flooder, &mut io::sink()));
        scope.spawn(|| {
            in_turn(&messages, start, end, FLOOD_INTERVAL, |message| (&flooder).write_all(message.as_bytes()).unwrap());
            flooder.shutdown(std::net::Shutdown::Read).unwrap();
        });
        scope.spawn(|| in_turn(&messages, start + LEAD, end, POLITE_INTERVAL, |message| polite.send_raw(message)));
        let mut latencies = Vec::new();
        in_turn(&[pump::message()], start, end, PROBE_INTERVAL, |message| {
            latencies.push(round_trip(&mut quiet, message))
        });
        latencies
    });
    let delivered =
        polite.drain().iter().filter(|stanza| matches(stanza, "<message type='groupchat' from='*/alice'/>")).count();
    (delivered, latencies)
}

/// Sends each message once an interval, evenly spaced.
fn in_turn(messages: &[String], start: Instant, end: Instant, interval: Duration, mut send: impl FnMut(&str)) {
    let times = (0..).map(|turn| start + interval * turn / messages.len() as u32).take_while(|&time| time < end);
    for (time, message) in times.zip(messages.iter().cycle()) {
        thread::sleep(time.saturating_duration_since(Instant::now()));
        send(message);
    }
}

fn round_trip(client: &mut Client, message: &str) -> f64 {
    let start = Instant::now();
    client.send_raw(message);
    client.receive();
    start.elapsed().as_secs_f64() * 1000.0
}
