//! Whether the length of the moderation queue shows in what a message costs.

use muc_guard_spec::{Prosody, ROOM};

use crate::contenders::{guard, unlimited};
use crate::meter::Meter;
use crate::pump::{self, Pump};
use crate::race::Race;

const MESSAGES: usize = 10;

pub fn run(prosody: &Prosody) {
    Race::new("A submission and its acceptance, on internal storage, µs of CPU")
        .enter("10 queued", review(prosody, 10))
        .enter("1,000 queued", review(prosody, 1000))
        .run(61);
}

fn review(prosody: &Prosody, queued: usize) -> impl FnMut() -> f64 + use<> {
    let mut prosody = unlimited(guard(prosody)).option("muc_msg_moderate_default", "'unaffiliated'");
    for bound in ["account_messages", "room_messages", "account_bytes"] {
        prosody = prosody.option(&format!("muc_msg_moderate_{bound}"), 1_000_000);
    }
    let server = prosody.start();
    let moderator = Pump::from(server.open_room());
    let author = Pump::from(server.enter("alice", "Alice"));
    (0..queued).for_each(|_| _ = submit(&author));
    move || {
        let cost = Meter::Cpu.measure(&server, || (0..MESSAGES).for_each(|_| accept(&moderator, &submit(&author))));
        cost / MESSAGES as f64
    }
}

/// Returns the id of the held message.
fn submit(author: &Pump) -> String {
    let answer = author.pour(&pump::message());
    let pending = answer.split('<').find(|tag| tag.starts_with("action ") && tag.contains("'pending'"));
    pump::attribute(pending.expect("the message is held"), "id").to_owned()
}

fn accept(moderator: &Pump, id: &str) {
    let decision = format!("<decide xmlns='urn:x-muc-guard:0' id='{id}' action='accept'/>");
    let answer = moderator.pour(&format!("<iq to='{ROOM}' type='set' id='bench'>{decision}</iq>"));
    assert!(answer.contains("/Alice'") && !answer.contains("<error"), "{answer}");
}
