//! What the fuzz targets share.

pub mod affiliations;
pub mod stanzas;
/// The core's own stanzas for tests.
#[path = "../../rust/core/src/stanza/tree.rs"]
pub mod tree;

use muc_guard_core::rules::queue::Decision;
use muc_guard_core::xmpp::stanza::{Child, Element, xml};

/// Whether text can stand in a line of a log or a notice, and stay in it.
pub fn is_one_line(text: &str) -> bool {
    !text.contains(|c: char| (c.is_control() && c != '\t') || matches!(c, '\u{2028}' | '\u{2029}' | '\u{202E}'))
}

/// Whichever way a decision came, its reason is fit to pass on.
pub fn check_decision(decision: &Decision) {
    if let Some(reason) = &decision.reason {
        assert!(!reason.is_empty() && reason.chars().count() <= 500);
        assert!(is_one_line(reason) && xml::is_text(reason));
    }
}
