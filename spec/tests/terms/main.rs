//! `muc_terms` and the filter, on the wire.

mod delivery;
mod filter;
mod nickname;
mod once;

use muc_guard_spec::*;

fn has_terms_markup(stanza: &Element) -> bool {
    descendants(stanza).iter().any(|element| element.name() == "x-livechat-terms")
}
