//! `muc_slow_mode`, on the wire.

mod duration;
mod people;
mod timer;

use muc_guard_spec::*;

const FIELD: &str = "muc#roomconfig_slow_mode_duration";

/// Returns the error's text.
#[track_caller]
fn must_wait(client: &mut Client) -> String {
    client.drain();
    let id = client.say("too soon");
    client.expect_error(&id, "wait", "policy-violation")
}
