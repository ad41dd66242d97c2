//! `parse_decide`, `parse_page_request` and `parse_review_step`: what a moderator's iq asks for.

#![no_main]

use std::sync::LazyLock;
use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use muc_guard_core::rules::queue::{Queues, Selection, page, parse_decide, parse_page_request, parse_review_step};
use muc_guard_fuzz::check_decision;
use muc_guard_fuzz::stanzas::{Stanza, to_xml};

const ROOM: &str = "room@muc";
const RECORD: &str = r#"{ "format": 1, "room": "room@muc", "room_token": "t", "session": "a@b/c", "nick": "n",
    "held_at": 0, "plain": true, "message": { "name": "message" } }"#;

/// More messages than fit on a page.
static QUEUES: LazyLock<Queues> = LazyLock::new(|| {
    let mut queues = Queues::default();
    (1..=60).for_each(|id| queues.restore(&id.to_string(), Some(RECORD.as_bytes()), Duration::ZERO).unwrap());
    queues
});

fuzz_target!(|request: Stanza| {
    let request = to_xml(&request.0);
    if let Ok(decision) = parse_decide(&request) {
        check_decision(&decision);
        assert_eq!(request.get("id").map(Selection::parse), Some(Ok(decision.selection.clone())));
        assert_eq!(request.get("action"), Some(if decision.accept { "accept" } else { "reject" }));
    }
    // Without children there is no paging to read, and the page is the dearest part.
    if let (Ok(asked), false) = (parse_page_request(&request), request.children.is_empty()) {
        let page = page(&QUEUES, ROOM, &asked);
        let ids: Vec<u64> = page.elements().filter_map(|held| held.get("id")?.parse().ok()).collect();
        assert!(ids.len() <= 50 && ids.windows(2).all(|pair| pair[1] == pair[0] + 1));
        assert!(ids.last().is_none_or(|&last| (last == 60) == (page.get("complete") == Some("true"))));
    }
    if let Ok(step) = parse_review_step(&request) {
        assert!(step.answer(&QUEUES, ROOM, "session", None).is_well_formed());
        if let Some(decision) = &step.decision {
            check_decision(decision);
            assert_ne!(request.get("action"), Some("cancel"));
            assert!(request.text().contains(if decision.accept { "accept" } else { "reject" }));
        }
    }
});
