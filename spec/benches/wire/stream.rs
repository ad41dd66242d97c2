//! The whole job: a stream's busiest minute, in real time, to viewers who come and go.
//!
//! `VIEWERS`, `LOG`, `BEFORE` (seconds), `ONLY` (part of a contender's name) and `OPTIONS` change it.

use std::any::Any;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{env, thread};

use muc_guard_spec::{MUC, Prosody, ROOM};
use tempfile::TempDir;

use crate::contenders::{guard, tuned};
use crate::crowd::{self, Crowd, PATIENCE};
use crate::ejabberd::Ejabberd;
use crate::link::{Transport, between};
use crate::meter::{cpu, memory};
use crate::race::quantile;
use crate::stream_log::BusiestMinute;
use crate::tls::{self, TLS_PORT, write_certificate};
use crate::viewer::{Door, Viewer, for_viewers};

/// Those whom the room shows from the start, and the silent joins that are timed.
const FIRST: usize = 20;
const TIMED_JOINS: usize = 30;
/// One viewer leaves each second, and another joins.
const TURNOVER: usize = 60;
const TICK: Duration = Duration::from_millis(20);

fn variable(name: &str) -> Option<String> {
    env::var(name).ok().filter(|value| !value.is_empty())
}

pub fn run(prosody: &Prosody, transport: Transport) {
    let number = |name, default| variable(name).map_or(default, |value| value.parse().expect("a whole number"));
    let minute = BusiestMinute::of(variable("LOG"), Duration::from_secs(number("BEFORE", 600) as u64));
    let (plan, keys) = (Plan::new(minute, number("VIEWERS", 1000)), TempDir::with_prefix("muc-guard-").unwrap());
    let certificate = write_certificate(keys.path());
    let tuned = tuned(&for_viewers(prosody.clone()))
        .global_option("c2s_direct_tls_ports", format!("{{ {TLS_PORT} }}"))
        .global_option("c2s_direct_tls_ssl", format!("{{ certificate = {certificate:?}; key = {certificate:?} }}"))
        .with("muc_mam");
    // As docs/operators/big-rooms.md has it. The rate of joins only shortens the filling of the room.
    let ours = guard(&tuned).option("muc_audience_threshold", FIRST).option("muc_audience_listed_speakers", 20);
    let ours = ours.option("muc_room_join_rate", 1000).append(&variable("OPTIONS").unwrap_or_default());

    let over = if transport == Transport::Tcp { "TCP with TLS" } else { "WebSocket" };
    let (size, accounts) = (plan.viewers, plan.viewers + TURNOVER + TIMED_JOINS);
    println!("\n{} messages to {size} viewers over {over}; {} have spoken by the end", plan.lines.len(), plan.speakers);
    println!(
        "| | Published | Delay, s: median, worst | CPU, s | Quiet room, ms: median, 99% | Silent join, ms: first, last | Memory, MB: start, middle, end |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for (name, setup) in [("tuned Prosody", Some(tuned)), ("muc-guard", Some(ours)), ("ejabberd", None)] {
        if variable("ONLY").is_some_and(|only| !name.contains(&only)) {
            continue;
        }
        let (door, pid, server): (_, _, Box<dyn Any>) = match setup.map(Prosody::start) {
            Some(server) => (Door::of(&server), server.pid(), Box::new(server)),
            None => {
                let server = Ejabberd::start(accounts + 1, Some(&certificate));
                (server.door.clone(), server.pid(), Box::new(server))
            }
        };
        let door = Door { tls: Some((TLS_PORT, tls::connect)), ..door };
        let mut crowd = Crowd::log_in(&door, pid, server, transport, accounts);
        let first_join = plan.fill(&mut crowd);
        let neighbour = Viewer::log_in(&door, transport, &format!("viewer{}", accounts + 1));
        let figures = plan.play(&mut crowd, neighbour);
        let last_join = median_join(&mut crowd);
        println!("| {name} | {} | {first_join:.1}, {last_join:.1} | {} |", figures.0, figures.1);
    }
}

/// Who says what when. A viewer's number is their place in the order of joining.
struct Plan {
    viewers: usize,
    speakers: usize,
    lines: Vec<(Duration, usize, String)>,
    /// Whether each speaks on joining, and so is shown before the minute.
    has_spoken: Vec<bool>,
    leavers: Vec<usize>,
}

impl Plan {
    fn new(BusiestMinute { lines, earlier_speakers }: BusiestMinute, viewers: usize) -> Self {
        let mut stayers: Vec<_> = (FIRST + TIMED_JOINS..viewers).collect();
        let mut random = fastrand::Rng::with_seed(1);
        random.shuffle(&mut stayers);
        let leavers = stayers.split_off(stayers.len().checked_sub(TURNOVER + 1).expect("too few viewers") + 1);
        // In a room with fewer viewers than the log has speakers, some speak for several.
        let (mut viewer_of, mut has_spoken) = (BTreeMap::new(), vec![false; viewers]);
        let mut viewer = |speaker| {
            let next = stayers[viewer_of.len() % stayers.len()];
            *viewer_of.entry(speaker).or_insert(next)
        };
        let lines = lines.into_iter().map(|line| (line.time, viewer(line.speaker), line.text)).collect();
        earlier_speakers.into_iter().for_each(|speaker| has_spoken[viewer(speaker)] = true);
        let speakers = viewer_of.len().min(stayers.len());
        leavers.iter().for_each(|&leaver| has_spoken[leaver] = random.usize(..viewers) < speakers);
        Self { viewers, speakers, lines, has_spoken, leavers }
    }

    /// Returns the milliseconds of an early silent join.
    fn fill(&self, crowd: &mut Crowd) -> f64 {
        (0..FIRST).for_each(|_| _ = crowd.join());
        let early = median_join(crowd);
        let rest = Vec::from_iter(FIRST + TIMED_JOINS..self.viewers);
        for group in rest.chunks(10) {
            crowd.join_together(group.len());
            let speakers = group.iter().copied().filter(|&viewer| self.has_spoken[viewer]);
            crowd.greet(&Vec::from_iter(speakers));
        }
        thread::sleep(Duration::from_secs(2));
        crowd.settle();
        early
    }

    /// Returns the row's cells before the joins, and after them.
    fn play(&self, crowd: &mut Crowd, neighbour: Viewer) -> (String, String) {
        let (is_over, start, cpu_before) = (AtomicBool::new(false), Instant::now(), cpu(crowd.pid));
        let (mut delays, mut is_published) = (Vec::new(), vec![false; self.lines.len()]);
        let (mut sent, mut replaced, mut last_news, mut sizes) = (0, 0, start, Vec::new());
        let mut received = vec![0; crowd.viewers.len()];
        eprintln!("The minute begins. To profile it: perf record -p {}", crowd.pid);
        let latencies = thread::scope(|scope| {
            let quiet_room = scope.spawn(|| time_quiet_room(neighbour, &is_over));
            while sent < self.lines.len() || last_news.elapsed() < Duration::from_secs(2) {
                let tick = Instant::now();
                while let Some((_, viewer, text)) = self.lines.get(sent).filter(|(time, ..)| *time <= start.elapsed()) {
                    crowd.viewers[*viewer].link.send(&crowd::message(&format!("line-{sent}"), text));
                    sent += 1;
                }
                if replaced < TURNOVER && start.elapsed().as_secs() >= replaced as u64 {
                    crowd.leave(self.leavers[replaced]);
                    crowd.ask_to_join();
                    sizes.push(memory(crowd.pid, "VmRSS:"));
                    replaced += 1;
                }
                let has_news = crowd.read(|viewer, stanza| {
                    // What a joiner gets of the history has a <delay/>.
                    if stanza.contains(" id='line-") && !stanza.contains("<error") && !stanza.contains("<delay") {
                        let line: usize = between(stanza, " id='line-", "'").parse().unwrap();
                        is_published[line] = true;
                        received[viewer] += 1;
                        delays.push((start.elapsed() - self.lines[line].0).as_secs_f64());
                    }
                });
                // A server that is behind can send nothing but presence for seconds.
                if has_news {
                    last_news = Instant::now();
                }
                thread::sleep(TICK.saturating_sub(tick.elapsed()));
            }
            is_over.store(true, Ordering::Relaxed);
            quiet_room.join().unwrap()
        });
        let (cpu, published) = ((cpu(crowd.pid) - cpu_before) / 1e6, is_published.iter().filter(|&&it| it).count());
        for viewer in (0..self.viewers).filter(|viewer| !self.leavers.contains(viewer)) {
            assert_eq!(received[viewer], published, "the messages of viewer {viewer}");
        }
        let ([median, worst], [usual, rare]) =
            ([0.5, 1.0].map(|it| quantile(&delays, it)), [0.5, 0.99].map(|it| quantile(&latencies, it) * 1e3));
        let share = published as f64 * 100.0 / self.lines.len() as f64;
        let [first, middle, last] = [0, sizes.len() / 2, sizes.len() - 1].map(|at| sizes[at]);
        (
            format!("{share:.1}% | {median:.2}, {worst:.2} | {cpu:.1} | {usual:.0}, {rare:.0}"),
            format!("{first:.0}, {middle:.0}, {last:.0}"),
        )
    }
}

fn median_join(crowd: &mut Crowd) -> f64 {
    quantile(&Vec::from_iter((0..TIMED_JOINS).map(|_| crowd.join())), 0.5) / 1e3
}

/// The seconds until each message comes back. One is sent every 100 ms, whether or not the last has.
fn time_quiet_room(mut neighbour: Viewer, is_over: &AtomicBool) -> Vec<f64> {
    let to_quiet_room = |xml: String| xml.replace(ROOM, &format!("quiet@{MUC}"));
    neighbour.link.send(&to_quiet_room(crowd::join("Neighbour")));
    while !neighbour.inbox.drain(..).any(|stanza| stanza.contains("<subject")) {
        neighbour.read();
    }
    neighbour.link.stop_waiting();
    let (start, mut sent, mut latencies) = (Instant::now(), 0, Vec::new());
    let due = |number: usize| start + Duration::from_millis(100) * number as u32;
    while !is_over.load(Ordering::Relaxed) || latencies.len() < sent {
        if !is_over.load(Ordering::Relaxed) && due(sent) <= Instant::now() {
            neighbour.link.send(&to_quiet_room(crowd::message("quiet", "Anyone here?")));
            sent += 1;
        }
        neighbour.read();
        for _ in neighbour.inbox.drain(..).filter(|stanza| stanza.contains("Anyone here?")) {
            latencies.push(due(latencies.len()).elapsed().as_secs_f64());
        }
        assert!(due(sent).elapsed() < PATIENCE, "{} of the quiet room's {sent} messages came back", latencies.len());
        thread::sleep(Duration::from_millis(1));
    }
    latencies
}
