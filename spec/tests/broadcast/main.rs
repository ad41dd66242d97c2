//! `muc_guard_broadcast`, on the wire: nobody can tell it from stock Prosody.

mod differential;
mod gathering;
mod link;
mod neighbours;
mod stanzas;
mod viewer;

use muc_guard_spec::*;

const MODULE: &str = "muc_guard_broadcast";
