//! Replays a chat log in real time. Each speaker is a guest, who joins when they first have something to say.

use std::thread;
use std::time::{Duration, Instant};

use muc_guard_spec::{Prosody, project_path};

use crate::chat_log::ChatLog;
use crate::connection::{Connection, ENTERED};
use crate::prosody;

/// The replay ends when nothing has been settled for this long after the last line.
const PATIENCE: Duration = Duration::from_secs(10);

#[derive(Clone, Copy, Default, PartialEq)]
struct Outcome {
    published: usize,
    held: usize,
    /// With those whose speaker was refused at the door.
    refused: usize,
    entered: usize,
}

struct Speaker<'a> {
    connection: Connection,
    is_inside: bool,
    /// What they will say once their join is answered.
    unsent: Vec<&'a str>,
}

pub fn run(log: &ChatLog, only: Option<String>) {
    let mut community = prosody().with("muc_limits");
    community.plugin_paths = vec![project_path("target/prosody/community")];
    let in_scope = |scope| prosody().with("muc_guard").option("muc_limit_scope", format!("{scope:?}"));
    let mut contenders = vec![("community", community), ("room", in_scope("room")), ("account", in_scope("account"))];
    contenders.retain(|(name, _)| only.as_ref().is_none_or(|only| only.contains(name)));

    let (messages, speakers) = (log.lines.len(), log.speakers);
    println!("{messages} messages by {speakers} speakers\n");
    println!("| Limits | Published | Share | Held | Refused | Unanswered | Speakers who got in |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for (name, prosody) in contenders {
        let Outcome { published, held, refused, entered } = replay(log, prosody);
        let (share, rest) =
            (100.0 * published as f64 / messages as f64, messages.saturating_sub(published + held + refused));
        println!("| {name} | {published} | {share:.1}% | {held} | {refused} | {rest} | {entered} |");
    }
}

fn replay(log: &ChatLog, prosody: Prosody) -> Outcome {
    let server = prosody.start();
    let mut owner = server.open_room();
    owner.set_affiliation("witness@localhost", "member");
    let (mut owner, mut witness) = (Connection::from(owner), Connection::from(server.enter("witness", "Witness")));
    let connect = |number| server.connect(&format!("speaker{number}")).into();
    let speakers =
        (0..log.speakers).map(|number| Speaker { connection: connect(number), is_inside: false, unsent: Vec::new() });
    let mut speakers: Vec<_> = speakers.collect();

    let (mut outcome, mut lines) = (Outcome::default(), log.lines.iter().peekable());
    let (start, mut last_news) = (Instant::now(), Instant::now());
    while outcome.published + outcome.held + outcome.refused < log.lines.len()
        && (lines.peek().is_some() || last_news.elapsed() < PATIENCE)
    {
        while let Some(line) = lines.next_if(|line| line.time <= start.elapsed()) {
            speakers[line.speaker].speak(line.speaker, &line.text);
            last_news = Instant::now();
        }
        let before = outcome;
        speakers.iter_mut().for_each(|speaker| speaker.listen(&mut outcome));
        outcome.published += witness.read().matches(" id='line'").count();
        owner.discard();
        if outcome != before {
            last_news = Instant::now();
        }
        thread::sleep(Duration::from_millis(20));
    }
    outcome
}

impl<'a> Speaker<'a> {
    /// Someone who was refused at the door tries again with each message, which is more than most clients do.
    fn speak(&mut self, number: usize, text: &'a str) {
        if self.is_inside {
            return self.connection.say(text);
        }
        if self.unsent.is_empty() {
            self.connection.join(number);
        }
        self.unsent.push(text);
    }

    fn listen(&mut self, outcome: &mut Outcome) {
        let xml = self.connection.read();
        let errors = xml.matches("<error ").count();
        if self.is_inside {
            outcome.refused += errors;
            outcome.held += xml.matches(" type='pending'").count();
        } else if xml.contains(ENTERED) {
            self.is_inside = true;
            outcome.entered += 1;
            self.unsent.drain(..).for_each(|text| self.connection.say(text));
        } else if errors > 0 {
            outcome.refused += self.unsent.drain(..).count();
        }
    }
}
