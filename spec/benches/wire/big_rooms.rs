//! A live stream's room: everyone joins, and then hears messages. Each contender differs from another in one thing.

use muc_guard_spec::Prosody;

use crate::chart::{self, Panel};
use crate::contenders::{PATIENT, guard, tuned, unlimited, with_collector};
use crate::crowd::Crowd;
use crate::ejabberd::Ejabberd;
use crate::link::Transport;
use crate::meter::memory;
use crate::race::quantile;
use crate::viewer::{Door, for_viewers};

const STOCK: &str = "Prosody";
const TUNED: &str = "tuned Prosody";
const AUDIENCE: &str = "tuned, muc-guard, audience";
const EJABBERD: &str = "ejabberd";

const THRESHOLD: usize = 20;
/// A whole number of the rounds in which a tuned server asks for acknowledgements.
const MESSAGES: usize = 66;

pub fn run(prosody: &Prosody, size: usize, transport: Transport) {
    let stock = unlimited(for_viewers(prosody.clone()));
    let mut setups = vec![
        (STOCK, stock.clone()),
        (TUNED, tuned(&stock)),
        ("tuned, muc-guard", guard(&tuned(&stock))),
        (AUDIENCE, guard(&tuned(&stock)).option("muc_audience_threshold", THRESHOLD)),
    ];
    if size < 1000 {
        let generational = with_collector(&stock, "{ mode = 'generational' }");
        let steps = [
            ("muc-guard", guard(&stock)),
            ("Prosody, generational", generational),
            ("Prosody, only gc tuned", with_collector(&stock, PATIENT)),
        ];
        setups.splice(1..1, steps);
    }
    let start = |(name, setup): (&'static str, Prosody)| {
        let server = setup.start();
        (name, Crowd::log_in(&Door::of(&server), server.pid(), server, transport, size))
    };
    let mut crowds: Vec<_> = setups.into_iter().map(start).collect();
    let ejabberd = Ejabberd::start(size, None);
    crowds.push((EJABBERD, Crowd::log_in(&ejabberd.door.clone(), ejabberd.pid(), ejabberd, transport, size)));

    let joins = in_turns(&mut crowds, size, Crowd::join);
    for (name, crowd) in &crowds {
        assert_eq!(
            crowd.presences,
            if *name == AUDIENCE { (THRESHOLD + 1) * size - THRESHOLD } else { size * size },
            "{name}"
        );
    }
    let messages = in_turns(&mut crowds, MESSAGES, Crowd::say);

    let (version, over) = (prosody.version.name(), if transport == Transport::Tcp { "TCP" } else { "WebSocket" });
    let mean = |laps: &[(&'static str, Vec<f64>)], divisor: f64| -> Vec<_> {
        laps.iter().map(|(name, laps)| (*name, laps.iter().sum::<f64>() / divisor)).collect()
    };
    let panels = [
        Panel {
            title: format!("Server CPU for a message to {size} viewers over {over}"),
            unit: "ms",
            bars: mean(&messages, 1e3 * MESSAGES as f64),
        },
        Panel { title: "Server CPU for all of them to join".into(), unit: "s", bars: mean(&joins, 1e6) },
    ];
    panels.iter().for_each(print);
    chart::save(&format!("room-{size}-{over}-{version}"), &panels);
    print(&Panel {
        title: "Peak memory".into(),
        unit: "MB",
        bars: crowds.iter().map(|(name, crowd)| (*name, memory(crowd.pid, "VmHWM:"))).collect(),
    });
    let silent = &joins.iter().find(|(name, _)| *name == AUDIENCE).unwrap().1;
    let [early, late] = [100, size].map(|end| quantile(&silent[end - 40..end], 0.5) / 1e3);
    println!("\nA silent join, median of 40: {early:.2} ms up to the 100th, {late:.2} ms up to the {size}th");
}

/// Taking turns cancels the drift in a shared machine's speed. All laps count, as some hold a whole collection.
fn in_turns(
    crowds: &mut [(&'static str, Crowd)],
    laps: usize,
    lap: fn(&mut Crowd) -> f64,
) -> Vec<(&'static str, Vec<f64>)> {
    let mut costs: Vec<_> = crowds.iter().map(|(name, _)| (*name, Vec::new())).collect();
    for _ in 0..laps {
        crowds.iter_mut().zip(&mut costs).for_each(|((_, crowd), (_, own))| own.push(lap(crowd)));
    }
    costs
}

fn print(Panel { title, unit, bars }: &Panel) {
    println!("\n{title}\n  {:<34}{unit:>11}{:>12}{:>12}{:>12}", "", "to stock", "to tuned", "to ejabberd");
    let bases = [STOCK, TUNED, EJABBERD].map(|base| bars.iter().find(|(name, _)| *name == base).unwrap().1);
    for (name, cost) in bars {
        println!("  {name:<34}{cost:>11.1}{}", bases.map(|base| format!("{:>12.3}", cost / base)).concat());
    }
}
