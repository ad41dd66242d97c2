//! Replays a labelled log through the filters in simulated time, from nothing. A moderator removes spam, and accepts
//! honest messages, ten minutes after each.

use std::collections::{HashSet, VecDeque};
use std::process::Command;
use std::time::Duration;

use muc_guard_core::checkpoint::verdict::Verdict;
use muc_guard_core::config::options::{Reader, Value};
use muc_guard_core::guard::simulation::{OWNER, ROOM, Simulation};
use muc_guard_core::rules::{newcomer_links, shield, spam_filter, word_filter};

use crate::chat_log::{ChatLog, Line};
use crate::shield::say;

const DELAY: Duration = Duration::from_secs(10 * 60);

/// It counts the accounts that first speak after `from` seconds.
pub fn run(log: &ChatLog, from: f64, options: &str) -> Result<(), String> {
    let mut room = start(options)?;
    let (mut seen, mut waiting, mut counts) = (HashSet::new(), VecDeque::<(&Line, bool)>::new(), [[0; 2]; 2]);
    for line in &log.lines {
        let is_spam = line.is_spam.ok_or("each line must end in a tab, and spam or honest")?;
        while let Some(&(earlier, is_held)) = waiting.front().filter(|(earlier, _)| earlier.time + DELAY <= line.time) {
            room.wait((earlier.time + DELAY).saturating_sub(room.elapsed));
            moderate(&mut room, earlier, is_held);
            waiting.pop_front();
        }
        room.wait(line.time - room.elapsed);
        let verdict = say(&mut room, line);
        let (is_held, is_stopped) = (matches!(verdict, Verdict::Hold(_)), verdict != Verdict::Pass);
        waiting.extend((is_held || (is_spam && !is_stopped)).then_some((line, is_held)));
        if seen.insert(line.speaker) && line.time.as_secs_f64() >= from {
            let [stopped, all] = &mut counts[usize::from(is_spam)];
            (*stopped, *all) = (*stopped + usize::from(is_stopped), *all + 1);
        }
        room.effects.clear();
    }
    let [honest, spam] = counts;
    println!("spam: {} of {}\nhonest: {} of {}", spam[0], spam[1], honest[0], honest[1]);
    Ok(())
}

fn moderate(room: &mut Simulation, line: &Line, is_held: bool) {
    if !is_held {
        return room.retract(&line.plain);
    }
    // A copy has gone with its original.
    let id = room.guard.rules.queue.queues.listed(ROOM).find(|it| it.held.account() == line.account()).map(|it| it.id);
    if let Some(id) = id {
        room.say(OWNER, &format!("!{} {id}", if line.is_spam == Some(true) { "reject" } else { "accept" }));
    }
}

fn start(options: &str) -> Result<Simulation, String> {
    let mut options = evaluate(options)?;
    options.push(("muc_spam_filter_default".into(), "on".into()));
    let options = Vec::from_iter(options.iter().map(|(name, value)| (name.as_str(), value.clone())));
    let (mut room, mut reader) = (Simulation::new(), Reader::of(&options));
    for module in [spam_filter::MODULE, newcomer_links::MODULE, word_filter::MODULE, shield::MODULE] {
        room.guard.configure(module, &mut reader);
    }
    let unused = options.iter().find(|(name, _)| reader.defaults().iter().all(|(known, _)| known != name));
    let unused = unused.map(|(name, _)| format!("{name} is no option of the filters or the shield"));
    reader.complaints().first().cloned().or(unused).map_or(Ok(room), Err)
}

/// Has Lua read lines of Prosody's configuration. A list becomes a text with an entry on each line.
fn evaluate(lines: &str) -> Result<Vec<(String, Value)>, String> {
    const SCRIPT: &str = r#"local options = {}; assert(load(os.getenv "LINES", "OPTIONS", "t", options))();
        for name, value in pairs(options) do
            io.write(name, "=", type(value) == "table" and table.concat(value, "\n") or tostring(value), "\0");
        end"#;
    if lines.trim().is_empty() {
        return Ok(Vec::new());
    }
    let output = Command::new("lua5.4")
        .args(["-e", SCRIPT])
        .env("LINES", lines)
        .output()
        .map_err(|error| format!("lua5.4: {error}"))?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).lines().next().unwrap_or_default().to_owned());
    }
    let output = String::from_utf8_lossy(&output.stdout);
    Ok(output
        .split('\0')
        .filter_map(|it| it.split_once('='))
        .map(|(name, value)| (name.into(), value.into()))
        .collect())
}
