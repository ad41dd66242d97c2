//! `muc_limits`, on the wire.

mod floods;
mod lifecycle;
mod rate;
mod sizes;
mod verdict;

use muc_guard_spec::*;

/// Limits whose bucket holds this many events, and takes minutes to regain one.
fn bucket_of(prosody: Prosody, events: u32) -> Prosody {
    prosody.with("muc_limits").option("muc_event_rate", 0.001).option("muc_burst_factor", events * 1000)
}

#[track_caller]
fn is_over_the_rate(client: &mut Client) {
    client.drain();
    let id = client.say("one too many");
    let text = client.expect_error(&id, "wait", "policy-violation");
    assert_eq!(text, "The room is currently overactive, please try again later");
}

/// Exactly this many more messages pass.
#[track_caller]
fn has_left(client: &mut Client, events: u32) {
    (0..events).for_each(|_| client.speaks("within the rate"));
    is_over_the_rate(client);
}
