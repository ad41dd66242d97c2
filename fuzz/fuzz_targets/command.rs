//! `parse_command`: what a moderator types, and which messages a decision then covers.

#![no_main]

use std::sync::LazyLock;
use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use muc_guard_core::rules::queue::{Batch, Command, Id, Queues, Selection, parse_command};
use muc_guard_core::xmpp::xml::is_text;
use muc_guard_fuzz::check_decision;

const ROOM: &str = "room@muc";
const MODERATOR: &str = "crone@x/desk";
const NEWEST_TOLD: &str = "40";

static QUEUES: LazyLock<Queues> = LazyLock::new(|| {
    let sample: serde_json::Value = serde_json::from_str(include_str!("../../spec/samples/moderation-1.json")).unwrap();
    let (record, mut queues) = (sample["18"].to_string().replace("room@muc.localhost", ROOM), Queues::default());
    (1..=50).for_each(|id| queues.restore(&id.to_string(), Some(record.as_bytes()), Duration::ZERO).unwrap());
    queues.tell(ROOM, MODERATOR, NEWEST_TOLD.parse().ok());
    queues
});

fuzz_target!(|body: &str| {
    check(body);
    check(&format!("!reject {body}"));
});

fn check(body: &str) {
    let command = parse_command(body);
    assert_eq!(parse_command(&format!("> !accept 1\n{body}")), command, "a quote above it changes nothing");
    let Ok(Some(Command::Decide(decision))) = command else { return };
    check_decision(&decision);

    let was_typed = |word: &str| body.to_ascii_lowercase().contains(word);
    assert!(was_typed(if decision.accept { "accept" } else { "reject" }));
    assert!(!decision.insists || (decision.accept && body.contains(['y', 'Y'])));
    let is_named = |id: &Id| body.split(|c: char| !c.is_ascii_digit()).any(|number| number == id.to_string());
    let spans = match &decision.selection {
        Selection::One(id) => vec![*id..=*id],
        Selection::Many(spans) => spans.clone(),
        Selection::All => vec![Id::default()..=NEWEST_TOLD.parse().unwrap()],
    };
    match decision.selection {
        Selection::All => assert!(was_typed("all")),
        _ => assert!(spans.iter().all(|span| !span.is_empty() && is_named(span.start()) && is_named(span.end()))),
    }

    let mut decided = Vec::new();
    if let Ok(mut batch) = Batch::new(&QUEUES, ROOM, decision, Some(MODERATOR)) {
        while !batch.is_done() {
            decided.extend(batch.next_step(&QUEUES, ROOM));
        }
        decided.iter().for_each(|&id| batch.record(id, None));
        assert!(is_text(&batch.summary()) && batch.summary().len() < 1000);
    }
    let meant = QUEUES.waiting(ROOM).map(|entry| entry.id).filter(|id| spans.iter().any(|span| span.contains(id)));
    assert_eq!(decided, meant.collect::<Vec<_>>(), "each that was meant, once and oldest first");
}
