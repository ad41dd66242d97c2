//! 300 guests join a room within 30 seconds, and then each sends at its limit. A quiet room beside it is timed.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{fs, thread};

use muc_guard_spec::{Client, Server};

use crate::connection::{Connection, ENTERED};
use crate::prosody;

const GUESTS: usize = 300;
const TICK: Duration = Duration::from_millis(20);

pub fn run() {
    let server = prosody().with("muc_guard").start();
    let mut witness = Connection::from(server.open_room());
    let mut neighbour = server.enter_at("quiet@muc.localhost", "neighbour", "Neighbour");
    let mut guests: Vec<Connection> =
        (0..GUESTS).map(|number| server.connect(&format!("guest{number}")).into()).collect();
    println!("| Phase | Seconds | Got through | Quiet room: median, worst (ms) | CPU | Memory (MB) |");
    println!("| --- | --- | --- | --- | --- | --- |");

    phase("joins", &server, &mut neighbour, || {
        let (start, mut knocked, mut is_inside) = (Instant::now(), 0, [false; GUESTS]);
        while is_inside.contains(&false) && start.elapsed() < Duration::from_secs(120) {
            for number in due(&mut knocked, start, 10.0).take_while(|&number| number < GUESTS) {
                guests[number].join(number);
            }
            for (guest, is_inside) in guests.iter_mut().zip(&mut is_inside).take(knocked) {
                if *is_inside { guest.discard() } else { *is_inside = guest.read().contains(ENTERED) }
            }
            witness.discard();
            thread::sleep(TICK);
        }
        is_inside.iter().filter(|&&is_inside| is_inside).count()
    });
    for _ in 0..4 {
        phase("messages", &server, &mut neighbour, || {
            let (start, mut sent, mut published) = (Instant::now(), 0, 0);
            while start.elapsed() < Duration::from_secs(20) {
                due(&mut sent, start, GUESTS as f64 * 0.5)
                    .for_each(|count| guests[count % GUESTS].say(&"spam ".repeat(20)));
                guests.iter_mut().for_each(Connection::discard);
                published += witness.read().matches(" id='line'").count();
                thread::sleep(TICK);
            }
            published
        });
    }
}

/// The numbers of the acts that have fallen due since `done`.
fn due(done: &mut usize, start: Instant, a_second: f64) -> std::ops::Range<usize> {
    let by_now = (start.elapsed().as_secs_f64() * a_second) as usize;
    std::mem::replace(done, by_now)..by_now
}

/// Prints a row about `work`, which returns how much got through.
fn phase(name: &str, server: &Server, neighbour: &mut Client, work: impl FnOnce() -> usize) {
    let (is_over, start, cpu_before) = (AtomicBool::new(false), Instant::now(), figure(server, "schedstat", 0));
    let mut delays = Vec::new();
    let count = thread::scope(|scope| {
        scope.spawn(|| {
            while !is_over.load(Ordering::Relaxed) {
                let sent = Instant::now();
                neighbour.say("anyone here?");
                delays.push(sent.elapsed().as_millis());
                neighbour.drain();
                thread::sleep(Duration::from_millis(100));
            }
        });
        let count = work();
        is_over.store(true, Ordering::Relaxed);
        count
    });
    delays.sort_unstable();
    let (seconds, median, worst) = (start.elapsed().as_secs_f64(), delays[delays.len() / 2], delays[delays.len() - 1]);
    let cpu = (figure(server, "schedstat", 0) - cpu_before) / 1e7 / seconds;
    let megabytes = figure(server, "statm", 1) * 4096.0 / 1e6;
    println!("| {name} | {seconds:.0} | {count} | {median}, {worst} | {cpu:.0}% | {megabytes:.0} |");
}

fn figure(server: &Server, file: &str, column: usize) -> f64 {
    let text = fs::read_to_string(format!("/proc/{}/{file}", server.pid())).unwrap();
    text.split_whitespace().nth(column).unwrap().parse().unwrap()
}
